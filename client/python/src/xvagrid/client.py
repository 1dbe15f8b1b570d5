"""The calls to a grid."""

import builtins
import datetime
import os
import uuid
from collections.abc import Callable, Iterable, Iterator
from typing import Self

from xva.v1 import service_pb2 as service
from xva.v1.common_pb2 import Violation as ViolationMessage
from xva.v1.result_pb2 import JobResult
from xva.v1.service_pb2_grpc import JobServiceStub
from xvagrid.connection import Connection, CutShortError, Metadata, Token
from xvagrid.errors import InvalidRequestError, JobFailedError, JobNotFoundError, Violation
from xvagrid.jobs import JobLike, Trades, make_change, make_explanation, make_job
from xvagrid.results import Result, Status, Worker

Listener = Callable[[Status], object]
_STATES = ("queued", "running", "succeeded", "failed", "cancelled")


class Client:
    """A connection to a grid. Every call rides out a scheduler's death or restart, and no retry starts a job twice.

    Args:
        servers: the schedulers, as ``HOST:PORT``; a list, or one string with commas.
        tls: True to trust the usual authorities, or a PEM file of those to trust.
        token: the bearer token that names the tenant, or a function that is asked for it before each try of a call, so
            that a watch outlasts a token that expires. Default: the variable ``XVA_TOKEN``.
        insecure: allows the token to leave this host without TLS.
        connect_timeout: seconds to keep trying while no scheduler has ever answered.
        retry_timeout: seconds to keep trying once one has.
    """

    def __init__(
        self,
        servers: str | Iterable[str] = "127.0.0.1:7400",
        *,
        tls: bool | str | os.PathLike[str] = False,
        token: Token | None = None,
        insecure: bool = False,
        connect_timeout: float = 10,
        retry_timeout: float = 300,
    ) -> None:
        token = (os.environ.get("XVA_TOKEN") or None) if token is None else token
        self._connection = Connection(servers, tls, token, insecure, connect_timeout, retry_timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the open calls. Their jobs go on."""
        self._connection.close()

    def run(self, job: JobLike, *, progress: Listener | None = None) -> Result:
        """Submits a job and waits for its result."""
        return self.result(self.submit(job), progress=progress)

    def submit(
        self, job: JobLike, *, request_id: str | None = None, priority: int = 0, timeout: float | None = None
    ) -> str:
        """Returns the job's id once the job is stored; from then on it is not lost.

        Args:
            request_id: makes the call safe to repeat after this process has died.
            priority: from -100 to 100, among the tenant's own jobs.
            timeout: seconds after which the job fails unless it has finished.
        """
        request = service.SubmitJobRequest(job=make_job(job), options=_options(request_id, priority, timeout))
        try:
            return self._connection.call(lambda stub, metadata: stub.SubmitJob(request, metadata=metadata)).job_id
        except CutShortError:
            self.validate(request.job)
            raise

    def validate(self, job: JobLike) -> builtins.list[Violation]:
        """Returns a job's warnings, or raises InvalidRequestError or LimitExceededError as ``submit`` would."""
        request = service.ValidateJobRequest(job=make_job(job))
        found = self._connection.call(lambda stub, metadata: stub.ValidateJob(request, metadata=metadata))
        if found.violations:
            raise InvalidRequestError(_violations(found.violations))
        return _violations(found.warnings)

    def status(self, job_id: str) -> Status:
        request = service.GetJobRequest(job_id=job_id)
        return Status.of(self._connection.call(lambda stub, metadata: stub.GetJob(request, metadata=metadata)))

    def watch(self, job_id: str) -> Iterator[Status]:
        """Yields the present status, then each change, ending with a final one."""
        request = service.WatchJobRequest(job_id=job_id)
        while True:
            for message in self._connection.stream(lambda stub, metadata: stub.WatchJob(request, metadata=metadata)):
                status = Status.of(message)
                yield status
                if status.is_final:
                    return

    def result(self, job_id: str, *, progress: Listener | None = None) -> Result:
        """Waits for a job's result. Raises JobFailedError if it fails or is cancelled."""
        for status in self.watch(job_id):
            if progress is not None:
                progress(status)
            if status.is_final and status.state != "succeeded":
                raise JobFailedError(status)
        request = service.GetJobResultRequest(job_id=job_id)
        pieces: builtins.list[bytes] = []

        def download(stub: JobServiceStub, metadata: Metadata) -> Iterable[service.ResultChunk]:
            pieces.clear()
            return stub.DownloadJobResult(request, metadata=metadata)

        for chunk in self._connection.stream(download):
            pieces.append(chunk.data)
        return Result(job_id, JobResult.FromString(b"".join(pieces)))

    def cancel(self, job_id: str) -> Status:
        """Stops a job. One that has already ended stays as it is."""
        request = service.CancelJobRequest(job_id=job_id)
        return Status.of(self._connection.call(lambda stub, metadata: stub.CancelJob(request, metadata=metadata)))

    def delete(self, job_id: str) -> None:
        """Removes a job and its result. Raises JobStateError if the job has not ended."""
        request = service.DeleteJobRequest(job_id=job_id)
        lost: builtins.list[None] = []
        try:
            self._connection.call(
                lambda stub, metadata: stub.DeleteJob(request, metadata=metadata), on_lost=lambda: lost.append(None)
            )
        except JobNotFoundError:
            # The try whose answer was lost may be the one that removed it.
            if not lost:
                raise

    def list(self, state: str | None = None) -> Iterator[Status]:
        """Yields the tenant's jobs, newest first; for an operator, everyone's. Pages are fetched as they are needed.

        Args:
            state: one of queued, running, succeeded, failed and cancelled. Default: all.
        """
        if state is not None and state not in _STATES:
            raise ValueError(f"{state!r} is no state of a job; expected one of {', '.join(_STATES)}")
        wanted = service.JobState.Value(f"JOB_STATE_{(state or 'unspecified').upper()}")
        return self._pages(service.ListJobsRequest(page_size=200, state=wanted))

    def _pages(self, request: service.ListJobsRequest) -> Iterator[Status]:
        while True:
            page = self._connection.call(lambda stub, metadata: stub.ListJobs(request, metadata=metadata))
            yield from map(Status.of, page.jobs)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def workers(self) -> builtins.list[Worker]:
        """Returns the grid's workers, as one scheduler sees them."""
        request = service.ListWorkersRequest()
        grid = self._connection.call(lambda stub, metadata: stub.ListWorkers(request, metadata=metadata))
        return [Worker.of(worker) for worker in grid.workers]

    def explain(self, before: JobLike, after: JobLike, *, progress: Listener | None = None) -> Result:
        """Waits for the change in CVA between two jobs, by cause: see ``Result.explain``."""
        return self.run(make_explanation(before, after), progress=progress)

    def what_if(
        self,
        base: str | Result,
        *,
        add: Trades | None = None,
        remove: str | Iterable[str] | None = None,
        progress: Listener | None = None,
    ) -> Result:
        """Waits for what a change does to a job that has succeeded: see ``Result.incremental``. Only it is sent."""
        request = service.SubmitWhatIfRequest(
            base_job_id=base if isinstance(base, str) else base.job_id,
            change=make_change(add, remove),
            options=_options(None, 0, None),
        )
        accepted = self._connection.call(lambda stub, metadata: stub.SubmitWhatIf(request, metadata=metadata))
        return self.result(accepted.job_id, progress=progress)


def _options(request_id: str | None, priority: int, timeout: float | None) -> service.SubmitOptions:
    options = service.SubmitOptions(request_id=request_id or str(uuid.uuid4()), priority=priority)
    if timeout is not None:
        options.timeout.FromTimedelta(datetime.timedelta(seconds=timeout))
    return options


def _violations(messages: Iterable[ViolationMessage]) -> list[Violation]:
    return [Violation(message.field, message.description) for message in messages]

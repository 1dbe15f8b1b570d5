"""The ways in which a call can fail."""

from collections.abc import Sequence
from typing import NamedTuple

from xvagrid.results import Status

_MOST_IN_MESSAGE = 20


class Violation(NamedTuple):
    """Something wrong with, or worth knowing about, the field at a path such as ``trades[3].swap.end``."""

    field: str
    description: str

    def __str__(self) -> str:
        return f"{self.field}: {self.description}" if self.field else self.description


class XvaError(Exception):
    """A call that did not succeed. This class itself stands for a server's fault."""


class InvalidRequestError(XvaError, ValueError):
    """The job or the request is wrong, and nothing was stored."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        super().__init__(violations)
        self.violations = list(violations)

    def __str__(self) -> str:
        lines = [str(violation) for violation in self.violations[:_MOST_IN_MESSAGE]]
        rest = len(self.violations) - len(lines)
        return "\n".join([*lines, f"and {rest} more"] if rest else lines)


class JobFailedError(XvaError):
    """The job that was awaited has failed or was cancelled."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status

    def __str__(self) -> str:
        outcome = "was cancelled" if self.status.state == "cancelled" else f"has failed: {self.status.message}"
        return f"job {self.status.job_id} {outcome}"


class JobNotFoundError(XvaError):
    """There is no such job: it never existed, has expired or was deleted, or is another tenant's."""


class JobStateError(XvaError):
    """The job's state does not allow the call, as when a what-if names a job that is still running."""


class RequestIdConflictError(XvaError):
    """The request id has already been used for a different job."""


class LimitExceededError(XvaError):
    """The request is past one of the scheduler's limits, and nothing was stored."""


class AuthenticationError(XvaError):
    """The scheduler refused the token or its roles, or the client does not trust the scheduler's certificate."""


class UnavailableError(XvaError):
    """No scheduler served the call in time. A job that was accepted goes on all the same."""

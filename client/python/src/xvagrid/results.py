"""A job's status, its result as DataFrames, and a grid's workers."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

import pandas as pd
from google.protobuf.message import Message

from xva.v1.result_pb2 import JobResult
from xva.v1.service_pb2 import JobState, JobStatus, WorkerState, WorkerStatus

_TABLES = {field.name: field for field in JobResult.DESCRIPTOR.fields if field.is_repeated and field.message_type}


@dataclass(frozen=True)
class Status:
    """Where a job stands. ``cva`` is that of the work merged so far."""

    job_id: str
    name: str
    state: str
    """One of queued, running, succeeded, failed and cancelled."""
    message: str
    """Why the job is waiting, or why it failed."""
    stage: str
    fraction: float
    cva: float
    cva_std_err: float
    tenant: str = ""

    @property
    def is_final(self) -> bool:
        return self.state in ("succeeded", "failed", "cancelled")

    @classmethod
    def of(cls, status: JobStatus) -> Self:
        state = JobState.Name(status.state).removeprefix("JOB_STATE_").lower()
        done = status.progress
        return cls(
            status.job_id,
            status.name,
            state,
            status.message,
            done.stage,
            done.fraction,
            done.cva,
            done.cva_std_err,
            status.tenant,
        )


@dataclass(frozen=True)
class Worker:
    """A worker, as one scheduler sees it."""

    address: str
    state: str
    """One of connecting, ready, draining and incompatible."""
    message: str
    """Why it gets no tasks."""
    slots: int
    tasks: int
    engine_version: str

    @classmethod
    def of(cls, worker: WorkerStatus) -> Self:
        state = WorkerState.Name(worker.state).removeprefix("WORKER_STATE_").lower()
        return cls(worker.address, state, worker.message, worker.slots, worker.tasks, worker.engine_version)


class Result:
    """The tables of a finished job, with the columns of the CSV files. ``message`` is the result as it was sent."""

    def __init__(self, job_id: str, message: JobResult) -> None:
        self.job_id = job_id
        self.message = message

    @property
    def xva(self) -> pd.DataFrame:
        """A row for each netting set."""
        return self.table("xva")

    @property
    def exposure(self) -> pd.DataFrame:
        """A row for each netting set and date."""
        return self.table("exposure")

    @property
    def trades(self) -> pd.DataFrame:
        """A row for each trade."""
        return self.table("trades")

    @property
    def counterparties(self) -> pd.DataFrame:
        """A row for each counterparty."""
        return self.table("counterparties")

    @property
    def incremental(self) -> pd.DataFrame:
        """After a what-if, a row for each netting set that it touched."""
        return self.table("incremental")

    @property
    def capital(self) -> pd.DataFrame:
        """A row for each figure of CVA capital."""
        return self.table("capital")

    @property
    def scenarios(self) -> pd.DataFrame:
        """A row for each netting set and stress scenario."""
        return self.table("scenarios")

    @property
    def cashflows(self) -> pd.DataFrame:
        """With ``cashflows``, a row for each unpaid flow."""
        return self.table("cashflows")

    @property
    def paths(self) -> pd.DataFrame:
        """With ``paths``, a row for each chosen netting set, path and date."""
        return self.table("paths")

    @property
    def explain(self) -> pd.DataFrame:
        """After an explanation, a row for each netting set of either job."""
        return self.table("explain")

    @property
    def warnings(self) -> pd.DataFrame:
        """What deserves attention but did not stop the job."""
        return self.table("warnings")

    @property
    def table_names(self) -> list[str]:
        """The tables that have rows, each named as its CSV file is."""
        return [name.replace("_", "-") for name in _TABLES if getattr(self.message, name)]

    def table(self, name: str) -> pd.DataFrame:
        """Any table by the name of its CSV file, such as ``counterparty-exposure``. An absent figure is NaN."""
        field = _TABLES.get(name.replace("-", "_"))
        if field is None or field.message_type is None:
            raise KeyError(f"{name!r} is no table; expected one of {', '.join(_TABLES).replace('_', '-')}")
        rows: list[Message] = list(getattr(self.message, field.name))
        columns: dict[str, Any] = {}
        for column in field.message_type.fields:
            values = [getattr(row, column.name) for row in rows]
            if column.is_repeated:
                figure, error, _ = column.json_name.partition("StdErr")
                for i, level in enumerate(self.message.pfe_levels):
                    columns[f"{figure}{_percent(level)}{error}"] = [quantiles[i] for quantiles in values]
            elif column.has_presence:
                present = pd.Series([row.HasField(column.name) for row in rows], dtype=bool)
                kind = object if column.type in (column.TYPE_STRING, column.TYPE_BOOL) else float
                columns[column.json_name] = pd.Series(values, dtype=kind).where(present)
            else:
                columns[column.json_name] = pd.to_datetime(values) if column.name == "date" else values
        return pd.DataFrame(columns)

    def __repr__(self) -> str:
        return f"<Result of job {self.job_id}: {', '.join(self.table_names)}>"


def _percent(level: float) -> str:
    return f"{Decimal(repr(level)).scaleb(2).normalize():f}"

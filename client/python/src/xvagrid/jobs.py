"""Builds jobs from dicts and DataFrames."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import pandas as pd
from google.protobuf.descriptor import FieldDescriptor
from google.protobuf.message import Message

from xva.v1.analytics_pb2 import WhatIf
from xva.v1.job_pb2 import Job
from xva.v1.trade_pb2 import Trade
from xvagrid.errors import InvalidRequestError, Violation
from xvagrid.trades import trades_of
from xvagrid.values import is_missing, scalar, suggest

JobLike: TypeAlias = Job | Mapping[str, Any]
Trades: TypeAlias = pd.DataFrame | Iterable[Trade | Mapping[str, Any]]


def make_job(fields: JobLike, *, trades: Trades | None = None, paths: int | None = None) -> Job:
    """Builds a job from the fields of a job file, or copies one.

    Any list of the job may be a DataFrame with a row for each item. A DataFrame of trades has the columns of the trade
    CSV. ``trades`` are added to the job's own, and ``paths`` replaces its number of paths.

    Raises:
        InvalidRequestError: with every field that is unknown or of the wrong type. The grid checks the rest.
    """
    job = Job()
    reader = _Reader(job)
    # The indices come first, since they say which legs in a DataFrame are overnight ones.
    if isinstance(fields, Mapping):
        fields = dict(sorted(fields.items(), key=lambda item: item[0] != "indices"))
    reader.fill(job, fields, "")
    reader.fill(job, {"trades": trades, "simulation": None if paths is None else {"paths": paths}}, "")
    for field, _ in job.ListFields():
        if field.name.endswith("_files"):
            advice = "files are read only by the xva command; read them with pandas, and give the DataFrame instead"
            reader.errors.append(Violation(field.json_name, advice))
    reader.check()
    return job


def make_explanation(before: JobLike, after: JobLike) -> Job:
    """The later job, with the earlier one in place of its analytics."""
    earlier, job = make_job(before), make_job(after)
    if earlier.analytics.HasField("what_if") or job.analytics.HasField("what_if"):
        raise InvalidRequestError(
            [Violation("analytics.whatIf", "cannot be explained; give the book after the change")]
        )
    job.ClearField("analytics")
    # The two messages number their common fields alike.
    job.analytics.explain.ParseFromString(earlier.SerializeToString())
    job.analytics.explain.DiscardUnknownFields()
    return job


def make_trade(fields: Mapping[str, Any]) -> Trade:
    trade = Trade()
    reader = _Reader(Job())
    reader.fill(trade, fields, "")
    reader.check()
    return trade


def make_change(add: Trades | None, remove: str | Iterable[str] | None) -> WhatIf:
    change = WhatIf()
    reader = _Reader(Job())
    reader.fill(change, {"addTrades": add, "removeTrades": [remove] if isinstance(remove, str) else remove}, "")
    reader.check()
    return change


class _Reader:
    """Fills messages by their descriptors, and gathers what is wrong."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self.errors: list[Violation] = []

    def check(self) -> None:
        if self.errors:
            raise InvalidRequestError(self.errors)

    def fill(self, message: Message, fields: object, path: str) -> None:
        if isinstance(fields, type(message)):
            message.MergeFrom(fields)
            return
        known = {field.json_name: field for field in message.DESCRIPTOR.fields}
        if not isinstance(fields, Mapping):
            self.errors.append(Violation(path, f"expected a dict of {', '.join(known)}, but found {fields!r:.60}"))
            return
        for name, value in fields.items():
            field = known.get(name) or message.DESCRIPTOR.fields_by_name.get(str(name))
            if field is None and name != "$schema":
                self.errors.append(Violation(path, f"unknown field {name!r}; {suggest(name, known)}"))
            elif field is not None and value is not None:
                self._set(message, field, value, f"{path}.{field.json_name}".lstrip("."))

    def _set(self, message: Message, field: Any, value: object, path: str) -> None:
        earlier = field.containing_oneof and message.WhichOneof(field.containing_oneof.name)
        try:
            if earlier and earlier != field.name:
                raise ValueError(f"{earlier!r} is already given; keep only one")
            if field.is_repeated:
                self._extend(getattr(message, field.name), field, value, path)
            elif field.message_type is not None:
                child = getattr(message, field.name)
                child.SetInParent()
                self.fill(child, value, path)
            else:
                setattr(message, field.name, scalar(field, value))
        except ValueError as error:
            self.errors.append(Violation(path, str(error)))

    def _extend(self, items: Any, field: FieldDescriptor, value: object, path: str) -> None:
        if isinstance(value, pd.DataFrame):
            value = self._rows(value, field, path)
        if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
            raise ValueError(f"expected a list, but found {value!r:.60}")
        for item in value:
            if field.message_type is None:
                items.append(scalar(field, item))
            else:
                self.fill(items.add(), item, f"{path}[{len(items) - 1}]")

    def _rows(self, frame: pd.DataFrame, field: FieldDescriptor, path: str) -> Iterable[object]:
        if field.message_type is Trade.DESCRIPTOR:
            overnight = {index.name: index.tenor.upper() == "1D" for index in self._job.indices}
            return trades_of(frame, overnight, path, self.errors)
        return [{name: cell for name, cell in row.items() if not is_missing(cell)} for row in frame.to_dict("records")]

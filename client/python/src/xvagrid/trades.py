"""Reads a DataFrame that has the columns of the trade CSV."""

import difflib
import re
import warnings
from collections.abc import Mapping

import pandas as pd

from xvagrid.errors import Violation
from xvagrid.values import is_missing, key, number, suggest

Fields = dict[str, object]

_COMMON = ["id", "nettingSet", "type", "notional", "start", "end", "rate", "index", "floatDayCount", "calendar"]
_SWAP = ["direction", "fixedFrequency", "fixedDayCount", "floatFrequency", "spread", "position"]
_SWAPTION = [*_SWAP, "settlement", "noticeDays"]
_COLUMNS_BY_TYPE = {
    "swap": _SWAP,
    "fra": ["direction", "position", "spread"],
    "cap": ["floatFrequency", "position", "spread"],
    "floor": ["floatFrequency", "position", "spread"],
    "european": _SWAPTION,
    "bermudan": _SWAPTION,
}
_COLUMNS = {key(name): name for name in [*_COMMON, *_SWAPTION]}


def trades_of(frame: pd.DataFrame, overnight: Mapping[str, bool], path: str, errors: list[Violation]) -> list[Fields]:
    """The rows as a job file spells trades. ``overnight`` says which of the job's own indices are overnight ones."""
    if any(key(name) == "id" for name in frame.index.names):
        frame = frame.reset_index()
    names = _column_names(frame, path, errors)
    trades = []
    for position, record in enumerate(frame.itertuples(index=False, name=None)):
        cells = zip(names, record, strict=True)
        row = {name: value for name, value in cells if name and not is_missing(value) and str(value).strip()}
        try:
            trades.append(_trade(row, overnight))
        except ValueError as error:
            errors.append(Violation(f"{path}[{position}]", str(error)))
            trades.append({})
    return trades


def _column_names(frame: pd.DataFrame, path: str, errors: list[Violation]) -> list[str | None]:
    names = [_COLUMNS.get(key(column)) for column in frame.columns]
    for column, name in zip(frame.columns, names, strict=True):
        if name is None and difflib.get_close_matches(key(column), _COLUMNS, cutoff=0.85):
            errors.append(Violation(path, f"unknown column {column!r}; {suggest(column, _COLUMNS.values())}"))
        elif name is None:
            warnings.warn(f"{path}: the unknown column {column!r} is not read", stacklevel=2)
        elif names.count(name) > 1:
            errors.append(Violation(path, f"the column {name!r} appears twice"))
    return names


def _trade(row: Fields, overnight: Mapping[str, bool]) -> Fields:
    kind = _word(row, "type", list(_COLUMNS_BY_TYPE))
    for name in sorted(row.keys() - {*_COMMON, *_COLUMNS_BY_TYPE[kind]}):
        if name == "direction":
            raise ValueError(f"a {kind} has no direction; leave it empty, and give position long or short")
        warnings.warn(f"{name} has no meaning for a {kind} and is not read", stacklevel=2)
    trade = _pick(row, "id", "nettingSet")
    if kind == "swap":
        if "position" in row and _word(row, "position", ["long", "short"]) == "short":
            raise ValueError("a swap cannot be short; its direction says which way it goes")
        return trade | {"swap": _swap(row, overnight)}
    if kind in ("european", "bermudan"):
        right = _pick(row, "position", "settlement", "noticeDays")
        return trade | {"swaption": right | {"exerciseStyle": kind, "swap": _swap(row, overnight)}}
    if number(row.get("spread", 0)) != 0:
        raise ValueError(f"a {kind} takes no spread; take it off the rate instead")
    terms = _pick(row, "position", "start", "end", "notional", "index", "calendar", dayCount="floatDayCount")
    if kind == "fra":
        return trade | {"fra": terms | _pick(row, fixedRate="rate") | _fra_position(row)}
    return trade | {"capFloor": terms | _pick(row, frequency="floatFrequency", **{kind: "rate"})}


def _swap(row: Fields, overnight: Mapping[str, bool]) -> Fields:
    payer = _word(row, "direction", ["payer", "receiver"]) == "payer"
    fixed = _pick(row, fixedRate="rate", frequency="fixedFrequency", dayCount="fixedDayCount")
    floating = _pick(row, "index", "spread", frequency="floatFrequency", dayCount="floatDayCount")
    index = str(row.get("index", "")).strip()
    # A built-in term index ends in its tenor, as EUR-EURIBOR-6M does.
    if overnight.get(index, not re.search(r"-\d+[WMY]$", index)):
        floating = _pick(row, frequency="fixedFrequency") | floating
    legs = [fixed | {"side": "pay" if payer else "receive"}, floating | {"side": "receive" if payer else "pay"}]
    return _pick(row, "start", "end", "notional", "calendar") | {"legs": legs}


def _fra_position(row: Fields) -> Fields:
    if "direction" not in row:
        return {}
    implied = "long" if _word(row, "direction", ["payer", "receiver"]) == "payer" else "short"
    if key(row.get("position", implied)) != implied:
        raise ValueError("the direction contradicts the position; a long fra pays the fixed rate")
    return {"position": implied}


def _word(row: Fields, column: str, words: list[str]) -> str:
    if column not in row:
        raise ValueError(f"{column} is missing; expected one of {', '.join(words)}")
    if key(row[column]) not in words:
        raise ValueError(f"the {column} {row[column]!r} is unknown; {suggest(row[column], words)}")
    return key(row[column])


def _pick(row: Fields, *same: str, **renamed: str) -> Fields:
    columns = {name: name for name in same} | renamed
    return {field: row[column] for field, column in columns.items() if column in row}

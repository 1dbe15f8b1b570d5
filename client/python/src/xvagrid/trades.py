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
_FX = ["pair", "buyCurrency", "buyAmount", "sellCurrency", "sellAmount", "settlementCurrency", "position"]
_COLUMNS_BY_TYPE = {
    "swap": _SWAP,
    "fra": ["direction", "position", "spread"],
    "cap": ["floatFrequency", "position", "spread"],
    "floor": ["floatFrequency", "position", "spread"],
    "european": _SWAPTION,
    "bermudan": _SWAPTION,
    "fxForward": [*_FX, "fixingDate"],
    "ndf": [*_FX, "fixingDate"],
    "fxOption": [*_FX, "exerciseDate", "optionType", "settlement"],
}
_COLUMNS = {key(name): name for names in [_COMMON, *_COLUMNS_BY_TYPE.values()] for name in names}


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
    if kind in ("fxForward", "ndf"):
        return trade | {"fxForward": _fx_forward(row, kind)}
    if kind == "fxOption":
        return trade | {"fxOption": _fx_option(row)}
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


def _fx_forward(row: Fields, kind: str) -> Fields:
    if kind == "ndf" and "fixingDate" not in row:
        raise ValueError("an ndf needs a fixingDate")
    sells = (_is_on_pair(row) or "position" in row) and _word(row, "position", ["long", "short"]) == "short"
    return _exchange(row, reverse=sells) | _pick(row, "fixingDate", "settlementCurrency", date="end")


def _fx_option(row: Fields) -> Fields:
    put = (_is_on_pair(row) or "optionType" in row) and _word(row, "optionType", ["call", "put"]) == "put"
    terms = _pick(row, "position", "settlement", "settlementCurrency", expiry="exerciseDate", date="exerciseDate")
    return _exchange(row, reverse=put) | terms | _pick(row, date="end")


def _is_on_pair(row: Fields) -> bool:
    return "pair" in row and not row.keys() & {"buyAmount", "sellAmount"}


def _exchange(row: Fields, reverse: bool) -> Fields:
    """On a pair, it buys the notional of the first currency at the rate, unless it is reversed."""
    if not _is_on_pair(row):
        if reverse:
            raise ValueError(
                "buyCurrency and sellCurrency say which way it goes; a short forward or a put needs a pair"
            )
        bought = _pick(row, currency="buyCurrency", amount="buyAmount")
        return {"receive": bought, "pay": _pick(row, currency="sellCurrency", amount="sellAmount")}
    codes = re.fullmatch(r"([A-Z]{3})/?([A-Z]{3})", str(row["pair"]).strip())
    if codes is None or not {"notional", "rate"} <= row.keys():
        raise ValueError("expected a pair such as EUR/USD, with a notional and a rate")
    first = {"currency": codes[1], "amount": row["notional"]}
    second = {"currency": codes[2], "amount": number(row["notional"]) * number(row["rate"])}
    return {"receive": second, "pay": first} if reverse else {"receive": first, "pay": second}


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
    spellings = {key(word): word for word in words}
    if key(row[column]) not in spellings:
        raise ValueError(f"the {column} {row[column]!r} is unknown; {suggest(row[column], words)}")
    return spellings[key(row[column])]


def _pick(row: Fields, *same: str, **renamed: str) -> Fields:
    columns = {name: name for name in same} | renamed
    return {field: row[column] for field, column in columns.items() if column in row}

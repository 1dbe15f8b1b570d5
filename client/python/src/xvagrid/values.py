"""Turns Python's and pandas' values, and a job file's spellings, into the values of protobuf fields."""

import datetime
import difflib
import math
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal

import pandas as pd
from google.protobuf.descriptor import EnumDescriptor, FieldDescriptor

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?) ?(%|bps?)?")
_POWERS_OF_TEN = {None: 0, "%": -2, "bp": -4, "bps": -4}


def is_missing(value: object) -> bool:
    """Whether this is how pandas shows an empty cell."""
    return value is None or value is pd.NA or value is pd.NaT or (isinstance(value, float) and math.isnan(value))


def key(name: object) -> str:
    """What "Netting Set", "netting_set" and "nettingSet" have in common."""
    return re.sub(r"[-_\s]", "", str(name)).lower()


def suggest(name: object, known: Iterable[str]) -> str:
    names = list(known)
    nearest = difflib.get_close_matches(str(name), names, n=1, cutoff=0.8)
    return f"did you mean {nearest[0]!r}?" if nearest else f"expected one of {', '.join(names)}"


def scalar(field: FieldDescriptor, value: object) -> object:
    """Raises ValueError with the reason if the value does not suit the field."""
    if field.enum_type is not None:
        return _enum(field.enum_type, value)
    if field.type == FieldDescriptor.TYPE_STRING:
        return _text(value)
    if field.type == FieldDescriptor.TYPE_BOOL:
        if not pd.api.types.is_bool(value):
            raise ValueError(f"{value!r} is neither True nor False")
        return bool(value)
    return number(value) if field.type == FieldDescriptor.TYPE_DOUBLE else _whole(value)


def number(value: object) -> float:
    """Rounded once, so that "3%" and 0.03 have the same bits."""
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool) and not math.isnan(value):
        return float(value)
    text = value.strip().lower() if isinstance(value, str) else ""
    if text in ("inf", ".inf", "infinity"):
        return math.inf
    parts = _NUMBER.fullmatch(text)
    if parts is None:
        raise ValueError(f"{value!r} is not a number; expected one such as 0.03, '3%' or '300bp'")
    return float(Decimal(parts[1]).scaleb(_POWERS_OF_TEN[parts[2]]))


def _whole(value: object) -> int:
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return int(value)
    if not number(value).is_integer():
        raise ValueError(f"{value!r} is not a whole number")
    return int(value) if isinstance(value, str) and value.isdecimal() else int(number(value))


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        if value.time() != datetime.time():
            raise ValueError(f"{value} has a time of day; expected a date")
        return value.date().isoformat()
    if isinstance(value, str | datetime.date | numbers.Integral) and not isinstance(value, bool):
        return str(value).strip()
    raise ValueError(f"{value!r} is not text")


def _enum(enum: EnumDescriptor, value: object) -> int:
    prefix = enum.values[0].name.removesuffix("UNSPECIFIED")
    words = []
    for choice in enum.values[1:]:
        first, *rest = choice.name.removeprefix(prefix).lower().split("_")
        words.append(first + "".join(word.title() for word in rest))
        if key(value) in (key(words[-1]), key(choice.name)):
            return int(choice.number)
    raise ValueError(f"{value!r} is unknown; {suggest(value, words)}")

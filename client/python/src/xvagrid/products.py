"""Builds single trades. Further keywords are the other fields of a job file, in either spelling, such as ``premium``.

Each function that returns a trade raises InvalidRequestError for a field that is unknown or of the wrong type.
"""

import datetime
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from xva.v1.trade_pb2 import Trade
from xvagrid.jobs import make_trade

Time: TypeAlias = datetime.date | str
Number: TypeAlias = float | str
Money: TypeAlias = tuple[str, Number]
Fields: TypeAlias = dict[str, object]


def fixed_leg(side: str, rate: Number, frequency: str, day_count: str, **fields: object) -> Fields:
    """``side`` is "pay" or "receive"."""
    return {"side": side, "fixedRate": rate, "frequency": frequency, "dayCount": day_count, **fields}


def floating_leg(side: str, index: str, frequency: str | None = None, **fields: object) -> Fields:
    """A leg on a term or overnight index, which may take ``lookback_days``, ``floor``, ``fx_reset`` and so on."""
    return {"side": side, "index": index, "frequency": frequency, **fields}


def cms_leg(
    side: str, index: str, tenor: str, frequency: str, day_count: str, *, less: str | None = None, **fields: object
) -> Fields:
    """A leg on the par rate of the index's swap of this tenor, less that of a second tenor if one is given."""
    return floating_leg(side, index, frequency, dayCount=day_count, cms={"tenor": tenor, "less": less}, **fields)


def swap(
    trade_id: str, netting_set: str, start: Time, end: Time, legs: Iterable[Mapping[str, object]], **fields: object
) -> Trade:
    """Its ``notional`` holds for each leg that has none of its own."""
    return _trade(trade_id, netting_set, swap={"start": start, "end": end, "legs": legs, **fields})


def cashflows(trade_id: str, netting_set: str, flows: Iterable[tuple[Time, str, Number]]) -> Trade:
    """Known payments, each a date, a currency and an amount that is positive if we receive it."""
    listed = [{"date": date, "currency": currency, "amount": amount} for date, currency, amount in flows]
    return _trade(trade_id, netting_set, cashflows={"flows": listed})


def fx_forward(trade_id: str, netting_set: str, date: Time, receive: Money, pay: Money, **fields: object) -> Trade:
    """Amounts are pairs such as ("USD", 1.1e6). ``fixing_date`` and ``settlement_currency`` make it non-deliverable."""
    return _trade(trade_id, netting_set, fxForward=_exchange(date, receive, pay) | fields)


def fx_swap(trade_id: str, netting_set: str, near: tuple[Time, Money, Money], far: tuple[Time, Money, Money]) -> Trade:
    """Each exchange is a date, what we receive and what we pay."""
    return _trade(trade_id, netting_set, fxSwap={"near": _exchange(*near), "far": _exchange(*far)})


def fx_option(
    trade_id: str, netting_set: str, expiry: Time, date: Time, receive: Money, pay: Money, **fields: object
) -> Trade:
    """The holder's right to make this exchange. We hold it, unless ``position`` is "short"."""
    return _trade(trade_id, netting_set, fxOption={"expiry": expiry} | _exchange(date, receive, pay) | fields)


def fx_digital(
    trade_id: str, netting_set: str, expiry: Time, date: Time, pair: str, payout: Money, **fields: object
) -> Trade:
    """Pays if the pair ends ``above`` or ``below`` a level, one of which must be given."""
    terms = {"expiry": expiry, "date": date, "pair": pair, "payout": _money(payout), **fields}
    return _trade(trade_id, netting_set, fxDigital=terms)


def _exchange(date: Time, receive: Money, pay: Money) -> Fields:
    return {"date": date, "receive": _money(receive), "pay": _money(pay)}


def _money(money: Money) -> Fields:
    currency, amount = money
    return {"currency": currency, "amount": amount}


def _trade(trade_id: str, netting_set: str, **product: Mapping[str, object]) -> Trade:
    return make_trade({"id": trade_id, "nettingSet": netting_set, **product})

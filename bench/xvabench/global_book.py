"""A synthetic book like a real bank's: four currencies, overnight legs, options, CSAs, and markets from quotes."""

import json
import random
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from xvabench.books import INDEX, TERMS_IN_PERCENT, TODAY, weighted

Json = dict[str, object]


@dataclass(frozen=True)
class _Currency:
    code: str
    percent_of_trades: int
    overnight: str
    rate: float
    per_euro: float


@dataclass(frozen=True)
class GlobalBook:
    name: str
    trades: int = 20_000
    netting_sets: int = 200
    paths: int = 8192
    sensitivities: bool = False
    adjustments: bool = False
    """Initial margin on every CSA, wrong-way risk on every counterparty, and KVA."""


_EURO = _Currency("EUR", 45, "EUR-ESTR", 0.022, 1)
_FOREIGN = (
    _Currency("USD", 35, "USD-SOFR", 0.038, 1.12),
    _Currency("GBP", 12, "GBP-SONIA", 0.039, 0.85),
    _Currency("JPY", 8, "JPY-TONAR", 0.009, 165),
)
_CURRENCIES = (_EURO, *_FOREIGN)
_KINDS_IN_PERCENT = {"swap": 72, "forward": 14, "cross": 3, "strip": 4, "european": 6, "bermudan": 1}
_QUOTED_YEARS = (*range(1, 13), 15, 17, 20, 22, 25, 27, 30, 35)
_TERM_RATE = 0.024


def write(book: GlobalBook, directory: Path) -> Path:
    """Writes a job file and its trades, and returns the job file."""
    directory.mkdir(parents=True, exist_ok=True)
    draw = random.Random(1)
    lines = []
    for number in range(book.trades):
        # No set is empty, and the square makes the first few large.
        netting_set = number if number < book.netting_sets else int(draw.random() ** 2 * book.netting_sets)
        lines.append(json.dumps({"id": f"T{number}", "nettingSet": f"NS{netting_set}", **_product(draw)}))
    (directory / "trades.json").write_text('{"trades": [\n' + ",\n".join(lines) + "\n]}\n")
    job = directory / "job.json"
    job.write_text(json.dumps(_job(book), indent=1))
    return job


def _in_days(days: int) -> str:
    day = TODAY + timedelta(days)
    while day.weekday() > 4:
        day += timedelta(1)
    return str(day)


def _product(draw: random.Random) -> Json:
    kind = weighted(_KINDS_IN_PERCENT, draw)
    own = weighted({each: each.percent_of_trades for each in _CURRENCIES}, draw)
    other = draw.choice([each for each in _CURRENCIES if each is not own])
    euros = 1_000_000 * draw.choice((1, 2, 5, 10, 25, 50))
    sides = dict(zip(draw.sample(("pay", "receive"), 2), (own, other), strict=True))
    if kind == "forward":
        amounts = {
            side: {"currency": each.code, "amount": round(euros * each.per_euro)} for side, each in sides.items()
        }
        return {"fxForward": {"date": _in_days(3 + int(700 * draw.random() ** 2)), **amounts}}

    years = weighted(TERMS_IN_PERCENT, draw)
    if kind in ("swap", "cross"):
        years_run = draw.randint(0, 4)
        dates = {"start": _in_days(draw.randint(-329, 30) - 365 * years_run), "end": f"{years + years_run}Y"}
    else:
        dates = {"start": _in_days(draw.randint(30, 1824)), "end": f"{sorted((3, years, 20))[1]}Y"}
    if kind == "cross":
        legs = [_overnight_leg(side, each, euros) for side, each in sides.items()]
        return {"swap": {**dates, "exchangeNotional": True, "legs": legs}}

    on_term_rate = own is _EURO and draw.random() < 0.6
    floating = {"index": INDEX} if on_term_rate else {"index": own.overnight, "frequency": "1Y"}
    terms: Json = {**dates, "notional": round(euros * own.per_euro)}
    strike = round(draw.gauss(own.rate + 0.004, 0.006), 5)
    position = draw.choice(("long", "short"))
    if kind == "strip":
        return {"capFloor": {"position": position, **terms, **floating, draw.choice(("cap", "floor")): strike}}
    fixed_side, floating_side = sides
    fixed = {"side": fixed_side, "fixedRate": strike, "frequency": "1Y", "dayCount": "ACT/360"}
    swap = {**terms, "legs": [fixed, {"side": floating_side, **floating}]}
    if kind == "swap":
        return {"swap": swap}
    settlement = draw.choice(("physical", "cashCollateralized"))
    return {"swaption": {"position": position, "exerciseStyle": kind, "settlement": settlement, "swap": swap}}


def _overnight_leg(side: str, currency: _Currency, euros: int) -> Json:
    notional = round(euros * currency.per_euro)
    return {
        "side": side,
        "currency": currency.code,
        "notional": notional,
        "index": currency.overnight,
        "frequency": "3M",
    }


def _curve(currency: str, index: str, rate: float) -> Json:
    kind = "swap" if index == INDEX else "ois"
    quotes = [{"type": kind, "tenor": f"{n}Y", "value": round(rate + 0.008 * n / (n + 8), 5)} for n in _QUOTED_YEARS]
    return {"name": index, "currency": currency, "discount": index != INDEX, "indices": [index], "quotes": quotes}


def _swaption_vols(currency: _Currency) -> Json:
    value = round(0.005 + currency.rate / 10, 5)
    quotes = [{"expiry": f"{n}Y", "tenor": f"{10 - n}Y", "value": value} for n in range(1, 10)]
    return {"currency": currency.code, "type": "normal", "quotes": quotes}


def _market() -> Json:
    indices = [(each.code, each.overnight, each.rate) for each in _CURRENCIES] + [("EUR", INDEX, _TERM_RATE)]
    past: list[date] = [TODAY - timedelta(age) for age in range(380, 0, -1)]
    return {
        "curves": [_curve(*terms) for terms in indices],
        "fixings": [
            {"index": index, "date": str(day), "value": rate}
            for _, index, rate in indices
            for day in past
            if day.weekday() < 5
        ],
        "swaptionVols": [_swaption_vols(each) for each in _CURRENCIES],
        "fxRates": [{"pair": f"EUR/{each.code}", "value": each.per_euro} for each in _FOREIGN],
    }


def _counterparty(number: int, adjustments: bool) -> Json:
    spreads = [{"at": f"{n}Y", "value": round(0.003 * (1 + number % 8) + 0.0004 * n, 5)} for n in (1, 3, 5, 10)]
    party: Json = {"id": f"C{number}", "recovery": 0.4, "cdsSpreads": spreads}
    if adjustments:
        wrong_way = {"driver": ("EUR", "USD", "EUR/USD")[number % 3], "correlation": 0.3}
        party |= {"wrongWay": wrong_way, "riskWeight": 1, "sector": "financial"}
    return party


def _job(book: GlobalBook) -> Json:
    sets = range(book.netting_sets)
    csa: Json = {"marginPeriodOfRisk": "14D", "minimumTransfer": 250_000}
    own: Json = {"recovery": 0.4, "hazardRates": [{"value": 0.01}], "borrowingSpread": 0.005, "lendingSpread": 0.002}
    if book.adjustments:
        csa["initialMargin"] = {"level": 0.99}
        own["costOfCapital"] = 0.1
    model = {"meanReversion": 0.03, "calibration": {"coterminal": "10Y"}}
    steps = [{"until": "1Y", "step": "1M"}, {"until": "10Y", "step": "3M"}, {"step": "1Y"}]
    return {
        "name": book.name,
        "valuationDate": str(TODAY),
        "currency": "EUR",
        "market": _market(),
        "models": [{"currency": each.code, "hullWhite": model} for each in _CURRENCIES],
        "fxModels": [{"pair": f"EUR/{each.code}", "volatility": [{"value": 0.09}]} for each in _FOREIGN],
        "correlations": [{"first": "EUR", "second": each.code, "value": 0.4} for each in _FOREIGN],
        "counterparties": [_counterparty(n, book.adjustments) for n in sets],
        "own": own,
        "nettingSets": [{"id": f"NS{n}", "counterparty": f"C{n}"} | ({} if n % 2 else {"csa": csa}) for n in sets],
        "tradeFiles": ["trades.json"],
        "simulation": {"paths": book.paths, "seed": 1, "grid": {"steps": steps}},
        "analytics": {"sensitivities": book.sensitivities},
    }

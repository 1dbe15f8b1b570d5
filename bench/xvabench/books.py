"""Synthetic EUR books whose trades start on any weekday, so that their dates miss the exposure grid."""

import csv
import json
import random
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from typing import TypeVar

TODAY = date(2026, 6, 30)
INDEX = "EUR-EURIBOR-6M"
ZERO_RATES = {
    "EUR-OIS": {1: 0.02, 5: 0.023, 10: 0.026, 30: 0.028},
    "EUR-6M": {1: 0.022, 5: 0.025, 10: 0.028, 30: 0.029},
}
MEAN_REVERSION = 0.03
VOLATILITY = 0.008
RECOVERY = 0.4

TERMS_IN_PERCENT = {1: 12, 2: 14, 3: 13, 5: 19, 7: 12, 10: 17, 15: 6, 20: 4, 30: 3}
_TARGET_HOLIDAYS = {"2025-12-25", "2025-12-26", "2026-01-01", "2026-04-03", "2026-04-06", "2026-05-01"}
_T = TypeVar("_T")


@dataclass(frozen=True)
class Book:
    name: str
    trades: int
    netting_sets: int
    paths: int
    mix: Mapping[str, int] = field(default_factory=lambda: {"swap": 100})
    model: Mapping[str, object] = field(
        default_factory=lambda: {"hullWhite": {"meanReversion": MEAN_REVERSION, "volatility": [{"value": VOLATILITY}]}}
    )


BANK = Book("bank", 50_000, 500, 5_000)
_G2 = {"a": 0.05, "sigma": [{"value": 0.009}], "b": 0.5, "eta": [{"value": 0.008}], "rho": -0.6}
_LMM = {
    "index": INDEX,
    "shift": 0.02,
    "volatility": [{"at": "1Y", "value": 0.17}],
    "factors": 3,
    "correlationDecay": 0.1,
}
TWO_FACTOR = Book("g2", 10_000, 100, 4_096, model={"g2": _G2})
MARKET_MODEL = Book("lmm", 10_000, 100, 4_096, model={"lmm": _LMM})


@dataclass(frozen=True)
class Trade:
    id: str
    netting_set: int
    type: str
    pays_fixed: bool
    notional: int
    start: date
    years: int
    rate: float
    long: bool
    physical: bool


def hazard_rate(counterparty: int) -> float:
    return (1 + counterparty % 8) / 200


def fixings() -> dict[date, float]:
    """Enough history for every running coupon."""
    days = {TODAY - timedelta(age): round(0.0215 - 2e-6 * age, 6) for age in range(200, 0, -1)}
    return {day: rate for day, rate in days.items() if day.weekday() < 5 and str(day) not in _TARGET_HOLIDAYS}


def trades(book: Book) -> list[Trade]:
    draw = random.Random(1)
    return [_trade(book, number, draw) for number in range(book.trades)]


def write(book: Book, directory: Path) -> Path:
    """Writes a job file and its trades, and returns the job file."""
    directory.mkdir(parents=True, exist_ok=True)
    rows = [_row(trade) for trade in trades(book)]
    with (directory / "trades.csv").open("w", newline="") as file:
        table = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        table.writeheader()
        table.writerows(rows)
    job_file = directory / "job.json"
    job_file.write_text(json.dumps(job(book), indent=1))
    return job_file


def weighted(weights: Mapping[_T, int], draw: random.Random) -> _T:
    return draw.choices(list(weights), weights=list(weights.values()))[0]


def _trade(book: Book, number: int, draw: random.Random) -> Trade:
    kind = weighted(book.mix, draw)
    years = weighted(TERMS_IN_PERCENT, draw)
    if kind == "swap":
        years_run = draw.randint(0, 4)
        years += years_run
        start = TODAY + timedelta(draw.randint(-329, 30) - 365 * years_run)
    else:
        years = sorted((3, years, 20))[1]
        start = TODAY + timedelta(draw.randint(30, 1824))
    while start.weekday() > 4:
        start += timedelta(1)
    # No set is empty, and the square makes the first few large.
    netting_set = number if number < book.netting_sets else int(draw.random() ** 2 * book.netting_sets)
    return Trade(
        id=f"T{number}",
        netting_set=netting_set,
        type=kind,
        pays_fixed=draw.random() < 0.5,
        notional=1_000_000 * draw.choice((1, 2, 5, 10, 25, 50)),
        start=start,
        years=years,
        rate=round(draw.gauss(0.026, 0.006), 5),
        long=draw.random() < 0.5,
        physical=draw.random() < 0.5,
    )


def _row(trade: Trade) -> dict[str, object]:
    strip = trade.type in ("cap", "floor")
    swaption = trade.type in ("european", "bermudan")
    return {
        "id": trade.id,
        "nettingSet": f"NS{trade.netting_set}",
        "type": trade.type,
        "direction": "" if strip else "payer" if trade.pays_fixed else "receiver",
        "notional": trade.notional,
        "start": trade.start,
        "end": f"{trade.years}Y",
        "rate": trade.rate,
        "index": INDEX,
        "fixedFrequency": "" if strip else "1Y",
        "fixedDayCount": "" if strip else "30/360",
        "position": "" if trade.type == "swap" else "long" if trade.long else "short",
        "settlement": "" if not swaption else "physical" if trade.physical else "cashCollateralized",
    }


def _curve(name: str, index: str) -> dict[str, object]:
    points = [{"at": f"{years}Y", "value": rate} for years, rate in ZERO_RATES[name].items()]
    return {"name": name, "currency": "EUR", "discount": index != INDEX, "indices": [index], "zeroRates": points}


def job(book: Book) -> dict[str, object]:
    sets = range(book.netting_sets)
    return {
        "name": book.name,
        "valuationDate": str(TODAY),
        "currency": "EUR",
        "market": {
            "curves": [_curve("EUR-OIS", "EUR-ESTR"), _curve("EUR-6M", INDEX)],
            "fixings": [{"index": INDEX, "date": str(day), "value": rate} for day, rate in fixings().items()],
        },
        "models": [{"currency": "EUR", **book.model}],
        "counterparties": [
            {"id": f"C{n}", "recovery": RECOVERY, "hazardRates": [{"value": hazard_rate(n)}]} for n in sets
        ],
        "nettingSets": [{"id": f"NS{n}", "counterparty": f"C{n}"} for n in sets],
        "tradeFiles": ["trades.csv"],
        "simulation": {"paths": book.paths, "seed": 1, "grid": {"step": "3M"}},
    }

"""The books that are timed against ORE, each as a job and as ORE's portfolio."""

import json
import random
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from xvabench import books, ore_inputs
from xvabench.ore_inputs import EURO, Currency, Portfolio, tag

# Term rates only: on overnight swaps ORE's AMC loses part of a running coupon's variance, and up to a tenth of CVA.
_CURRENCIES = (
    EURO,
    Currency("NOK", "NOK-NIBOR-6M", 11.5, {"NOK-ALL": {1: 0.041, 5: 0.039, 10: 0.039}}),
    Currency("SEK", "SEK-STIBOR-6M", 11, {"SEK-ALL": {1: 0.02, 5: 0.024, 10: 0.027}}),
)
_KINDS_IN_PERCENT = {"swap": 80, "forward": 15, "cross": 5}
_STEP = "2W"


@dataclass(frozen=True)
class _Leg:
    currency: Currency
    notional: int
    start: date
    years: int
    pays: bool
    exchanged: bool = False


def swaps(book: books.Book, directory: Path) -> tuple[Path, Portfolio]:
    """Returns the job file too."""
    trades = []
    for trade in books.trades(book):
        leg = _Leg(EURO, trade.notional, trade.start, trade.years, trade.pays_fixed)
        trades.append(_trade(trade.id, trade.netting_set, "Swap", _swap(leg, trade.rate)))
    return books.write(book, directory), Portfolio(trades, book.netting_sets, book.paths)


def currencies(book: books.Book, directory: Path) -> tuple[Path, Portfolio]:
    """Three currencies, and a CSA on every other set. Both engines read the same trades, in ORE's XML.

    The grid's step is the margin period of risk, so both call collateral on the same days.
    """
    draw = random.Random(1)
    sets = range(book.netting_sets)
    trades = [_trade(f"T{n}", n % book.netting_sets, *_product(draw)) for n in range(book.trades)]
    portfolio = Portfolio(trades, book.netting_sets, book.paths, _STEP, _CURRENCIES, frozenset(sets[::2]))
    directory.mkdir(parents=True, exist_ok=True)
    (directory / "portfolio.xml").write_text(tag("Portfolio", *trades))
    (directory / "job.json").write_text(json.dumps(_job(book, portfolio), indent=1))
    return directory / "job.json", portfolio


def _product(draw: random.Random) -> tuple[str, str]:
    kind = books.weighted(_KINDS_IN_PERCENT, draw)
    own, other = draw.sample(_CURRENCIES, 2)
    euros = 1_000_000 * draw.choice((1, 2, 5, 10, 25, 50))
    start = books.TODAY + timedelta(draw.randint(7, 360))
    start += timedelta(2 * (start.weekday() > 4))
    leg = _Leg(own, round(euros * own.per_euro), start, draw.randint(1, 5), draw.random() < 0.5)
    if kind == "swap":
        level = next(iter(own.zero_rates.values()))[5]
        return "Swap", _swap(leg, round(draw.gauss(level, 0.006), 5))
    opposite = replace(leg, currency=other, notional=round(euros * other.per_euro), pays=not leg.pays)
    if kind == "cross":
        return "Swap", tag("SwapData", *(_floating(replace(each, exchanged=True)) for each in (leg, opposite)))
    return "FxForward", tag(
        "FxForwardData",
        ValueDate=start,
        BoughtCurrency=own.code,
        BoughtAmount=leg.notional,
        SoldCurrency=other.code,
        SoldAmount=opposite.notional,
    )


def _trade(name: str, netting_set: int, kind: str, terms: str) -> str:
    envelope = tag("Envelope", CounterParty=f"C{netting_set}", NettingSetId=f"NS{netting_set}")
    return f'<Trade id="{name}"><TradeType>{kind}</TradeType>{envelope}{terms}</Trade>\n'


def _swap(fixed: _Leg, rate: float) -> str:
    terms = tag("FixedLegData", tag("Rates", Rate=rate))
    return tag("SwapData", _leg(fixed, "Fixed", "1Y", "30/360", terms), _floating(replace(fixed, pays=not fixed.pays)))


def _floating(leg: _Leg) -> str:
    return _leg(leg, "Floating", "6M", "A360", tag("FloatingLegData", Index=leg.currency.index, FixingDays=2))


def _leg(leg: _Leg, kind: str, tenor: str, day_count: str, terms: str) -> str:
    rules = tag(
        "Rules",
        StartDate=leg.start,
        EndDate=ore_inputs.years_after(leg.start, leg.years),
        Tenor=tenor,
        Calendar="TARGET",
        Convention="MF",
        TermConvention="MF",
        Rule="Backward",
    )
    exchanges = tag("Exchanges", NotionalInitialExchange="true", NotionalFinalExchange="true") if leg.exchanged else ""
    return tag(
        "LegData",
        tag("Notionals", exchanges, Notional=leg.notional),
        tag("ScheduleData", rules),
        terms,
        LegType=kind,
        Payer=str(leg.pays).lower(),
        Currency=leg.currency.code,
        DayCounter=day_count,
        PaymentConvention="MF",
    )


def _curves(currency: Currency) -> list[dict[str, object]]:
    names = list(currency.zero_rates)
    return [
        {
            "name": name,
            "currency": currency.code,
            "discount": name == names[0],
            "indices": [currency.index] if name == names[-1] else [],
            "zeroRates": [{"at": f"{years}Y", "value": rate} for years, rate in points.items()],
        }
        for name, points in currency.zero_rates.items()
    ]


def _job(book: books.Book, portfolio: Portfolio) -> dict[str, object]:
    foreign = _CURRENCIES[1:]
    csa = {"csa": {"marginPeriodOfRisk": "14D"}}
    return books.job(book) | {
        "market": {
            "curves": [curve for each in _CURRENCIES for curve in _curves(each)],
            "fxRates": [{"pair": f"EUR/{each.code}", "value": each.per_euro} for each in foreign],
        },
        "models": [{"currency": each.code, **book.model} for each in _CURRENCIES],
        "fxModels": [
            {"pair": f"EUR/{each.code}", "volatility": [{"value": ore_inputs.FX_VOLATILITY}]} for each in foreign
        ],
        "correlations": [
            {"first": "EUR", "second": each.code, "value": ore_inputs.RATE_CORRELATION} for each in foreign
        ],
        "nettingSets": [
            {"id": f"NS{n}", "counterparty": f"C{n}"} | (csa if n in portfolio.collateralised else {})
            for n in range(book.netting_sets)
        ],
        "tradeFiles": ["portfolio.xml"],
        "simulation": {"paths": book.paths, "seed": 1, "grid": {"step": _STEP}},
    }

"""A book of swaps as the input files of ORE. The parts that no book changes are the templates in bench/ore."""

from datetime import date
from pathlib import Path
from string import Template

from xvabench import books

_TEMPLATES = Path(__file__).resolve().parent.parent / "ore"


def write(book: books.Book, dates: int, amc: bool, directory: Path) -> None:
    """`dates` counts the quarterly exposure dates after today."""
    directory.mkdir(parents=True, exist_ok=True)
    sets = range(book.netting_sets)
    values = {
        "today": books.TODAY,
        "amc": "Y" if amc else "N",
        "dates": dates,
        "paths": book.paths,
        "volatility": books.VOLATILITY,
        "mean_reversion": books.MEAN_REVERSION,
        "yield_curve_configs": "".join(map(_yield_curve, books.ZERO_RATES)),
        "default_curve_configs": "".join(map(_default_curve, sets)),
        "default_curves": "".join(f'<DefaultCurve name="C{n}">Default/EUR/C{n}</DefaultCurve>' for n in sets),
    }
    files = {template.name: Template(template.read_text()).substitute(values) for template in _TEMPLATES.iterdir()}
    files["quotes.txt"] = "".join(f"{books.TODAY} {key} {value}\n" for key, value in _quotes(sets).items())
    files["fixings.txt"] = "".join(f"{day} {books.INDEX} {rate}\n" for day, rate in books.fixings().items())
    files["netting.xml"] = tag(
        "NettingSetDefinitions", *(tag("NettingSet", NettingSetId=f"NS{n}", ActiveCSAFlag="false") for n in sets)
    )
    files["portfolio.xml"] = tag("Portfolio", *map(_swap, books.trades(book)))
    for name, text in files.items():
        (directory / name).write_text(text)


def tag(name: str, *children: str, **leaves: object) -> str:
    fields = "".join(f"<{leaf}>{value}</{leaf}>" for leaf, value in leaves.items())
    return f"<{name}>{fields}{''.join(children)}</{name}>\n"


def _years_after(day: date, years: int) -> date:
    leap_day = (day.month, day.day) == (2, 29) and years % 4 != 0
    return date(day.year + years, day.month, 28 if leap_day else day.day)


def _zero_rates(curve: str) -> dict[str, float]:
    points = books.ZERO_RATES[curve].items()
    return {f"ZERO/RATE/EUR/{curve}/A365F/{_years_after(books.TODAY, years)}": rate for years, rate in points}


def _hazard_key(counterparty: int) -> str:
    return f"HAZARD_RATE/RATE/C{counterparty}/SR/EUR/1Y"


def _recovery_key(counterparty: int) -> str:
    return f"RECOVERY_RATE/RATE/C{counterparty}/SR/EUR"


def _quotes(sets: range) -> dict[str, float]:
    quotes = {key: rate for curve in books.ZERO_RATES for key, rate in _zero_rates(curve).items()}
    quotes["SWAPTION/RATE_NVOL/EUR/1Y/1Y/ATM"] = books.VOLATILITY
    for n in sets:
        quotes |= {_hazard_key(n): books.hazard_rate(n), _recovery_key(n): books.RECOVERY}
    return quotes


def _yield_curve(name: str) -> str:
    quotes = tag("Quotes", *(f"<Quote>{key}</Quote>" for key in _zero_rates(name)))
    return yield_curve(name, "EUR", quotes)


def yield_curve(name: str, currency: str, quotes: str) -> str:
    """Log-linear discount factors between zero rates, as a job's curves have."""
    return tag(
        "YieldCurve",
        tag("Segments", tag("Direct", quotes, Type="Zero", Conventions="ZERO")),
        CurveId=name,
        CurveDescription=name,
        Currency=currency,
        DiscountCurve="",
        InterpolationVariable="Discount",
        InterpolationMethod="LogLinear",
        YieldCurveDayCounter="A365F",
    )


def _default_curve(counterparty: int) -> str:
    return tag(
        "DefaultCurve",
        tag("Quotes", Quote=_hazard_key(counterparty)),
        CurveId=f"C{counterparty}",
        CurveDescription="",
        Currency="EUR",
        Type="HazardRate",
        DiscountCurve="",
        DayCounter="A365F",
        RecoveryRate=_recovery_key(counterparty),
        Conventions="CDS",
    )


def _leg(trade: books.Trade, kind: str, pays: bool, tenor: str, day_count: str, terms: str) -> str:
    rules = tag(
        "Rules",
        StartDate=trade.start,
        EndDate=_years_after(trade.start, trade.years),
        Tenor=tenor,
        Calendar="TARGET",
        Convention="MF",
        TermConvention="MF",
        Rule="Backward",
    )
    return tag(
        "LegData",
        tag("Notionals", Notional=trade.notional),
        tag("ScheduleData", rules),
        terms,
        LegType=kind,
        Payer=str(pays).lower(),
        Currency="EUR",
        DayCounter=day_count,
        PaymentConvention="MF",
    )


def _swap(trade: books.Trade) -> str:
    fixed = tag("FixedLegData", tag("Rates", Rate=trade.rate))
    floating = tag("FloatingLegData", Index=books.INDEX, FixingDays=2)
    legs = tag(
        "SwapData",
        _leg(trade, "Fixed", trade.pays_fixed, "1Y", "30/360", fixed),
        _leg(trade, "Floating", not trade.pays_fixed, "6M", "A360", floating),
    )
    envelope = tag("Envelope", CounterParty=f"C{trade.netting_set}", NettingSetId=f"NS{trade.netting_set}")
    return f'<Trade id="{trade.id}"><TradeType>Swap</TradeType>{envelope}{legs}</Trade>\n'

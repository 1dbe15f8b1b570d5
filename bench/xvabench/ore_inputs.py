"""A book as the input files of ORE. The parts that no book changes are the templates in bench/ore."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from string import Template

from xvabench import books

FX_VOLATILITY = 0.09
RATE_CORRELATION = 0.4
"""Of the euro's rate with each other currency's."""

_TEMPLATES = Path(__file__).resolve().parent.parent / "ore"
_EURO_OVERNIGHT = "EUR-ESTER"


@dataclass(frozen=True)
class Currency:
    code: str
    index: str
    per_euro: float
    zero_rates: Mapping[str, Mapping[int, float]]
    """By curve and year. The first curve discounts, and the last projects the index."""


EURO = Currency("EUR", books.INDEX, 1, books.ZERO_RATES)


@dataclass(frozen=True)
class Portfolio:
    trades: Sequence[str]
    """As XML."""
    netting_sets: int
    paths: int
    step: str = "3M"
    """Of the grid. It is also every CSA's margin period of risk."""
    currencies: Sequence[Currency] = (EURO,)
    collateralised: frozenset[int] = field(default_factory=frozenset)


def write(portfolio: Portfolio, dates: int, amc: bool, directory: Path) -> None:
    """`dates` counts the exposure dates after today."""
    directory.mkdir(parents=True, exist_ok=True)
    values: dict[str, object] = {"today": books.TODAY, "amc": "Y" if amc else "N", "dates": dates}
    values |= _market_values(portfolio) | _model_values(portfolio)
    files = {each.name: Template(each.read_text()).substitute(values) for each in _TEMPLATES.glob("*.xml")}
    files["quotes.txt"] = "".join(f"{books.TODAY} {key} {value}\n" for key, value in _quotes(portfolio).items())
    files["fixings.txt"] = "".join(f"{day} {books.INDEX} {rate}\n" for day, rate in books.fixings().items())
    files["netting.xml"] = tag(
        "NettingSetDefinitions", *(_netting_set(portfolio, n) for n in range(portfolio.netting_sets))
    )
    files["portfolio.xml"] = tag("Portfolio", *portfolio.trades)
    for name, text in files.items():
        (directory / name).write_text(text)


def _part(name: str, **values: object) -> str:
    return Template((_TEMPLATES / "parts" / f"{name}.xml").read_text()).substitute(values)


def _each(pattern: str, currencies: Iterable[Currency]) -> str:
    """Fills in the code, the index, and the names of the discount and projection curves."""
    return "".join(
        pattern.format(code=each.code, index=each.index, discount=curves[0], projection=curves[-1])
        for each in currencies
        for curves in [list(each.zero_rates)]
    )


def _market_values(portfolio: Portfolio) -> dict[str, object]:
    every, foreign = portfolio.currencies, portfolio.currencies[1:]
    sets = range(portfolio.netting_sets)
    index_curves = _each('<Index name="{index}">Yield/{code}/{projection}</Index>', every)
    if portfolio.collateralised:
        index_curves += _each(f'<Index name="{_EURO_OVERNIGHT}">Yield/EUR/{{discount}}</Index>', [EURO])
    return {
        "conventions": "".join(_part("conventions", code=each.code, index=each.index) for each in every)
        + "".join(_part("fx-conventions", code=each.code) for each in foreign),
        "yield_curve_configs": "".join(_yield_curve(each, name) for each in every for name in each.zero_rates),
        "default_curve_configs": "".join(map(_default_curve, sets)),
        "swaption_volatility_configs": "".join(_part("swaption-volatility", code=each.code) for each in every),
        "discount_curves": _each(
            '<DiscountingCurve currency="{code}">Yield/{code}/{discount}</DiscountingCurve>', every
        ),
        "index_curves": index_curves,
        "fx_volatility_configs": "".join(_part("fx-volatility", code=each.code) for each in foreign),
        "fx_volatilities": _each(
            '<FxVolatility pair="EUR{code}">FXVolatility/EUR/{code}/EUR{code}</FxVolatility>', foreign
        ),
        "fx_spots": _each('<FxSpot pair="EUR{code}">FX/EUR/{code}</FxSpot>', foreign),
        "default_curves": "".join(f'<DefaultCurve name="C{n}">Default/EUR/C{n}</DefaultCurve>' for n in sets),
        "swap_indices": _each('<SwapIndex name="{code}-CMS-1Y"><Discounting>{index}</Discounting></SwapIndex>', every),
        "swaption_volatilities": _each(
            '<SwaptionVolatility currency="{code}">SwaptionVolatility/{code}/UNUSED-{code}</SwaptionVolatility>', every
        ),
    }


def _model_values(portfolio: Portfolio) -> dict[str, object]:
    every, foreign = portfolio.currencies, portfolio.currencies[1:]
    collateral = f"<Index>{_EURO_OVERNIGHT}</Index>" if portfolio.collateralised else ""
    rates = {"volatility": books.VOLATILITY, "mean_reversion": books.MEAN_REVERSION}
    return {
        "paths": portfolio.paths,
        "step": portfolio.step,
        "currencies": _each("<Currency>{code}</Currency>", every),
        "indices": _each("<Index>{index}</Index>", every) + collateral,
        "collateral_indices": collateral,
        "rate_models": "".join(
            _part("rate-model", code=each.code, shift_horizon=10 if each is EURO else 0, **rates) for each in every
        ),
        "fx_models": "".join(_part("fx-model", code=each.code, fx_volatility=FX_VOLATILITY) for each in foreign),
        "correlations": _each(
            f'<Correlation factor1="IR:EUR" factor2="IR:{{code}}">{RATE_CORRELATION}</Correlation>', foreign
        ),
        "amc_engines": "".join(
            _part("amc-engine", product=product, paths=portfolio.paths)
            for product in ("Swap", "CrossCurrencySwap", "FxForward")
        ),
    }


def _netting_set(portfolio: Portfolio, number: int) -> str:
    if number not in portfolio.collateralised:
        return tag("NettingSet", NettingSetId=f"NS{number}", ActiveCSAFlag="false")
    csa = tag(
        "CSADetails",
        tag("IndependentAmount", IndependentAmountHeld=0, IndependentAmountType="FIXED"),
        tag("MarginingFrequency", CallFrequency="1D", PostFrequency="1D"),
        tag("EligibleCollaterals", tag("Currencies", Currency="EUR")),
        Bilateral="Bilateral",
        CSACurrency="EUR",
        Index=_EURO_OVERNIGHT,
        ThresholdPay=0,
        ThresholdReceive=0,
        MinimumTransferAmountPay=0,
        MinimumTransferAmountReceive=0,
        MarginPeriodOfRisk=portfolio.step,
        CollateralCompoundingSpreadReceive=0,
        CollateralCompoundingSpreadPay=0,
    )
    return tag("NettingSet", csa, NettingSetId=f"NS{number}", ActiveCSAFlag="true")


def tag(name: str, *children: str, **leaves: object) -> str:
    fields = "".join(f"<{leaf}>{value}</{leaf}>" for leaf, value in leaves.items())
    return f"<{name}>{fields}{''.join(children)}</{name}>\n"


def years_after(day: date, years: int) -> date:
    leap_day = (day.month, day.day) == (2, 29) and years % 4 != 0
    return date(day.year + years, day.month, 28 if leap_day else day.day)


def _zero_rates(currency: Currency, curve: str) -> dict[str, float]:
    points = currency.zero_rates[curve].items()
    return {f"ZERO/RATE/{currency.code}/{curve}/A365F/{years_after(books.TODAY, n)}": rate for n, rate in points}


def _hazard_key(counterparty: int) -> str:
    return f"HAZARD_RATE/RATE/C{counterparty}/SR/EUR/1Y"


def _recovery_key(counterparty: int) -> str:
    return f"RECOVERY_RATE/RATE/C{counterparty}/SR/EUR"


def _quotes(portfolio: Portfolio) -> dict[str, float]:
    quotes: dict[str, float] = {}
    for currency in portfolio.currencies:
        quotes |= {key: rate for curve in currency.zero_rates for key, rate in _zero_rates(currency, curve).items()}
        quotes[f"SWAPTION/RATE_NVOL/{currency.code}/1Y/1Y/ATM"] = books.VOLATILITY
        if currency is not EURO:
            quotes[f"FX/RATE/EUR/{currency.code}"] = currency.per_euro
            quotes[f"FX_OPTION/RATE_LNVOL/EUR/{currency.code}/1Y/ATM"] = FX_VOLATILITY
    for n in range(portfolio.netting_sets):
        quotes |= {_hazard_key(n): books.hazard_rate(n), _recovery_key(n): books.RECOVERY}
    return quotes


def _yield_curve(currency: Currency, name: str) -> str:
    quotes = tag("Quotes", *(f"<Quote>{key}</Quote>" for key in _zero_rates(currency, name)))
    return yield_curve(name, currency.code, quotes)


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

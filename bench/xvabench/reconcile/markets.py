"""One market of sloping curves in three currencies, as ORE's input files and as a job."""

import json
from datetime import date
from pathlib import Path

from xvabench.ore_inputs import tag, yield_curve
from xvabench.reconcile.trades import OVERNIGHT_INDICES, SPOTS, TERM_INDICES, TODAY

_INDICES = [index for currency in SPOTS for index in [OVERNIGHT_INDICES[currency], *TERM_INDICES[currency]]]
_PILLARS = [date(TODAY.year + years, TODAY.month, TODAY.day) for years in (1, 2, 5, 10, 20)]
_FALLBACK_FLAGS = ["EnableIborFallbacks", "UseRfrCurveInTodaysMarket", "UseRfrCurveInSimulationMarket"]
_FOREIGN = [currency for currency in SPOTS if currency != "EUR"]


def _zero_rates(index: str) -> dict[date, float]:
    """Each index has a curve of its own, and the overnight one discounts its currency."""
    return {day: 0.02 + 0.003 * _INDICES.index(index) + 0.002 * number for number, day in enumerate(_PILLARS)}


def write_job(directory: Path) -> Path:
    """With next to no volatility, since ORE's values of these trades have no convexity."""
    curves = [
        {
            "name": index,
            "currency": index[:3],
            "discount": index in OVERNIGHT_INDICES.values(),
            "indices": [index.replace("ESTER", "ESTR")],
            "zeroRates": [{"at": str(day), "value": rate} for day, rate in _zero_rates(index).items()],
        }
        for index in _INDICES
    ]
    calm = [{"value": 1e-7}]
    job = {
        "valuationDate": str(TODAY),
        "currency": "EUR",
        "market": {"curves": curves, "fxRates": [{"pair": f"EUR/{code}", "value": SPOTS[code]} for code in _FOREIGN]},
        "models": [{"currency": code, "hullWhite": {"meanReversion": 0.03, "volatility": calm}} for code in SPOTS],
        "fxModels": [{"pair": f"EUR/{code}", "volatility": calm} for code in _FOREIGN],
        "counterparties": [{"id": "C", "recovery": 0.4, "hazardRates": [{"value": 0.01}]}],
        "nettingSets": [{"id": "N", "counterparty": "C"}],
        "tradeFiles": ["portfolio.xml"],
        "simulation": {"paths": 64, "grid": {"step": "1Y"}},
    }
    (directory / "job.json").write_text(json.dumps(job))
    return directory / "job.json"


def write_ore(directory: Path) -> None:
    keys = {
        index: {f"ZERO/RATE/{index[:3]}/{index}/A365F/{day}": rate for day, rate in _zero_rates(index).items()}
        for index in _INDICES
    }
    quotes = {key: rate for curve in keys.values() for key, rate in curve.items()}
    quotes |= {f"FX/RATE/EUR/{code}": SPOTS[code] for code in _FOREIGN}
    # Spot is today, as it is for a job's rates.
    pairs = [("EUR", "USD"), ("EUR", "GBP"), ("GBP", "USD")]
    spots = [
        tag(
            "FX",
            Id=f"{one}-{other}-FX",
            SpotDays=0,
            SourceCurrency=one,
            TargetCurrency=other,
            PointsFactor=1,
            AdvanceCalendar="NullCalendar",
        )
        for one, other in pairs
    ]
    zero = tag("Zero", Id="ZERO", TenorBased="false", DayCounter="A365F", Compounding="Continuous")
    files = {
        "quotes.txt": "".join(f"{TODAY} {key} {value}\n" for key, value in quotes.items()),
        "fixings.txt": "",
        "conventions.xml": tag("Conventions", zero, *spots),
        "curves.xml": tag(
            "CurveConfiguration", tag("YieldCurves", *(_curve(index, list(keys[index])) for index in _INDICES))
        ),
        "market.xml": _todays_market(),
        "fallbacks.xml": tag(
            "IborFallbackConfig", tag("GlobalSettings", **dict.fromkeys(_FALLBACK_FLAGS, "false")), tag("Fallbacks")
        ),
        "engines.xml": _engines(),
        "ore.xml": _setup(),
    }
    for name, text in files.items():
        (directory / name).write_text(text)


def _curve(index: str, keys: list[str]) -> str:
    quotes = tag("Quotes", *(f"<Quote>{key}</Quote>" for key in keys))
    return yield_curve(index, index[:3], quotes)


def _todays_market() -> str:
    sections = {
        "DiscountingCurves": [
            f'<DiscountingCurve currency="{code}">Yield/{code}/{index}</DiscountingCurve>'
            for code, index in OVERNIGHT_INDICES.items()
        ],
        "IndexForwardingCurves": [f'<Index name="{index}">Yield/{index[:3]}/{index}</Index>' for index in _INDICES],
        "FxSpots": [f'<FxSpot pair="EUR{code}">FX/EUR/{code}</FxSpot>' for code in _FOREIGN],
    }
    uses = "".join(f"<{name}Id>default</{name}Id>" for name in sections)
    lists = [f'<{name} id="default">{"".join(items)}</{name}>' for name, items in sections.items()]
    return tag("TodaysMarket", f'<Configuration id="default">{uses}</Configuration>', *lists)


def _engines() -> str:
    engines = {
        "Swap": "DiscountingSwapEngine",
        "CrossCurrencySwap": "DiscountingCrossCurrencySwapEngine",
        "FxForward": "DiscountingFxForwardEngine",
    }
    model = "<Model>DiscountedCashflows</Model><ModelParameters/><EngineParameters/>"
    return tag(
        "PricingEngines",
        *(f'<Product type="{name}">{model}<Engine>{engine}</Engine></Product>' for name, engine in engines.items()),
    )


def _setup() -> str:
    def parameters(**values: object) -> str:
        return "".join(f'<Parameter name="{name}">{value}</Parameter>' for name, value in values.items())

    setup = parameters(
        asofDate=TODAY,
        inputPath=".",
        outputPath="ore-out",
        logFile="log.txt",
        logMask=7,
        marketDataFile="quotes.txt",
        fixingDataFile="fixings.txt",
        implyTodaysFixings="Y",
        curveConfigFile="curves.xml",
        conventionsFile="conventions.xml",
        marketConfigFile="market.xml",
        pricingEnginesFile="engines.xml",
        portfolioFile="portfolio.xml",
        iborFallbackConfig="fallbacks.xml",
        useAtParCouponsTrades="N",
    )
    reports = {
        "npv": parameters(baseCurrency="EUR", outputFileName="npv.csv"),
        "cashflow": parameters(outputFileName="flows.csv"),
    }
    analytics = [f'<Analytic type="{name}">{parameters(active="Y")}{more}</Analytic>' for name, more in reports.items()]
    return tag("ORE", tag("Setup", setup), tag("Markets", parameters(pricing="default")), tag("Analytics", *analytics))

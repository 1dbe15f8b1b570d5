"""Random linear trades in ORE's XML, with the awkward dates and terms that real books have."""

import calendar
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from xvabench.ore_inputs import tag

TODAY = date(2026, 6, 30)
NOTIONAL = 10_000_000
SPOTS = {"EUR": 1.0, "USD": 1.1, "GBP": 0.85}
TERM_INDICES = {"EUR": ["EUR-EURIBOR-3M", "EUR-EURIBOR-6M"], "USD": ["USD-LIBOR-3M"], "GBP": ["GBP-LIBOR-6M"]}
OVERNIGHT_INDICES = {"EUR": "EUR-ESTER", "USD": "USD-SOFR", "GBP": "GBP-SONIA"}

_CALENDARS = ["TARGET", "US", "UK", "US-FED", "TARGET,UK", "US,UK", "US with Libor impact", "WeekendsOnly"]
_DAY_COUNTS = [
    "A360",
    "A365F",
    "ACT/ACT",
    "30/360",
    "30E/360",
    "30/360 (Bond Basis)",
    "30E/360.ISDA",
    "NL/365",
    "Simple",
]


@dataclass(frozen=True)
class Trade:
    id: str
    kind: str
    xml: str


def _months_after(day: date, months: int) -> date:
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def _day(random: Random) -> date:
    """Within a year or so, and often at the end of a month."""
    day = TODAY + timedelta(random.randint(20, 400))
    return day.replace(day=calendar.monthrange(day.year, day.month)[1]) if random.random() < 0.25 else day


def _some(random: Random, chance: float, **choices: Sequence[object]) -> dict[str, object]:
    """Each element is left out, or takes one of its values."""
    return {name: random.choice(values) for name, values in choices.items() if random.random() < chance}


class _Swap:
    """The dates that the legs of one swap share."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.start = _day(random)
        self.months = random.choice([12, 24, 36, 60, 120])
        self.end = _months_after(self.start, self.months) + timedelta(random.choice([0, 0, 0, 17, 45]))

    def rules(self, tenor: str, **fixed: object) -> str:
        conventions: list[object] = ["MF", "F", "P", "U"]
        fields = _some(self.random, 0.7, Convention=conventions, Rule=["Forward", "Backward"])
        fields |= _some(self.random, 0.2, TermConvention=conventions, EndOfMonth=["true"])
        fields |= {"Calendar": self.random.choice(_CALENDARS), **fixed}
        return tag("ScheduleData", tag("Rules", StartDate=self.start, EndDate=self.end, Tenor=tenor, **fields))

    def listed(self) -> str:
        days = sorted({self.start + timedelta(100 * i + self.random.randint(0, 60)) for i in range(self.months // 3)})
        dates = tag("Dates", *(f"<Date>{day:%d/%m/%Y}</Date>" for day in days))
        fields = _some(self.random, 0.5, Convention=["F", "U"])
        return tag("ScheduleData", tag("Dates", dates, Calendar=self.random.choice(_CALENDARS), **fields))

    def steps(self, item: str, value: Callable[[], float], *more: str) -> str:
        """One value, a few for the first coupons, or some from dates."""
        style = self.random.choice(["one", "one", "listed", "dated"])
        values = [f"<{item}>{value()}</{item}>"]
        if style == "listed" and self.months > 24:
            values.append(f"<{item}>{value()}</{item}>")
        elif style == "dated":
            days = [_months_after(self.start, months) for months in range(12, self.months, 24)]
            values += [f'<{item} startDate="{day}">{value()}</{item}>' for day in days]
        return tag(f"{item}s", *values, *more)

    def leg(self, kind: str, currency: str, *parts: str, notionals: str = "", **fields: object) -> str:
        random = self.random
        notionals = notionals or self.steps("Notional", lambda: random.randint(5, 10) * NOTIONAL / 10)
        terms = {"DayCounter": random.choice(_DAY_COUNTS), "PaymentConvention": random.choice(["MF", "F"])}
        terms_more = _some(random, 0.2, PaymentLag=[1, 2], PaymentCalendar=["TARGET", "UK"])
        payer = random.choice(["true", "false"])
        return tag(
            "LegData", notionals, *parts, LegType=kind, Payer=payer, Currency=currency, **(terms | terms_more | fields)
        )

    def fixed(self, currency: str, *parts: str, schedule: str = "", notionals: str = "", **fields: object) -> str:
        rates = tag("FixedLegData", self.steps("Rate", lambda: self.random.randint(100, 500) / 1e4))
        schedule = schedule or self.rules(self.random.choice(["3M", "6M", "1Y"]))
        return self.leg("Fixed", currency, schedule, rates, *parts, notionals=notionals, **fields)

    def spreads(self) -> str:
        return self.steps("Spread", lambda: self.random.randint(-50, 100) / 1e4)

    def term(self, currency: str, notionals: str = "", **rules: object) -> str:
        index = self.random.choice(TERM_INDICES[currency])
        gearings = self.steps("Gearing", lambda: self.random.choice([1, 1, 0.8, 1.5]))
        rates = tag(
            "FloatingLegData", self.spreads(), gearings, Index=index, **_some(self.random, 0.5, FixingDays=[0, 1, 2])
        )
        return self.leg("Floating", currency, self.rules(index[-2:], **rules), rates, notionals=notionals)

    def overnight(self, currency: str, **fields: object) -> str:
        own = {"EUR": "TARGET", "USD": "US-SOFR", "GBP": "UK"}[currency]
        schedule = self.rules(self.random.choice(["3M", "1Y"]), Calendar=own, Convention="MF", TermConvention="MF")
        rates = tag("FloatingLegData", self.spreads(), Index=OVERNIGHT_INDICES[currency], **fields)
        return self.leg("Floating", currency, schedule, rates, DayCounter="A365F" if currency == "GBP" else "A360")

    def exchanges(self) -> str:
        names = [f"Notional{when}Exchange" for when in ("Initial", "Amortizing", "Final")]
        return tag("Exchanges", **_some(self.random, 0.7, **{name: ["true", "false"] for name in names}))


def _amortising(swap: _Swap, currency: str) -> str:
    kind, value = swap.random.choice(
        [
            ("FixedAmount", 1.5e6),
            ("RelativeToInitialNotional", 0.07),
            ("RelativeToPreviousNotional", 0.1),
            ("Annuity", 1e6),
            ("LinearToMaturity", 0),
        ]
    )
    fields = _some(swap.random, 0.6, StartDate=[_months_after(swap.start, 12)], Frequency=["6M", "1Y"])
    fields |= _some(swap.random, 0.3, EndDate=[_months_after(swap.start, 48)])
    block = tag("Amortizations", tag("AmortizationData", Type=kind, Value=value, Underflow="false", **fields))
    return swap.fixed(
        currency, block, notionals=tag("Notionals", swap.exchanges(), Notional=NOTIONAL), DayCounter="A360"
    )


def _in_advance(swap: _Swap, currency: str) -> str:
    """Late enough for the period before its first to need no fixings."""
    swap.start, swap.end = _months_after(swap.start, 12), _months_after(swap.end, 12)
    return swap.overnight(currency, IsInArrears="false")


def _cross_currency(swap: _Swap, currency: str) -> str:
    notionals = swap.steps("Notional", lambda: swap.random.randint(5, 10) * NOTIONAL / 10, swap.exchanges())
    other = swap.term("GBP", tag("Notionals", swap.exchanges(), Notional=NOTIONAL))
    lag = swap.random.choice(["", "", "", "<NotionalPaymentLag>2</NotionalPaymentLag>"])
    return swap.fixed(currency, lag, notionals=notionals) + other


def _resetting(swap: _Swap, _: str) -> str:
    reset = tag("FXReset", ForeignCurrency="USD", ForeignAmount=NOTIONAL, FXIndex="FX-ECB-EUR-USD", FixingDays=0)
    notionals = tag("Notionals", reset, tag("Exchanges"), **_some(swap.random, 0.5, Notional=[0.9 * NOTIONAL]))
    return swap.term("EUR", notionals, Calendar="TARGET,US", Convention="MF", TermConvention="MF").replace(
        # A notional that resets cannot be exchanged on a calendar of its own.
        "<PaymentCalendar>UK<",
        "<PaymentCalendar>TARGET<",
    )


def _sub_periods(swap: _Swap, _: str) -> str:
    flags = _some(swap.random, 0.7, IsAveraged=["true", "false"], IncludeSpread=["true", "false"])
    rates = tag("FloatingLegData", swap.spreads(), Index="EUR-EURIBOR-3M", HasSubPeriods="true", **flags)
    swap.end = _months_after(swap.start, swap.months)
    schedule = swap.rules("1Y", Calendar="TARGET", Convention="MF", TermConvention="MF", EndOfMonth="false")
    return swap.leg("Floating", "EUR", schedule, rates, DayCounter="A360", PaymentLag=0, PaymentCalendar="TARGET")


def _zero_coupon(swap: _Swap, currency: str) -> str:
    rates = tag(
        "ZeroCouponFixedLegData",
        tag("Rates", Rate=0.03),
        **_some(swap.random, 0.7, Compounding=["Simple", "Compounded"]),
    )
    schedule = swap.rules("1Y", Rule="Zero", EndOfMonth="false")
    return swap.leg(
        "ZeroCouponFixed", currency, schedule, rates, notionals=tag("Notionals", Notional=NOTIONAL), DayCounter="A365F"
    )


def _fee(swap: _Swap, currency: str) -> str:
    amounts = tag("CashflowData", tag("Cashflow", f'<Amount date="{_day(swap.random)}">250000</Amount>'))
    return swap.fixed(currency) + tag("LegData", amounts, LegType="Cashflow", Payer="true", Currency="USD")


_LEGS: dict[str, Callable[[_Swap, str], str]] = {
    "fixed": lambda swap, currency: swap.fixed(currency),
    "listed dates": lambda swap, currency: swap.fixed(currency, schedule=swap.listed()),
    "IMM dates": lambda swap, currency: swap.fixed(
        currency, schedule=swap.rules("3M", Rule="ThirdWednesday", EndOfMonth="false")
    ),
    "term": lambda swap, currency: swap.term("EUR" if currency == "USD" else currency),
    "USD LIBOR": lambda swap, _: swap.term("USD"),
    "overnight": lambda swap, currency: swap.overnight(currency),
    "averaged": lambda swap, currency: swap.overnight(currency, IsAveraged="true"),
    "observation shift": lambda swap, currency: swap.overnight(currency, Lookback="5D"),
    "lookback": lambda swap, currency: swap.overnight(currency, Lookback="5D", ObservationShift="false"),
    "in advance": _in_advance,
    "fixing lag": lambda swap, currency: swap.overnight(currency, FixingDays=2),
    "cut-off": lambda swap, currency: swap.overnight(currency, RateCutoff=2),
    "compounded spread": lambda swap, currency: swap.overnight(currency, IncludeSpread="true"),
    "amortising": _amortising,
    "cross-currency": _cross_currency,
    "resetting": _resetting,
    "sub-periods": _sub_periods,
    "zero coupon": _zero_coupon,
    "fee": _fee,
}


def _fra(random: Random) -> tuple[str, str]:
    start = _day(random)
    return "ForwardRateAgreement", tag(
        "ForwardRateAgreementData",
        StartDate=start,
        EndDate=_months_after(start, 6),
        Currency="EUR",
        Index="EUR-EURIBOR-6M",
        LongShort=random.choice(["Long", "Short"]),
        Strike=0.02,
        Notional=NOTIONAL,
    )


def _fx_forward(random: Random) -> tuple[str, str]:
    day = _day(random)
    paid = random.choice([tag("Rules", PaymentLag="2D", PaymentCalendar="US"), f"<Date>{day + timedelta(3)}</Date>"])
    settlement = tag("SettlementData", paid, Currency=random.choice(["EUR", "USD"]), FXIndex="FX-ECB-EUR-USD")
    return "FxForward", tag(
        "FxForwardData",
        random.choice(["", settlement]),
        ValueDate=day,
        BoughtCurrency="EUR",
        BoughtAmount=NOTIONAL,
        SoldCurrency="USD",
        SoldAmount=1.2 * NOTIONAL,
        **_some(random, 0.8, Settlement=["Cash", "Physical"]),
    )


def _fx_swap(random: Random) -> tuple[str, str]:
    near = _day(random)
    return "FxSwap", tag(
        "FxSwapData",
        NearDate=near,
        NearBoughtCurrency="GBP",
        NearBoughtAmount=NOTIONAL,
        NearSoldCurrency="USD",
        NearSoldAmount=1.3 * NOTIONAL,
        FarDate=_months_after(near, 9),
        FarBoughtAmount=1.25 * NOTIONAL,
        FarSoldAmount=NOTIONAL,
    )


_OTHERS = {"FRA": _fra, "FX forward": _fx_forward, "FX swap": _fx_swap}


def generate(seed: int, count: int) -> list[Trade]:
    """Every kind in turn."""
    random = Random(seed)
    kinds = [*_LEGS, *_OTHERS]
    trades = []
    for number in range(count):
        kind = kinds[number % len(kinds)]
        if kind in _LEGS:
            trade_type, data = "Swap", tag("SwapData", _LEGS[kind](_Swap(random), random.choice(list(SPOTS))))
        else:
            trade_type, data = _OTHERS[kind](random)
        envelope = tag("Envelope", CounterParty="C", NettingSetId="N")
        xml = f'<Trade id="T{number}"><TradeType>{trade_type}</TradeType>{envelope}{data}</Trade>'
        trades.append(Trade(f"T{number}", kind, xml.replace("\n", "")))
    return trades

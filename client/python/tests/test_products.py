import datetime

import pandas as pd
import pytest

import xvagrid
from xva.v1.trade_pb2 import Trade

EXPIRY, DATE = datetime.date(2027, 6, 28), "2027-06-30"
USD, EUR = {"currency": "USD", "amount": 125}, {"currency": "EUR", "amount": 100}


def spelled(**product: object) -> Trade:
    return xvagrid.make_job({"trades": [{"id": "T", "nettingSet": "N", **product}]}).trades[0]


def test_fx_trades_are_what_a_job_file_spells() -> None:
    usd, eur = ("USD", 125), ("EUR", 100)
    there, back = {"date": EXPIRY, "receive": USD, "pay": EUR}, {"date": DATE, "receive": EUR, "pay": USD}
    assert xvagrid.fx_swap("T", "N", (EXPIRY, usd, eur), (DATE, eur, usd)) == spelled(
        fxSwap={"near": there, "far": back}
    )
    assert xvagrid.fx_forward("T", "N", DATE, eur, usd, fixing_date=EXPIRY, settlement_currency="EUR") == spelled(
        fxForward=back | {"fixingDate": EXPIRY, "settlementCurrency": "EUR"}
    )
    assert xvagrid.fx_option("T", "N", EXPIRY, DATE, eur, usd, position="short") == spelled(
        fxOption=back | {"expiry": EXPIRY, "position": "short"}
    )
    assert xvagrid.fx_digital("T", "N", EXPIRY, DATE, "EUR/USD", usd, above=1.15) == spelled(
        fxDigital={"expiry": EXPIRY, "date": DATE, "pair": "EUR/USD", "payout": USD, "above": 1.15}
    )
    assert xvagrid.cashflows("T", "N", [(DATE, "USD", 125)]) == spelled(cashflows={"flows": [USD | {"date": DATE}]})


def test_a_swap_takes_any_field_of_its_legs_and_refuses_others() -> None:
    legs = [
        xvagrid.fixed_leg("pay", "3%", "1Y", "30/360"),
        xvagrid.floating_leg("receive", "EUR-ESTR", "3M", lookback_days=5, floor=0),
        xvagrid.cms_leg("receive", "EUR-EURIBOR-6M", "10Y", "1Y", "30/360", less="2Y"),
    ]
    fixed, overnight, cms = xvagrid.swap("T", "N", DATE, "5Y", legs, notional=1e6).swap.legs
    assert (fixed.fixed_rate, overnight.lookback_days, overnight.HasField("floor")) == (0.03, 5, True)
    assert (cms.cms.tenor, cms.cms.less, cms.day_count) == ("10Y", "2Y", "30/360")
    with pytest.raises(xvagrid.InvalidRequestError, match="lookbackDays"):
        xvagrid.swap("T", "N", DATE, "5Y", [xvagrid.floating_leg("pay", "EUR-ESTR", lookbackDay=5)])


def test_a_frame_gives_fx_trades_by_amounts_or_on_a_pair() -> None:
    on_pair = {"pair": "EURUSD", "notional": 100, "rate": 1.25}
    amounts = {"buyCurrency": "USD", "buyAmount": 125, "sellCurrency": "EUR", "sellAmount": 100}
    rows = [
        {"type": "fxForward", **amounts},
        {"type": "FX Forward", "position": "short", **on_pair},
        {"type": "fxOption", "optionType": "put", "exerciseDate": EXPIRY, **on_pair},
    ]
    frame = pd.DataFrame(rows).assign(id="T", nettingSet="N", end=DATE)
    exchange = {"date": DATE, "receive": USD, "pay": EUR}
    forward, option = spelled(fxForward=exchange), spelled(fxOption=exchange | {"expiry": EXPIRY})
    assert list(xvagrid.make_job({}, trades=frame).trades) == [forward, forward, option]

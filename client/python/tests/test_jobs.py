import io
import subprocess
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
import yaml
from conftest import ROOT

import xvagrid
from xva.v1.simulation_pb2 import SAMPLING_PSEUDO_RANDOM

EVERY_TYPE = """\
id,nettingSet,type,direction,notional,start,end,rate,index,fixedFrequency,fixedDayCount,position,settlement,spread,noticeDays
1,N,swap,payer,1e7,2027-01-04,10Y,2.45%,EUR-EURIBOR-6M,1Y,30/360,,,12bp,
2,N,swap,receiver,1e7,2027-01-04,2030-01-04,0.02,EUR-ESTR,6M,ACT/360,,,,
3,N,fra,receiver,1e6,2027-01-04,,0.02,EUR-EURIBOR-6M,,,,,,
4,N,cap,,1e6,2027-01-04,5Y,0.03,EUR-EURIBOR-6M,,,short,,,
5,N,floor,,1e6,2027-01-04,5Y,-0.001,EUR-EURIBOR-6M,,,,,,
6,N,european,payer,1e6,2028-01-04,5Y,0.03,EUR-EURIBOR-6M,1Y,30/360,short,cashParYield,,
7,N,bermudan,receiver,1e6,2028-01-04,5Y,0.03,EUR-EURIBOR-6M,1Y,30/360,long,physical,,5
"""


def test_a_dataframe_gives_the_trades_that_the_command_reads_from_its_csv(tmp_path: Path) -> None:
    (tmp_path / "trades.csv").write_text(EVERY_TYPE)
    imported = subprocess.run([ROOT / "xva", "import", tmp_path / "trades.csv"], check=True, stdout=subprocess.PIPE)
    frame = pd.read_csv(io.StringIO(EVERY_TYPE), parse_dates=["start"], index_col="id")

    job = xvagrid.make_job({}, trades=frame)

    assert len(job.trades) == 7
    assert job == xvagrid.make_job(yaml.safe_load(imported.stdout))


def test_a_dict_takes_the_spellings_of_a_job_file() -> None:
    fixings = pd.DataFrame({"index": ["EUR-ESTR"], "date": pd.to_datetime(["2026-06-29"]), "value": ["193bp"]})
    simulation = {"sampling": "PseudoRandom", "seed": 2**62 + 1, "pfeLevels": ["97.5%"]}

    job = xvagrid.make_job({"market": {"fixings": fixings}, "simulation": simulation}, paths=64)

    assert (job.market.fixings[0].date, job.market.fixings[0].value) == ("2026-06-29", 0.0193)
    assert (job.simulation.sampling, job.simulation.seed) == (SAMPLING_PSEUDO_RANDOM, 2**62 + 1)
    assert (job.simulation.paths, list(job.simulation.pfe_levels)) == (64, [0.975])


def test_every_error_comes_at_once(trades: pd.DataFrame) -> None:
    trades.loc[1, "type"] = "swop"
    fields: dict[str, Any] = {
        "curency": "EUR",
        "simulation": {"paths": 1.5},
        "own": {"borrowingSpread": float("nan")},
        "models": [{"hullWhite": {}, "g2": {}}],
        "tradeFiles": ["trades.csv"],
    }

    with pytest.raises(xvagrid.InvalidRequestError) as refusal:
        xvagrid.make_job(fields, trades=trades.rename(columns={"position": "postion"}))

    assert [str(violation).split("; ")[0] for violation in refusal.value.violations] == [
        "unknown field 'curency'",
        "simulation.paths: 1.5 is not a whole number",
        "own.borrowingSpread: nan is not a number",
        "models[0].g2: 'hull_white' is already given",
        "trades: unknown column 'postion'",
        "trades[1]: the type 'swop' is unknown",
        "tradeFiles: files are read only by the xva command",
    ]
    assert "did you mean 'currency'?" in str(refusal.value)


def test_an_unknown_column_is_named_in_a_warning(trades: pd.DataFrame) -> None:
    with pytest.warns(UserWarning, match="'desk' is not read"):
        job = xvagrid.make_job({}, trades=trades.assign(desk="rates"))
    assert job == xvagrid.make_job({}, trades=trades)

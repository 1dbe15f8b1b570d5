"""Workloads timed from outside: a cold process that reads files and writes files."""

import csv
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from xvabench import ore_inputs
from xvabench.figures import Figure
from xvabench.processes import ROOT, XVA, BenchmarkError, Usage, measure

ORE_VERSION = "1.8.17.0"
_RUN_ORE = "import ORE; inputs = ORE.Parameters(); inputs.fromFile('ore.xml'); ORE.OREApp(inputs, False).run()"
_CVA_TOLERANCE = 0.02
# ORE's regression errors count as exposure, and under a CSA little else is left. Single trades show 1% to 16%.
_SECURED_CVA_TOLERANCE = 0.15


def bank(job: Path, work: Path, runs: int) -> Figure:
    return _wall_time("bank-process", _xva_run(job, work / "bank-out", runs, env={"XVA_JAVA_OPTS": "-Xmx2g"}))


def example(work: Path, runs: int) -> Figure:
    return _wall_time("example-process", _xva_run(ROOT / "examples/swap-book/job.yaml", work / "example-out", runs))


def against_ore(row: str, job: Path, portfolio: ore_inputs.Portfolio, amc: bool, venv: Path) -> Figure:
    """Both on one core, from files to the exposure profiles and CVA of each netting set."""
    python = _ore_python(venv)
    directory = job.parent
    before = _xva_run(job, directory / "ours", 3, one_core=True)
    dates = len({line["date"] for line in table(directory / "ours/exposure.csv")}) - 1
    ore_inputs.write(portfolio, dates, amc, directory)
    theirs = measure([python, "-c", _RUN_ORE], cwd=directory, one_core=True)
    # The machine's speed may drift during ORE's long run.
    ours = Usage.median([before, _xva_run(job, directory / "ours", 3, one_core=True)])
    log = directory / "out/log.txt"
    # ORE ends with status 0 even if it fails, and values a trade that it cannot build at zero.
    if "ALERT" in log.read_text():
        raise BenchmarkError(f"ORE reported errors in {log}")
    our_cva = {line["nettingSet"]: float(line["cva"]) for line in table(directory / "ours/xva.csv")}
    ore_totals = [line for line in table(directory / "out/xva.csv") if not line["#TradeId"]]
    ore_cva = {line["NettingSetId"]: float(line["CVA"]) for line in ore_totals}
    secured = {f"NS{n}" for n in portfolio.collateralised}
    kinds = {" without a CSA" if secured else "": our_cva.keys() - secured, " with one": secured}
    note = f"{portfolio.paths:,} paths and {dates} dates. "
    for kind, names in kinds.items():
        if names:
            total = sum(our_cva[name] for name in names)
            gaps = sum(abs(our_cva[name] - ore_cva[name]) for name in names) / total
            note += (
                f"CVA of the {len(names)} netting sets{kind} {total:,.0f} against "
                f"{sum(ore_cva[name] for name in names):,.0f}; their gaps add up to {gaps:.2%} of it. "
            )
            if not gaps <= (_SECURED_CVA_TOLERANCE if names is secured else _CVA_TOLERANCE):
                raise BenchmarkError(f"ORE disagrees: {note}")
    note += f"Peak memory {ours.peak_megabytes:,.0f} MB against {theirs.peak_megabytes:,.0f} MB."
    return Figure(row, ours.cpu_seconds, theirs.cpu_seconds, note)


def _ore_python(environment: Path) -> Path:
    python = environment / "bin/python"
    if not python.exists():
        measure([sys.executable, "-m", "venv", environment])
    measure([python, "-m", "pip", "install", "--disable-pip-version-check", f"open-source-risk-engine=={ORE_VERSION}"])
    return python


def _xva_run(job: Path, out: Path, runs: int, one_core: bool = False, env: Mapping[str, str] | None = None) -> Usage:
    usages = []
    for _ in range(runs):
        shutil.rmtree(out, ignore_errors=True)
        usages.append(measure([XVA, "run", job, "--out", out], one_core=one_core, env=env))
    return Usage.median(usages)


def _wall_time(row: str, usage: Usage) -> Figure:
    note = f"{usage.cpu_seconds:.1f} s of CPU time, and a resident size of at most {usage.peak_megabytes:,.0f} MB."
    return Figure(row, usage.wall_seconds, 0, note)


def table(file: Path) -> list[dict[str, str]]:
    with file.open(newline="", encoding="utf-8-sig") as lines:
        return list(csv.DictReader(lines))

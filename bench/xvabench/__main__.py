"""Runs the benchmarks, and rewrites their rows of bench/figures.json and docs/performance.md, and the chart."""

import argparse
import shutil
import sys
import time
from pathlib import Path

from xvabench import chart, figures, page, processes, workloads

_FIGURES = Path("bench/figures.json")
_PAGE = Path("docs/performance.md")
_CHART = Path("docs/images/performance.svg")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument(
        "workloads",
        nargs="*",
        metavar="WORKLOAD",
        help=f"{', '.join(workloads.ALL)}. Default: all but ore-classic and slots.",
    )
    parser.add_argument(
        "--smoke", action="store_true", help="Compare results at tiny sizes, without ORE, and write to bench/target."
    )
    parser.add_argument("--no-build", action="store_true", help="Use the last build.")
    arguments = parser.parse_args()
    if unknown := sorted(set(arguments.workloads) - set(workloads.ALL)):
        parser.error(f"there is no workload {', '.join(unknown)}; expected some of {', '.join(workloads.ALL)}")
    return arguments


def _scratch_copy() -> Path:
    root = processes.TARGET / "smoke"
    shutil.rmtree(root, ignore_errors=True)
    for file in (_FIGURES, _CHART):
        (root / file).parent.mkdir(parents=True)
    shutil.copy(processes.ROOT / _PAGE, root / _PAGE)
    return root


def main() -> None:
    arguments = _arguments()
    names = arguments.workloads or [
        name for name in workloads.DEFAULT if not (arguments.smoke and name.startswith("ore"))
    ]
    start = time.monotonic()
    conditions = figures.conditions()
    if not arguments.no_build:
        processes.build()
    root = _scratch_copy() if arguments.smoke else processes.ROOT
    records = figures.load(root / _FIGURES)
    # Written after each figure, so that a failure loses none of those before it.
    for figure in workloads.run(names, arguments.smoke):
        numbers = f"{page.number(figure.ours)} against {page.number(figure.other)}"
        print(f"[{time.monotonic() - start:3.0f} s] {figure.id}: {numbers}. {figure.note}", flush=True)
        records[figure.id] = figures.Record(figure, conditions)
        figures.save(records, root / _FIGURES)
        page.rewrite(root / _PAGE, records)
        (root / _CHART).write_text(chart.svg(records), encoding="utf-8")


try:
    main()
except processes.BenchmarkError as error:
    sys.exit(f"bench/run: {error}")

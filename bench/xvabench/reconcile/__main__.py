"""Fails if a trade's value here and in ORE differ by more than its kind allows. Run it with a Python that has ORE."""

import argparse
import csv
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from xvabench.reconcile import markets, trades

_XVA = Path(__file__).resolve().parents[3] / "xva"
_ORE = "import ORE; p = ORE.Parameters(); p.fromFile('ore.xml'); ORE.OREApp(p, False).run()"

_TOLERANCE = 1e-6
# Of notional. docs/ore.md gives the reason for each.
_DOCUMENTED = {
    "averaged": 1e-4,
    "compounded spread": 5e-5,
    "sub-periods": 1e-4,
    "observation shift": 1e-3,
    "USD LIBOR": 5e-5,
}


def _values(file: Path, id_column: str, value_column: str) -> dict[str, float]:
    """A trade's fees, which are imported as a trade of their own, are added to it."""
    values: dict[str, float] = defaultdict(float)
    with file.open(newline="", encoding="utf-8-sig") as lines:
        for row in csv.DictReader(lines):
            values[row[id_column].removesuffix("/payments")] += float(row[value_column])
    return dict(values)


def _reconcile(book: list[trades.Trade], directory: Path, xva: Path) -> bool:
    (directory / "portfolio.xml").write_text("\n".join(["<Portfolio>", *(trade.xml for trade in book), "</Portfolio>"]))
    markets.write_ore(directory)
    subprocess.run([sys.executable, "-c", _ORE], cwd=directory, check=True)
    command: list[str | Path] = [
        xva,
        "run",
        markets.write_job(directory),
        "--skip-unsupported",
        "--out",
        directory / "out",
    ]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    theirs = _values(directory / "ore-out/npv.csv", "#TradeId", "NPV(Base)")
    ours = _values(directory / "out/trades.csv", "trade", "npv")
    gaps: dict[str, dict[str, float]] = defaultdict(dict)
    for trade in book:
        priced = trade.id in ours and trade.id in theirs
        gaps[trade.kind][trade.id] = (
            abs(ours[trade.id] - theirs[trade.id]) / trades.NOTIONAL if priced else float("inf")
        )
    agreed = True
    for kind, by_id in gaps.items():
        limit = _DOCUMENTED.get(kind, _TOLERANCE)
        beyond = [f"{trade} ({gap:.1e})" for trade, gap in by_id.items() if not gap <= limit]
        print(f"{kind:18} {len(by_id):4} trades, largest gap {max(by_id.values()):.1e}, limit {limit:.0e}", *beyond[:8])
        agreed &= not beyond
    return agreed


def main() -> int:
    parser = argparse.ArgumentParser(prog="xvabench.reconcile", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trades", type=int, default=1100)
    parser.add_argument("--keep", type=Path, help="a new directory in which to leave both engines' files")
    parser.add_argument("--xva", type=Path, default=_XVA, help="the command to test")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        directory = options.keep or Path(scratch)
        directory.mkdir(exist_ok=True)
        return 0 if _reconcile(trades.generate(options.seed, options.trades), directory.resolve(), options.xva) else 1


if __name__ == "__main__":
    sys.exit(main())

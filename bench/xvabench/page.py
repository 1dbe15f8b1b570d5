"""The generated part of docs/performance.md."""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from xvabench import rows
from xvabench.figures import Figure, Record
from xvabench.processes import BenchmarkError
from xvabench.rows import Reading, Row

_BEGIN = "<!-- bench/run writes from here -->"
_END = "<!-- to here -->"


def number(value: float) -> str:
    """Three significant digits, or all those before the point."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


def rewrite(page: Path, records: Mapping[str, Record]) -> None:
    before, begin, rest = page.read_text(encoding="utf-8").partition(_BEGIN)
    _, end, after = rest.partition(_END)
    if not end:
        raise BenchmarkError(f"{page} needs the lines {_BEGIN} and {_END}")
    page.write_text(f"{before}{begin}\n\n{_sections(records)}\n\n{end}{after}", encoding="utf-8")


def _sections(records: Mapping[str, Record]) -> str:
    def measured(table: Mapping[str, Row]) -> list[tuple[Row, Figure]]:
        return [(row, records[key].figure) for key, row in table.items() if key in records]

    header = ("Work", "Ours", "Against", "Ratio", "Target", "Met")
    parts = [
        "## Against the first release",
        "CPU time of the whole process, in a 2 GB heap.",
        _table(header, (_comparison(*pair) for pair in measured(rows.RELEASE))),
        "## Against other engines",
        _table(header, (_comparison(*pair) for pair in measured(rows.PEERS))),
        "## Against itself",
        _table(header, (_comparison(*pair) for pair in measured(rows.OWN))),
        "## Results compared",
        "Ours come first, and ± gives one standard error.",
        _table(("Work", "Results"), _notes(measured(rows.RELEASE | rows.PEERS | rows.OWN))),
    ]
    if rows.PEAK in records:
        parts += [
            "## Kernels",
            f"One core's measured peak is {2 / records[rows.PEAK].figure.ours:.0f} GFLOP/s of fused multiply-adds "
            "(FMA) in double precision.",
            _table(
                ("Kernel", "For each element", "In FMAs at the peak", "Target", "Met"),
                (
                    (row.title, f"{number(figure.ours)} ns", number(figure.ours / figure.other), *_verdict(row, figure))
                    for row, figure in measured(rows.KERNELS)
                ),
            ),
        ]
    return "\n\n".join([*parts, "## Hardware", _conditions(records)])


def _comparison(row: Row, figure: Figure) -> Sequence[str]:
    against = ratio = ""
    if row.reading is not Reading.ABSOLUTE:
        against = f"{row.against}: {number(figure.other)} {row.unit}"
        ratio = f"**{number(row.score(figure))}** times as {_adjective(row)}"
    return row.title, f"{number(figure.ours)} {row.unit}", against, ratio, *_verdict(row, figure)


def _adjective(row: Row) -> str:
    if row.reading is Reading.SPEED_UP:
        return "fast"
    return "long" if row.unit == "s" else "large"


def _notes(measured: Iterable[tuple[Row, Figure]]) -> list[Sequence[str]]:
    """Rows that have the same results share a line."""
    titles: dict[str, list[str]] = {}
    for row, figure in measured:
        if figure.note:
            titles.setdefault(figure.note, []).append(row.title)
    return [("; ".join(sharing), note) for note, sharing in titles.items()]


def _verdict(row: Row, figure: Figure) -> tuple[str, str]:
    if row.target is None:
        return "", ""
    bound = "≥" if row.reading is Reading.SPEED_UP else "≤"
    unit = f" {row.unit}" if row.reading is Reading.ABSOLUTE else ""
    shortfall = row.shortfall(figure)
    miss = "no, by under 1%" if shortfall < 1.01 else f"no, by a factor of {shortfall:.2f}"
    return f"{bound} {row.target:g}{unit}", "yes" if shortfall <= 1 else miss


def _conditions(records: Mapping[str, Record]) -> str:
    runs: dict[str, list[str]] = {}
    for key, record in sorted(records.items()):
        runs.setdefault(record.conditions, []).append(key)
    main, *others = sorted(runs, key=lambda conditions: -len(runs[conditions]))
    exceptions = [f"- {', '.join(f'`{key}`' for key in runs[other])}: {other}." for other in others]
    return "\n".join([f"Measured on {main}.", *(["", "Except for:", "", *exceptions] if others else [])])


def _table(header: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *lines))

"""Whole processes on large books: against the first release, and with further analytics against a plain run."""

import math
import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from xvabench import books, global_book
from xvabench.figures import Figure
from xvabench.global_book import GlobalBook
from xvabench.processes import ROOT, TARGET, XVA, BenchmarkError, Usage, measure
from xvabench.whole_process import table

_RELEASE = "5dbd4cc"
_HEAP = "-Xmx2g"
_SWEEP_HEAP = "-Xmx5g"
_MOST_ERRORS = 4


class LargeBooks:
    """A process that has been measured serves every row that needs it."""

    def __init__(self, work: Path, smoke: bool) -> None:
        self._work = work
        self._smoke = smoke
        self._global = GlobalBook("global", 100, 4, 128) if smoke else GlobalBook("global")
        self._usages: dict[str, Usage] = {}

    def against_release(self, names: list[str]) -> Iterator[Figure]:
        if "global" in names:
            yield self._compare("global", global_book.write(self._global, self._work / "global"))
        if "global-avx2" in names:
            yield self._compare("global-avx2", global_book.write(self._global, self._work / "global"), "-XX:UseAVX=2")
        if "models" in names:
            for book in (books.BANK, books.TWO_FACTOR, books.MARKET_MODEL):
                sized = replace(book, trades=100, netting_sets=4, paths=128) if self._smoke else book
                name = f"{book.name}-release"
                yield self._compare(name, books.write(sized, self._work / name), rounds=1 if self._smoke else 3)

    def sensitivities(self) -> Iterator[Figure]:
        small = replace(self._global, name="global-small", trades=self._global.trades // 20)
        for book in (small if self._smoke else replace(small, netting_sets=10, paths=2048), self._global):
            name = f"{book.name}-sensitivities"
            usage = self._global_run(replace(book, name=name, sensitivities=True), _SWEEP_HEAP)
            plain = self._global_run(replace(book, name=f"{book.name}-plain"), _SWEEP_HEAP)
            rows = [row for row in table(self._work / f"{name}-out/sensitivities.csv") if row["factor"] != "credit"]
            if any(row["method"] != "adjoint" for row in rows):
                raise BenchmarkError(f"{name} was partly bumped")
            inputs = len({(row["factor"], row["name"], row["bucket"]) for row in rows})
            note = f"{inputs} market inputs, and the credit points. Peak memory {usage.peak_megabytes:,.0f} MB."
            yield Figure(name, usage.cpu_seconds, plain.cpu_seconds, note)

    def adjustments(self) -> Figure:
        usage = self._global_run(replace(self._global, name="global-adjustments", adjustments=True))
        return Figure("global-adjustments", usage.cpu_seconds, self._global_run(self._global).cpu_seconds)

    def _global_run(self, book: GlobalBook, heap: str = _HEAP) -> Usage:
        return self._run(book.name, XVA, global_book.write(book, self._work / book.name), heap)

    def _run(self, name: str, xva: Path, job: Path, flags: str) -> Usage:
        if name not in self._usages:
            self._usages[name] = self._measure(name, xva, job, flags)
        return self._usages[name]

    def _measure(self, name: str, xva: Path, job: Path, flags: str) -> Usage:
        return measure([xva, "run", job, "--out", self._work / f"{name}-out"], env={"XVA_JAVA_OPTS": flags})

    def _compare(self, name: str, job: Path, flags: str = "", rounds: int = 1) -> Figure:
        """The release may take what heap it needs. Each of its runs lies between two of ours, to even out drift."""
        our_runs, their_runs = [self._run(name, XVA, job, f"{_HEAP} {flags}")], []
        for _ in range(rounds):
            their_runs.append(self._measure(f"{name}-before", _release(), job, flags))
            our_runs.append(self._measure(name, XVA, job, f"{_HEAP} {flags}"))
        ours, theirs = Usage.median(our_runs), Usage.median(their_runs)
        now, before = (table(self._work / f"{each}-out/xva.csv") for each in (name, f"{name}-before"))
        gaps = [
            (float(new["cva"]) - float(old["cva"]))
            / (math.hypot(float(new["cvaStdErr"]), float(old["cvaStdErr"])) or 1)
            for new, old in zip(now, before, strict=True)
        ]
        typical = math.sqrt(sum(gap * gap for gap in gaps) / len(gaps))
        note = (
            f"The sets' CVAs differ by {typical:.1f} standard errors in the root mean square. "
            f"Peak memory {ours.peak_megabytes:,.0f} MB against {theirs.peak_megabytes:,.0f} MB."
        )
        if not typical <= _MOST_ERRORS:
            raise BenchmarkError(f"{name}: the release disagrees. {note}")
        return Figure(name, ours.cpu_seconds, theirs.cpu_seconds, note)


def _release() -> Path:
    """Its launcher, built from the repository's history."""
    directory = TARGET / _RELEASE
    if not (directory / "xva").exists():
        archive = TARGET / f"{_RELEASE}.tar"
        measure(["git", "archive", "--output", archive, _RELEASE], cwd=ROOT)
        shutil.unpack_archive(archive, directory)
    measure([directory / "xva", "--version"])
    return directory / "xva"

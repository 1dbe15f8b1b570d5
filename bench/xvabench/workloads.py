"""The workloads by name, and how each group of them is run."""

import re
import shutil
from collections.abc import Collection, Iterator
from contextlib import nullcontext
from dataclasses import replace

from xvabench import books, global_book, ore_books, processes, whole_process
from xvabench.figures import Figure
from xvabench.global_book import GlobalBook
from xvabench.large_books import LargeBooks

_IN_ONE_JVM = ("w1", "w1-off-grid", "w2", "w3", "sampling", "kernels")
_AGAINST_RELEASE = ("global", "global-avx2", "models")
_ON_GRID = ("grid",)
_ON_BOOKS = ("threads", "one-set", "scaling", *_ON_GRID)
_AGAINST_ORE = ("ore", "ore-currencies")
DEFAULT = (*_AGAINST_RELEASE, "sensitivities", "adjustments", *_IN_ONE_JVM, *_ON_BOOKS, "process", *_AGAINST_ORE)
ALL = (*DEFAULT, "ore-classic", "slots")

_WORK = processes.TARGET / "work"
_SWAPS = books.Book("swaps", 1_000, 10, 4_096)


def run(names: Collection[str], smoke: bool) -> Iterator[Figure]:
    shutil.rmtree(_WORK, ignore_errors=True)
    bank = replace(books.BANK, trades=200, netting_sets=10, paths=128) if smoke else books.BANK
    tenth = replace(bank, name="bank-tenth", trades=bank.trades // 10, netting_sets=bank.netting_sets // 10)
    jobs = {book.name: books.write(book, _WORK / book.name) for book in (bank, tenth)}
    for whole in (GlobalBook("global"), GlobalBook("one-set", 2_000, 1)):
        global_book.write(
            GlobalBook(whole.name, 40, min(4, whole.netting_sets), 128) if smoke else whole, _WORK / whole.name
        )

    large = LargeBooks(_WORK, smoke)
    yield from large.against_release([name for name in _AGAINST_RELEASE if name in names])
    if "sensitivities" in names:
        yield from large.sensitivities()
    if "adjustments" in names:
        yield large.adjustments()
    yield from _java([name for name in _IN_ONE_JVM if name in names], smoke, "")
    with processes.local_grid() if set(names) & set(_ON_GRID) else nullcontext("") as address:
        yield from _java([name for name in _ON_BOOKS if name in names], smoke, address)
    if "slots" in names:
        yield _slots()
    if "process" in names:
        yield whole_process.example(_WORK, 1 if smoke else 5)
        yield whole_process.bank(jobs["bank"], _WORK, 1 if smoke else 2)
    for row, write, book in (
        ("ore", ore_books.swaps, _SWAPS),
        ("ore-currencies", ore_books.currencies, _SWAPS),
        ("ore-classic", ore_books.swaps, replace(_SWAPS, trades=100, paths=512)),
    ):
        if row in names:
            job, portfolio = write(replace(book, trades=40) if smoke else book, _WORK / row)
            yield whole_process.against_ore(row, job, portfolio, row != "ore-classic", processes.TARGET / "ore-venv")


def _java(names: list[str], smoke: bool, address: str) -> Iterator[Figure]:
    if not names:
        return
    for line in processes.java_lines(["smoke" if smoke else "full", str(_WORK), address, *names]):
        match line.rstrip("\n").split("\t"):
            case ["figure", key, ours, other, note]:
                yield Figure(key, float(ours), float(other), note)
            case _:
                print(line, end="")


def _slots() -> Figure:
    """The simulation is a test class, since it starts a scheduler in its own process."""
    report = processes.ROOT / "cli/target/surefire-reports/io.xvagrid.cli.grid.BookScalingBenchmark-output.txt"
    properties = {
        "quick": "true",
        "test": "BookScalingBenchmark",
        "surefire.failIfNoSpecifiedTests": "false",
        "maven.test.redirectTestOutputToFile": "true",
        "test.jvm": "-Xmx16g",
        "book": _WORK / "global/job.json",
    }
    options = [f"-D{name}={value}" for name, value in properties.items()]
    processes.measure(["mvn", "--batch-mode", "--quiet", "--projects", "cli", "--also-make", *options, "test"])
    line = re.search(r"^slots: (\S+)% idle\. (.*)", report.read_text(), re.MULTILINE)
    if line is None:
        raise processes.BenchmarkError(f"the simulation gave no figure; see {report}")
    return Figure("slots", float(line[1]), 0, line[2])

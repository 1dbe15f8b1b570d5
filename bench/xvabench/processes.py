"""Builds and starts the programs that are measured."""

import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "bench" / "target"
XVA = ROOT / "xva"
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"

_LAUNCHER_FLAGS = [f"@{ROOT / 'cli/src/main/dist/conf/kernels.flags'}", "-XX:+UseParallelGC"]
# finmath keeps every path, and would start threads of its own.
_FINMATH_FLAGS = [
    "-Xms4g",
    "-Xmx4g",
    # Otherwise work that allocates little pays for the first touch of every page that it uses.
    "-XX:+AlwaysPreTouch",
    "-Dnet.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding=false",
]


class BenchmarkError(Exception):
    """A program failed, or two results that should agree do not."""


@dataclass(frozen=True)
class Usage:
    wall_seconds: float
    cpu_seconds: float
    peak_megabytes: float

    @staticmethod
    def median(usages: Sequence["Usage"]) -> "Usage":
        """Of the times. The memory is the largest."""
        return Usage(
            statistics.median(usage.wall_seconds for usage in usages),
            statistics.median(usage.cpu_seconds for usage in usages),
            max(usage.peak_megabytes for usage in usages),
        )


def measure(
    command: Sequence[str | Path], cwd: Path = ROOT, one_core: bool = False, env: Mapping[str, str] | None = None
) -> Usage:
    """Runs a command to its end. Its output is shown only if it fails."""
    pinning = ["taskset", "--cpu-list", str(max(os.sched_getaffinity(0)))] if one_core else []
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            [*pinning, *command], cwd=cwd, env={**os.environ, **(env or {})}, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            output.seek(0)
            raise BenchmarkError(f"{command[0]} ended with status {process.returncode}:\n{output.read()[-4000:]}")
    return Usage(wall_seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def build() -> None:
    measure([XVA, "--version"])
    measure(["mvn", "--batch-mode", "--quiet", "-Dquick", "-Pbench", "--projects", "bench", "--also-make", "compile"])


def java_lines(arguments: Sequence[str]) -> Iterator[str]:
    """Runs the Java benchmarks, and yields what they print as they print it."""
    class_path = f"{TARGET / 'classes'}{os.pathsep}{(TARGET / 'classpath').read_text()}"
    command = [
        JAVA,
        "-Dfile.encoding=UTF-8",
        *_LAUNCHER_FLAGS,
        *_FINMATH_FLAGS,
        "-cp",
        class_path,
        "io.xvagrid.bench.Main",
        *arguments,
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        yield from process.stdout or ()
    if process.returncode != 0:
        raise BenchmarkError(f"the Java benchmarks ended with status {process.returncode}")


@contextmanager
def local_grid() -> Iterator[str]:
    """A scheduler and two workers on free loopback ports. Yields the address for clients."""
    log = TARGET / "grid.log"
    with log.open("w") as output, subprocess.Popen([XVA, "grid", "--port", "0"], stdout=output, stderr=output) as grid:
        try:
            deadline = time.monotonic() + 180
            while not (ready := re.search(r"--server (\S+) --out", log.read_text())):
                if grid.poll() is not None or time.monotonic() > deadline:
                    raise BenchmarkError(f"the grid did not start; see {log}")
                time.sleep(0.2)
            yield ready[1]
        finally:
            grid.terminate()

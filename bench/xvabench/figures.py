"""The measured figures, and the file that keeps the latest of each."""

import json
import os
import platform
import re
import subprocess
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path

from xvabench.processes import JAVA


@dataclass(frozen=True)
class Figure:
    """Our number, the one that it is set against, and the results that were compared."""

    id: str
    ours: float
    other: float
    note: str = ""


@dataclass(frozen=True)
class Record:
    figure: Figure
    conditions: str


def conditions() -> str:
    """The day and the machine, with its load before the run adds to it."""
    cpu_info = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", cpu_info)
    vectors = next((name for flag, name in (("avx512f", "AVX-512"), ("avx2", "AVX2")) if flag in cpu_info), "no AVX2")
    java = subprocess.run([JAVA, "--version"], capture_output=True, text=True, check=True).stdout.split()
    return (
        f"{datetime.now(UTC):%Y-%m-%d}, {model[1] if model else platform.machine()} with {vectors}, "
        f"{len(os.sched_getaffinity(0))} cores, {java[0]} {java[1]}, load average {os.getloadavg()[0]:.1f} at the start"
    )


def load(file: Path) -> dict[str, Record]:
    stored = json.loads(file.read_text()) if file.exists() else []
    return {entry["figure"]["id"]: Record(Figure(**entry["figure"]), entry["conditions"]) for entry in stored}


def save(records: dict[str, Record], file: Path) -> None:
    entries = [asdict(records[key]) for key in sorted(records)]
    file.write_text(json.dumps(entries, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")

"""Runs the commands of docs/tutorial.md, and compares what they print with what the page shows.

Each `sh` block is a step, and all run in one shell. A `text` block shows lines that the step before it must print.
"""

import contextlib
import math
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "tutorial.md"
PORT_ON_PAGE = "7400"
TIMEOUT_SECONDS = 900

# The page's figures are one sample, and a new engine version may draw another. The absolute margin is for standard
# errors, which are themselves noisy. cases/ holds the engine to tight bounds; this holds the page to the engine.
RELATIVE_MARGIN = 0.05
ABSOLUTE_MARGIN = 20
AMOUNT = re.compile(r"-?(\d{1,3}(,\d{3})+|\d+\.\d+)")


@dataclass
class Step:
    line: int
    commands: str
    shown: list[str] = field(default_factory=list)


def read_steps(page: str) -> list[Step]:
    steps: list[Step] = []
    for block in re.finditer(r"^```(\w*)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL):
        language, body = block.groups()
        line = page.count("\n", 0, block.start()) + 1
        if language == "sh":
            steps.append(Step(line, body))
        elif language == "text" and steps:
            steps[-1].shown += filter(str.strip, body.splitlines())
        else:
            sys.exit(f"{PAGE.name}:{line}: a block must be `sh`, or `text` after one, or nothing would check it")
    if not any(step.shown for step in steps):
        sys.exit(f"{PAGE.name} shows no output to compare")
    return steps


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def run(steps: list[Step], scratch: Path) -> int:
    """Leaves what each step that began has printed in scratch/LINE, and gives the shell's status."""
    port = str(free_port())
    script = "set -euo pipefail\n" + "".join(
        f"exec >'{scratch}/{step.line}' 2>&1\n{step.commands.replace(PORT_ON_PAGE, port)}" for step in steps
    )
    environment = {name: value for name, value in os.environ.items() if not name.startswith("XVA_")}
    shell = subprocess.Popen(
        # The last `wait` returns only if the page has stopped what it started.
        ["bash", "-c", script + "wait\n"],
        cwd=ROOT,
        env=environment | {"TMPDIR": str(scratch)},
        stdin=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        return shell.wait(TIMEOUT_SECONDS)
    finally:
        # A step that fails leaves the grid running, in the shell's process group.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)


def agrees(shown: str, printed: str) -> bool:
    if not AMOUNT.fullmatch(shown):
        return shown == printed
    try:
        amounts = [float(word.replace(",", "")) for word in (shown, printed)]
    except ValueError:
        return False
    return math.isclose(amounts[0], amounts[1], rel_tol=RELATIVE_MARGIN, abs_tol=ABSOLUTE_MARGIN)


def same_line(shown: str, printed: str) -> bool:
    return len(shown.split()) == len(printed.split()) and all(map(agrees, shown.split(), printed.split()))


def main() -> None:
    steps = read_steps(PAGE.read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        status = run(steps, scratch)
        outputs = [(step, file.read_text()) for step in steps if (file := scratch / str(step.line)).exists()]
    if status != 0 or len(outputs) < len(steps):
        step, printed = outputs[-1]
        sys.exit(f"{PAGE.name}:{step.line}: this step ended the shell with status {status}, after:\n{printed}")
    for step, printed in outputs:
        for shown in step.shown:
            if not any(same_line(shown, line) for line in printed.splitlines()):
                sys.exit(f"{PAGE.name}:{step.line}: the page shows\n{shown}\nbut this step printed:\n{printed}")
    print(f"tutorial: {len(steps)} steps ran, and printed the {sum(len(step.shown) for step in steps)} lines shown")


if __name__ == "__main__":
    main()

"""How long a command takes from start to exit, beside importing numpy."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from speed_report import Ratio, Report, print_heading, print_line

_NUMPY = "import numpy"
_COMMANDS = {
    _NUMPY: ["-c", _NUMPY],
    "import submax": ["-c", "import submax"],
    "from submax import maximize": ["-c", "from submax import maximize"],
} | {
    f"submax {words}": ["-m", "submax_cli", *words.split()]
    for words in ("--version", "--help", "solve --help", "solve examples/data/decoy.json")
}


def time_start_up(report: Report, rounds: int) -> None:
    times: dict[str, list[tuple[float, float]]] = {name: [] for name in _COMMANDS}
    with tempfile.TemporaryDirectory() as cache:
        # An install has bytecode and a checkout may not, so an extra round writes it for all.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for _ in range(1 + rounds):
            for name, arguments in _COMMANDS.items():
                times[name].append(_run(arguments, environment))
    best = {name: [min(x) for x in zip(*found, strict=True)] for name, found in times.items()}
    print_heading("Start-up", "Seconds", "Multiple of numpy's", "The same, in processor time")
    for name, found in best.items():
        elapsed, processor = (Ratio(x / base) for x, base in zip(found, best[_NUMPY], strict=True))
        print_line(f"`{name}`", f"{found[0]:.3f}", str(elapsed), str(processor))
        if name.startswith("submax"):
            report.ratios["start-up, as a multiple of numpy's,"].append((elapsed, f"`{name}`"))


def _run(arguments: list[str], environment: dict[str, str]) -> tuple[float, float]:
    """Return the elapsed seconds and the processor's."""
    command, root = [sys.executable, *arguments], Path(__file__).parents[1]
    start, used = time.perf_counter(), _processor_seconds()
    subprocess.run(command, cwd=root, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start, _processor_seconds() - used


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime

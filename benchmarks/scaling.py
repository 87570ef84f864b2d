"""How submax grows with n: on generated coverage, and on the Uber pickups under $SUBMAX_DATA."""

import json
import os
import subprocess
import sys
import time
from multiprocessing import forkserver
from pathlib import Path

from measuring import measure, peak_bytes
from workloads import coverage

import submax


def uber(folder: Path) -> None:
    command = [sys.executable, "-m", "submax_cli", "solve", str(folder / "uber-raw-data-apr14.csv")]
    command += ["--objective", "facility-location", "--k", "100", "--json"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        report = json.load(process.stdout or sys.exit("no output"))
        usage = os.wait4(process.pid, 0)[2]
    print(
        f"Uber, {report['n']:,} rows, k = 100: {time.perf_counter() - start:.0f} s, "
        f"{peak_bytes(usage) / 1e6:.0f} MB\n{report['notes']['objective']}\n"
    )


def growth() -> None:
    print("| n | Seconds | Peak MB | Queries / n |\n|---|---|---|---|")
    rows, runs = [], [("submax", coverage(n)) for n in (10**5, 10**6)]
    for (_, workload), found in zip(runs, measure(runs), strict=True):
        n = workload.matrix.shape[0]
        queries = submax.maximize(submax.Coverage(workload.matrix), workload.limit).queries
        rows.append((found.seconds, found.megabytes, queries / n))
        print(f"| {n:,} | {found.seconds:.3f} | {found.megabytes:.0f} | {queries / n:.2f} |")
    ratios = (f"{large / small:.1f}×" for small, large in zip(*rows, strict=True))
    print(f"| Growth | {' | '.join(ratios)} |")


if __name__ == "__main__":
    forkserver.ensure_running()  # While this process is small: children inherit its peak.
    if data := os.environ.get("SUBMAX_DATA"):
        uber(Path(data, "uber"))
    else:
        print("SUBMAX_DATA is not set, so the Uber pickups are skipped.\n")
    growth()

"""Time `submax solve` from start to exit on the public files under $SUBMAX_DATA."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

# File, options, and the optimum.
FILES = [
    ("knapsack/f1_l-d_kp_10_269", "", 295),
    ("knapsack/f5_l-d_kp_15_375", "", 481.069368),
    ("knapsack/f8_l-d_kp_23_10000", "", 9767),
    ("knapsack/knapPI_1_100_1000_1", "", 9147),
    ("knapsack/knapPI_2_1000_1000_1", "", 9052),
    ("knapsack/knapPI_3_10000_1000_1", "", 146919),
    ("orlib/scp41.txt", "--budget 429", 200),
    ("orlib/scp51.txt", "--budget 253", 200),
    ("orlib/rail507.txt", "--budget 174", 507),
]


def timed(*arguments: str) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.check_output([sys.executable, "-m", "submax_cli", *arguments], text=True)
    return time.perf_counter() - start, output


def main() -> None:
    folder = os.environ.get("SUBMAX_DATA")
    if not folder:
        print("Skipped: SUBMAX_DATA is not set.")
        return
    start_up = min(timed("--version")[0] for _ in range(3))
    print("| File | n | Value / optimum | Bound / optimum | Queries / n | Seconds | × start-up |")
    print("|---|---|---|---|---|---|---|")
    for name, options, optimum in FILES:
        seconds, output = timed("solve", str(Path(folder, name)), *options.split(), "--json")
        report = json.loads(output)
        print(
            f"| {Path(name).stem} | {report['n']:,} | {report['value'] / optimum:.4f} "
            f"| {report['upper_bound'] / optimum:.4f} | {report['queries'] / report['n']:.1f} "
            f"| {seconds:.1f} | {seconds / start_up:.1f} |"
        )


if __name__ == "__main__":
    main()

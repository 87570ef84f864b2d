"""Run the checker, with its default settings, on two published libraries."""

import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

from submax_conformance import check

ADAPTERS = Path(__file__).parent.parent / "examples" / "check"
MOST_ELEMENTS = 8

# The adapter, what is claimed for it, and the kinds of failure that it is known to have.
RUNS: list[tuple[str, dict[str, Any], list[str]]] = [
    ("apricot_adapter.py:lazy", {"ratio": "1-1/e"}, ["ratio", "repeated-element"]),
    ("apricot_adapter.py:lazy", {"constraint": "knapsack"}, ["hang"]),
    ("submodlib_adapter.py:stochastic", {"constraint": "knapsack"}, ["infeasible"]),
    ("submodlib_adapter.py:naive", {"constraint": "knapsack"}, ["segfault"]),
    ("submodlib_adapter.py:lazy", {"constraint": "knapsack"}, ["hang"]),
]


def main() -> None:
    print(*(f"{name} {version(name)}" for name in ("apricot-select", "submodlib-py")), sep=", ")
    missed = []
    for adapter, claim, known in RUNS:
        began = time.perf_counter()
        report = check(f"{ADAPTERS}/{adapter}", **claim)
        print(f"\n## {adapter} {claim}: {time.perf_counter() - began:.0f} s\n")
        print(*report.failures, sep="\n")
        found = {failure.kind for failure in report.failures if failure.n <= MOST_ELEMENTS}
        missed += [f"{adapter}: {kind}" for kind in known if kind not in found]
    if missed:
        raise SystemExit(f"Not found: {'; '.join(missed)}")


if __name__ == "__main__":
    main()

"""Cases a second at n ≤ 10, with start-up, the round trip and the exact optimum included."""

import time

from submax_conformance import Problem, check

CASES = 10_000


def cheapest_first(problem: Problem) -> list[int]:
    """Takes no time, so that what is measured is the checker."""
    chosen, room = [], problem.budget
    for element in sorted(range(problem.n), key=problem.costs.__getitem__):
        if (room := room - problem.costs[element]) >= 0:
            chosen.append(element)
    return chosen


def main() -> None:
    print("| Constraint | Jobs | Cases a second |\n|---|---|---|")
    for constraint, jobs in [("cardinality", 1), ("knapsack", 1), ("knapsack", 2)]:
        began = time.perf_counter()
        report = check(
            cheapest_first, constraint=constraint, ratio=0, max_n=10, cases=CASES, jobs=jobs
        )
        assert report.verdict == "pass", report
        print(f"| {constraint} | {jobs} | {report.cases / (time.perf_counter() - began):,.0f} |")


if __name__ == "__main__":
    main()

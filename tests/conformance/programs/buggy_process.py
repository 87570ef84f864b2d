"""Maximizers that select well, but on some inputs die, never end or answer in the wrong shape.

Run these only in a child process.
"""

import ctypes
import os

from conformance.programs.common import cost, greedy, greedy_plus_max


def runs_out_of_elements(problem):
    """With k > n, max() is given no candidates."""
    chosen = []
    for _ in range(problem.k):
        outside = [u for u in range(problem.n) if u not in chosen]
        chosen.append(max(outside, key=lambda u: problem.value([*chosen, u])))
    return chosen


def rejects_budget_above_n(problem):
    """A check written for k is applied to a budget."""
    if problem.budget > problem.n:
        raise ValueError("cannot select more elements than there are")
    return greedy_plus_max(problem)


def divides_by_zero_cost(problem):
    """Gain per cost, with no case for a free element."""
    return greedy_plus_max(problem, rank=lambda gain, price: gain / price)


def segfaults_on_zero_over_zero(problem):
    """Acts like native code in which a density of 0/0 leaves the best candidate a null pointer."""
    for u in range(problem.n):
        if problem.costs[u] == 0 and problem.value([u]) == problem.value([]):
            ctypes.string_at(0)
    return greedy_plus_max(problem)


def exits_when_nothing_gains(problem):
    """Acts like a native library that calls exit(0) when the objective is constant."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    if chosen and problem.value(chosen) == problem.value([]):
        os._exit(0)
    return chosen


def hangs_on_zero_cost(problem):
    """The loop that spends leftover budget takes a free element again and again."""
    chosen = set(greedy_plus_max(problem))
    cheapest = min(range(problem.n), key=lambda u: problem.costs[u], default=None)
    left = problem.budget - cost(problem, chosen)
    while cheapest is not None and problem.costs[cheapest] <= left:
        chosen.add(cheapest)
        left -= problem.costs[cheapest]
    return sorted(chosen)


def floods_the_output(problem):
    """With k > n it logs its state and retries forever."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    while len(chosen) < problem.k:
        print(f"warning: only {len(chosen)} of {problem.k} elements, retrying from {chosen}")
    return chosen


def returns_none_when_empty(problem):
    """An early exit has a bare `return`."""
    if problem.k == 0 or problem.n == 0:
        return None
    return greedy(problem.value, range(problem.n), problem.k)


def returns_pairs(problem):
    """Returns (element, value) pairs instead of elements."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    return [(u, problem.value(chosen[: step + 1])) for step, u in enumerate(chosen)]


def uses_up_its_costs(problem):
    """Takes each chosen element out of the caller's list."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    for element in chosen:
        problem.costs[element] = float("inf")
    return chosen


RATIO = {"ratio": "1-1/e"}
HALF = {"constraint": "knapsack", "ratio": 0.5}

BUGS = [
    (runs_out_of_elements, RATIO, "crash"),
    (rejects_budget_above_n, HALF, "crash"),
    (divides_by_zero_cost, HALF, "crash"),
    (segfaults_on_zero_over_zero, HALF, "segfault"),
    (exits_when_nothing_gains, RATIO, "crash"),
    (hangs_on_zero_cost, HALF, "hang"),
    (floods_the_output, RATIO, "flood"),
    (returns_none_when_empty, RATIO, "malformed"),
    (returns_pairs, RATIO, "malformed"),
    (uses_up_its_costs, {"deterministic": True}, "changed-input"),
]

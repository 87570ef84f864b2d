"""Maximizers for a cardinality constraint, each with one bug that its docstring names."""

import heapq
import random

import numpy as np

from conformance.programs.common import facility_value, greedy, stochastic_greedy


def stale_gains_among_duplicates(problem):
    """Lazy greedy trusts a stale bound that equals the gain of the previous pick."""
    chosen, current, previous = [], problem.value([]), None
    heap = [(current - problem.value([u]), u, 0) for u in range(problem.n)]
    heapq.heapify(heap)
    while heap and len(chosen) < problem.k:
        loss, u, evaluated_at = heapq.heappop(heap)
        if evaluated_at == len(chosen) or loss == previous:
            chosen.append(u)
            current, previous = problem.value(chosen), loss
        else:
            heapq.heappush(heap, (current - problem.value([*chosen, u]), u, len(chosen)))
    return chosen


def refreshes_only_once(problem):
    """Lazy greedy marks a gain as fresh with a flag that later picks never clear."""
    chosen, current = [], problem.value([])
    heap = [(current - problem.value([u]), u, False) for u in range(problem.n)]
    heapq.heapify(heap)
    while heap and len(chosen) < problem.k:
        _, u, fresh = heapq.heappop(heap)
        if fresh:
            chosen.append(u)
            current = problem.value(chosen)
        else:
            heapq.heappush(heap, (current - problem.value([*chosen, u]), u, True))
    return chosen


def repeats_at_zero_gain(problem):
    """Chosen elements stay candidates, because their gain is 0 anyway."""
    chosen = []
    for _ in range(min(problem.k, problem.n)):
        chosen.append(max(range(problem.n), key=lambda u: problem.value(list({*chosen, u}))))
    return chosen


def keeps_the_sentinel(problem):
    """When no gain is positive, the initial -1 is appended."""
    chosen = []
    for _ in range(min(problem.k, problem.n)):
        best, top = -1, problem.value(chosen)
        for u in range(problem.n):
            if u not in chosen and (after := problem.value([*chosen, u])) > top:
                best, top = u, after
        chosen.append(best)
        if best < 0:
            break
    return chosen


def one_too_many(problem):
    """The loop runs while len(chosen) <= k."""
    return greedy(problem.value, range(problem.n), problem.k + 1)


def one_too_few(problem):
    """The loop is `for step in range(1, k)`."""
    return greedy(problem.value, range(problem.n), problem.k - 1)


def ignores_last_element(problem):
    """An inclusive upper bound was ported to an exclusive one."""
    return greedy(problem.value, range(problem.n - 1), problem.k)


def one_based_indices(problem):
    """Labels start at 1 and are not converted back."""
    labels = range(1, problem.n + 1)
    return greedy(lambda chosen: problem.value([u - 1 for u in chosen]), labels, problem.k)


def absolute_gain_tolerance(problem):
    """A gain under 1e-5 counts as zero, whatever the scale."""
    chosen = []
    for u in greedy(problem.value, range(problem.n), problem.k):
        if problem.value([*chosen, u]) - problem.value(chosen) < 1e-5:
            break
        chosen.append(u)
    return chosen


def truncates_values(problem):
    """Values are stored in an integer variable."""
    return greedy(lambda chosen: int(problem.value(chosen)), range(problem.n), problem.k)


def mask_overflow(problem):
    """Values are cached by a 64-bit mask, and the shift wraps as it does on x86."""
    cache = {}

    def value(chosen):
        mask = 0
        for u in chosen:
            mask |= 1 << (u & 63)
        if mask not in cache:
            cache[mask] = problem.value(chosen)
        return cache[mask]

    return greedy(value, range(problem.n), problem.k)


def transposed_similarity(problem):
    """Guesses the orientation from the shape, so a square matrix is read by columns."""
    similarity = np.array(problem.objective["similarity"], dtype=float, ndmin=2)
    if similarity.shape[1] == problem.n:
        similarity = similarity.T
    return greedy(facility_value(similarity), range(problem.n), problem.k)


def wrong_memory_order(problem):
    """A buffer in Fortran order is read in C order."""
    similarity = np.array(problem.objective["similarity"], dtype=float, ndmin=2)
    similarity = similarity.ravel(order="F").reshape(similarity.shape)
    return greedy(facility_value(similarity), range(problem.n), problem.k)


def ignores_coverage_weights(problem):
    """Counts the covered items."""
    sets = problem.objective["sets"]
    return greedy(
        lambda chosen: len({item for u in chosen for item in sets[u]}), range(problem.n), problem.k
    )


def reports_sum_of_gains(problem):
    """The reported value assumes f(∅) = 0."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    return {"elements": chosen, "value": problem.value(chosen) - problem.value([])}


def reports_stale_value(problem):
    """The reported value was computed before the last pick."""
    chosen = greedy(problem.value, range(problem.n), problem.k)
    return {"elements": chosen, "value": problem.value(chosen[:-1])}


def recomputes_the_base(problem):
    """Every gain asks for f(S) again, which doubles the queries."""

    def gain(extended):
        return problem.value(extended) - problem.value(extended[:-1])

    return greedy(gain, range(problem.n), problem.k)


def unseeded_ties(problem):
    """Ties are broken by a generator that nobody seeded."""
    return greedy(problem.value, random.Random().sample(range(problem.n), problem.n), problem.k)


def fixed_internal_seed(problem):
    """The seed is ignored, so every run overlooks the same elements."""
    return stochastic_greedy(problem, random.Random(1))


_VALUES = {}


def cache_outlives_the_call(problem):
    """A module-level cache tells instances apart only by their size."""

    def value(chosen):
        key = (problem.n, frozenset(chosen))
        if key not in _VALUES:
            _VALUES[key] = problem.value(chosen)
        return _VALUES[key]

    return greedy(value, range(problem.n), problem.k)


RATIO = {"ratio": "1-1/e"}

BUGS = [
    (stale_gains_among_duplicates, RATIO, "ratio"),
    (refreshes_only_once, {"matches": "greedy"}, "mismatch"),
    (repeats_at_zero_gain, RATIO, "repeated-element"),
    (keeps_the_sentinel, RATIO, "invalid-index"),
    (one_too_many, RATIO, "infeasible"),
    (one_too_few, RATIO, "ratio"),
    (ignores_last_element, RATIO, "ratio"),
    (one_based_indices, RATIO, "invalid-index"),
    (absolute_gain_tolerance, RATIO, "ratio"),
    (truncates_values, RATIO, "ratio"),
    (mask_overflow, RATIO, "ratio"),
    (transposed_similarity, {**RATIO, "objectives": ["facility_location"]}, "ratio"),
    (wrong_memory_order, {**RATIO, "objectives": ["facility_location"]}, "ratio"),
    (ignores_coverage_weights, {**RATIO, "objectives": ["coverage"]}, "ratio"),
    (reports_sum_of_gains, RATIO, "wrong-value"),
    (reports_stale_value, RATIO, "wrong-value"),
    (recomputes_the_base, {**RATIO, "max_queries": "(k+1)*n+1"}, "queries"),
    (unseeded_ties, {**RATIO, "deterministic": True}, "nondeterministic"),
    (fixed_internal_seed, {"ratio": "1-1/e-eps", "randomized": True}, "ratio"),
    (cache_outlives_the_call, RATIO, "ratio"),
]

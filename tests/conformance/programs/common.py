"""Correct building blocks, in floats, shared by the programs that the checker is tried on.

Nothing here imports submax: these stand in for other people's code.
"""

import math
import operator
from types import SimpleNamespace


def altered(problem, **changes):
    """Return the problem as a program sees it after misreading some of its fields."""
    fields = ("n", "k", "costs", "budget", "epsilon", "seed", "value")
    return SimpleNamespace(**{name: getattr(problem, name) for name in fields} | changes)


def greedy(value, candidates, k):
    """Pick up to k candidates by largest gain; the earliest wins a tie."""
    chosen, left = [], list(candidates)
    while left and len(chosen) < k:
        best = max(left, key=lambda u: value([*chosen, u]))
        left.remove(best)
        chosen.append(best)
    return chosen


def stochastic_greedy(problem, generator):
    chosen, left = [], list(range(problem.n))
    while left and len(chosen) < problem.k:
        size = math.ceil(problem.n / problem.k * math.log(1 / problem.epsilon))
        sample = generator.sample(left, min(max(size, 1), len(left)))
        best = max(sample, key=lambda u: problem.value([*chosen, u]))
        left.remove(best)
        chosen.append(best)
    return chosen


def facility_value(similarity):
    """Return f for a numpy matrix whose row u is what element u offers."""
    return lambda chosen: float(similarity[list(chosen)].max(axis=0, initial=0).sum())


def cost(problem, elements):
    return sum(problem.costs[u] for u in elements)


def density(gain, price):
    return gain / price if price else math.inf


def density_greedy(problem, fits=operator.le, rank=density):
    """Return the greedy set, and each of its prefixes plus the fitting element of largest gain."""
    chosen, augmented, left = [], [], list(range(problem.n))
    while True:
        spent = cost(problem, chosen)
        left = [u for u in left if fits(spent + problem.costs[u], problem.budget)]
        if not left:
            return chosen, augmented
        current = problem.value(chosen)
        gains = {u: problem.value([*chosen, u]) - current for u in left}
        augmented.append([*chosen, max(left, key=gains.get)])
        best = max(left, key=lambda u: rank(gains[u], problem.costs[u]))
        left.remove(best)
        chosen.append(best)


def greedy_plus_max(problem, fits=operator.le, rank=density):
    chosen, augmented = density_greedy(problem, fits, rank)
    return max([chosen, *augmented], key=problem.value)


def free_elements(problem):
    return [u for u in range(problem.n) if problem.costs[u] == 0]


def priced_elements(problem):
    return [u for u in range(problem.n) if 0 < problem.costs[u] <= problem.budget]


def estimate(problem, scan):
    """Algorithm 4: return Γ with Γ ≤ OPT ≤ 8Γ."""
    kept = free_elements(problem)
    current = problem.value(kept)
    for u in scan:
        after = problem.value([*kept, u])
        if (after - current) * problem.budget >= problem.costs[u] * current:
            kept.append(u)
            current = after
    return current / 4


def thresholds(start, stop, factor):
    while start > stop:
        yield start
        start *= factor


def schedule(gamma, epsilon, alpha=1):
    return thresholds(8 * alpha * gamma, (1 - epsilon) * gamma / math.e, 1 - epsilon)


def threshold_passes(problem, scan, taus):
    """Return the free elements, then the picks of one scan per threshold, in order."""
    chosen, spent = free_elements(problem), 0
    current, taken = problem.value(chosen), set()
    for tau in taus:
        for u in scan:
            if u in taken or spent + problem.costs[u] > problem.budget:
                continue
            after = problem.value([*chosen, u])
            if after - current >= tau * (problem.costs[u] / problem.budget):
                chosen.append(u)
                taken.add(u)
                current, spent = after, spent + problem.costs[u]
    return chosen


def fast_threshold(problem, alpha=1, reverse=False):
    """Algorithm 1."""
    scan = sorted(priced_elements(problem), reverse=reverse)
    gamma = estimate(problem, scan)
    return threshold_passes(problem, scan, schedule(gamma, problem.epsilon, alpha))


def singletons(problem):
    free = free_elements(problem)
    return [[*free, u] for u in priced_elements(problem)]


def augmented_snapshots(problem, order):
    priced, share = priced_elements(problem), problem.epsilon
    while share <= 1:
        prefix, spent = [], 0
        for u in order:
            if spent + problem.costs[u] > share * problem.budget:
                break
            prefix.append(u)
            spent += problem.costs[u]
        outside = sorted(set(priced) - set(prefix))
        extended = [[*prefix, u] for u in outside if spent + problem.costs[u] <= problem.budget]
        yield max(extended, key=problem.value, default=prefix)
        share *= 1 + problem.epsilon


def post_process(problem, order):
    """The second half of Algorithm 2."""
    candidates = [order, *singletons(problem), *augmented_snapshots(problem, order)]
    return {"elements": max(candidates, key=problem.value), "order": order}

"""Knapsack and threshold maximizers, each with one bug that its docstring names."""

import math
import operator

from conformance.programs import common
from conformance.programs.common import altered, greedy_plus_max


def ignores_costs(problem):
    """Spends the budget as if every element cost 1."""
    return common.greedy(problem.value, range(problem.n), problem.budget // 1)


def falls_for_cheap_decoy(problem):
    """Density greedy alone, with no look at valuable expensive elements."""
    return common.density_greedy(problem)[0]


def greedy_or_best_singleton(problem):
    """Right for modular functions, but under 0.49 on some coverage functions."""
    chosen, augmented = common.density_greedy(problem)
    return max([chosen, *augmented[:1]], key=problem.value)


def splits_the_budget(problem):
    """Two stages get half of the budget each, so a large element fits in neither."""
    first = greedy_plus_max(altered(problem, budget=problem.budget / 2))
    second = greedy_plus_max(
        altered(
            problem,
            budget=problem.budget / 2,
            value=lambda chosen: problem.value(list({*first, *chosen})),
        )
    )
    return list(dict.fromkeys(first + second))


def drops_free_elements(problem):
    """Avoids dividing by zero by never taking an element of cost 0."""
    costs = [price or math.inf for price in problem.costs]
    return greedy_plus_max(altered(problem, costs=costs))


def strict_budget(problem):
    """Refuses an exact fit."""
    return greedy_plus_max(problem, fits=operator.lt)


def absolute_budget_tolerance(problem):
    """Allows 1e-9 over the budget, whatever the scale."""
    return greedy_plus_max(problem, fits=lambda total, budget: total <= budget + 1e-9)


def relative_budget_tolerance(problem):
    """Accepts a near miss, with numpy.isclose's default relative tolerance."""
    return greedy_plus_max(problem, fits=lambda total, budget: total <= budget * (1 + 1e-5))


def truncates_costs(problem):
    """Costs are stored in an integer array."""
    return greedy_plus_max(altered(problem, costs=[int(price) for price in problem.costs]))


def oversize_singleton(problem):
    """The best singleton is not checked against the budget."""
    return max([greedy_plus_max(problem), *([u] for u in range(problem.n))], key=problem.value)


def accumulates_shares(problem):
    """Adds up 1/k in floats, which passes 1 at the k-th element for k = 9, 11, 18, ..."""
    if problem.k == 0:
        return []
    scan = range(problem.n)
    taus = common.schedule(common.estimate(problem, scan), problem.epsilon)
    shares = altered(problem, costs=[1 / problem.k] * problem.n, budget=1.0)
    return common.threshold_passes(shares, scan, taus)


def _with_schedule(problem, taus):
    scan = common.priced_elements(problem)
    return common.threshold_passes(problem, scan, taus(common.estimate(problem, scan)))


def halves_the_threshold(problem):
    """Lowers τ by a factor of 2, whatever ε is."""
    last = (1 - problem.epsilon) / math.e
    return _with_schedule(problem, lambda gamma: common.thresholds(8 * gamma, last * gamma, 0.5))


def divides_the_threshold(problem):
    """Divides τ by 1 + ε instead of multiplying it by 1 - ε."""
    last, factor = (1 - problem.epsilon) / math.e, 1 / (1 + problem.epsilon)
    return _with_schedule(problem, lambda gamma: common.thresholds(8 * gamma, last * gamma, factor))


def stops_too_early(problem):
    """Multiplies the last threshold by e instead of dividing it."""
    factor = 1 - problem.epsilon
    return _with_schedule(
        problem, lambda gamma: common.thresholds(8 * gamma, factor * gamma * math.e, factor)
    )


def forgets_the_warm_start(problem):
    """The free elements are in the answer, but gains are measured without them."""

    def value(chosen):
        return problem.value([u for u in chosen if problem.costs[u] > 0])

    return common.fast_threshold(altered(problem, value=value))


def no_post_processing(problem):
    """Algorithm 2 returns the set of Algorithm 1."""
    return common.fast_threshold(problem, 1 / problem.epsilon)


def no_snapshots(problem):
    """Algorithm 2 tries the singletons but not the augmented prefixes."""
    order = common.fast_threshold(problem, 1 / problem.epsilon)
    best = max([order, *common.singletons(problem)], key=problem.value)
    return {"elements": best, "order": order}


def default_alpha(problem):
    """Algorithm 2 calls Algorithm 1 with α = 1 instead of 1/ε."""
    return common.post_process(problem, common.fast_threshold(problem))


KNAPSACK = {"constraint": "knapsack"}
HALF = {**KNAPSACK, "ratio": 0.5}

BUGS = [
    (ignores_costs, HALF, "infeasible"),
    (falls_for_cheap_decoy, HALF, "ratio"),
    (greedy_or_best_singleton, {**KNAPSACK, "ratio": 0.49}, "ratio"),
    (splits_the_budget, HALF, "ratio"),
    (drops_free_elements, HALF, "ratio"),
    (strict_budget, HALF, "ratio"),
    (absolute_budget_tolerance, HALF, "infeasible"),
    (relative_budget_tolerance, HALF, "infeasible"),
    (truncates_costs, HALF, "infeasible"),
    (oversize_singleton, HALF, "infeasible"),
    (accumulates_shares, {"matches": "fast-threshold"}, "mismatch"),
    (halves_the_threshold, {"lemmas": "fast-threshold"}, "lemma"),
    (divides_the_threshold, {"matches": "fast-threshold"}, "mismatch"),
    (stops_too_early, {"lemmas": "fast-threshold"}, "lemma"),
    (forgets_the_warm_start, {**KNAPSACK, "matches": "fast-threshold"}, "mismatch"),
    (no_post_processing, {**KNAPSACK, "ratio": "1/2-eps"}, "ratio"),
    (no_snapshots, {**KNAPSACK, "matches": "fast-threshold-post"}, "mismatch"),
    (default_alpha, {**KNAPSACK, "matches": "fast-threshold-post"}, "mismatch"),
]

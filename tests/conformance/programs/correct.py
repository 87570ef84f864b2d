"""Correct maximizers in different styles and with different tie-breaks. None may be accused."""

import heapq
import random

import numpy as np

from conformance.programs import common


def greedy_last_tie(problem):
    chosen = []
    for _ in range(min(problem.k, problem.n)):
        outside = set(range(problem.n)) - set(chosen)
        chosen.append(max((problem.value([*chosen, u]), u) for u in outside)[1])
    return {"elements": chosen, "value": problem.value(chosen)}


def numpy_greedy(problem):
    """Never calls the oracle: all three kinds are facility location on some matrix."""
    if problem.kind not in ("modular", "coverage", "facility_location"):
        return {"unsupported": "needs an explicit objective"}
    if problem.n == 0:
        return []
    offers = _offers(problem.objective)
    served, chosen = np.zeros(offers.shape[1]), []
    for _ in range(min(problem.k, problem.n)):
        gains = np.maximum(offers - served, 0).sum(axis=1)
        gains[chosen] = -np.inf
        chosen.append(int(gains.argmax()))
        served = np.maximum(served, offers[chosen[-1]])
    return {"elements": chosen, "value": float(served.sum())}


def _offers(objective):
    if objective["kind"] == "facility_location":
        return np.array(objective["similarity"], dtype=float)
    if objective["kind"] == "modular":
        return np.diag(np.array(objective["weights"], dtype=float))
    sets = objective["sets"]
    items = 1 + max((item for covered in sets for item in covered), default=-1)
    weights = np.array(objective.get("weights") or [1] * items, dtype=float)
    offers = np.zeros((len(sets), len(weights)))
    for u, covered in enumerate(sets):
        offers[u, covered] = weights[covered]
    return offers


def lazy_greedy(problem):
    chosen, current = [], problem.value([])
    heap = [(current - problem.value([u]), u, 0) for u in range(problem.n)]
    heapq.heapify(heap)
    while heap and len(chosen) < problem.k:
        loss, u, evaluated_at = heapq.heappop(heap)
        if evaluated_at == len(chosen):
            chosen.append(u)
            current -= loss
        else:
            heapq.heappush(heap, (current - problem.value([*chosen, u]), u, len(chosen)))
    return chosen


def greedy_random_ties(problem):
    """Stops at zero gain, and returns its set sorted instead of in pick order."""
    generator, chosen = random.Random(problem.seed), set()
    while len(chosen) < problem.k:
        values = {u: problem.value([*chosen, u]) for u in range(problem.n) if u not in chosen}
        if not values or (top := max(values.values())) <= problem.value(list(chosen)):
            break
        chosen.add(generator.choice([u for u in values if values[u] == top]))
    return sorted(chosen)


def stochastic_greedy(problem):
    return common.stochastic_greedy(problem, random.Random(problem.seed))


def falling_thresholds(problem):
    """Badanidiyuru and Vondrák's threshold greedy."""
    chosen, current = [], problem.value([])
    top = max((problem.value([u]) - current for u in range(problem.n)), default=0)
    tau = top
    while top > 0 and tau >= problem.epsilon * top / problem.n:
        for u in range(problem.n):
            if len(chosen) < problem.k and u not in chosen:
                after = problem.value([*chosen, u])
                if after - current >= tau:
                    chosen.append(u)
                    current = after
        tau *= 1 - problem.epsilon
    return chosen


def algorithm_1(problem):
    return common.fast_threshold(problem)


def algorithm_1_knapsack(problem):
    order = common.fast_threshold(problem)
    return {"elements": sorted(order), "order": order}


def algorithm_1_reversed(problem):
    return common.fast_threshold(problem, reverse=True)


def algorithm_2(problem):
    return common.post_process(problem, common.fast_threshold(problem, 1 / problem.epsilon))


def algorithm_2_reversed(problem):
    order = common.fast_threshold(problem, 1 / problem.epsilon, reverse=True)
    return common.post_process(problem, order)


def greedy_plus_max(problem):
    return common.greedy_plus_max(problem)


GREEDY = {"ratio": "1-1/e", "matches": "greedy", "deterministic": True}
KNAPSACK = {"constraint": "knapsack"}

PROGRAMS = [
    (greedy_last_tie, {**GREEDY, "max_queries": "(k+1)*n+1"}),
    (numpy_greedy, {**GREEDY, "objectives": ["modular", "coverage", "facility_location"]}),
    (lazy_greedy, {**GREEDY, "max_queries": "(k+1)*n+1"}),
    (greedy_random_ties, {"ratio": "1-1/e"}),
    (stochastic_greedy, {"ratio": "1-1/e-eps", "randomized": True}),
    (falling_thresholds, {"ratio": "1-1/e-eps", "deterministic": True}),
    (algorithm_1, {"ratio": "1-1/e-eps", "matches": "fast-threshold"}),
    (algorithm_1_knapsack, {**KNAPSACK, "matches": "fast-threshold"}),
    (algorithm_1_reversed, {"ratio": "1-1/e-eps", "lemmas": "fast-threshold"}),
    (algorithm_2, {**KNAPSACK, "ratio": "1/2-eps", "matches": "fast-threshold-post"}),
    (algorithm_2_reversed, {**KNAPSACK, "ratio": "1/2-eps", "lemmas": "fast-threshold-post"}),
    (greedy_plus_max, {**KNAPSACK, "ratio": 0.5, "deterministic": True}),
]

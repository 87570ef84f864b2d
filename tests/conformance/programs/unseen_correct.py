"""Correct maximizers, model-written from the docs alone."""

import heapq
import math
import random

import numpy as np

from conformance.programs.unseen_gains import Facility, densest, edges, greedy, matrix, state_of
from submax_conformance import Unsupported


def integer_lazy_greedy(problem):
    """Lazy greedy for coverage, in Python's exact integers."""
    sets, weights = [set(s) for s in problem.objective["sets"]], problem.objective.get("weights")

    def weight(items):
        return len(items) if weights is None else sum(int(weights[i]) for i in items)

    heap = sorted((-weight(items), u, 0) for u, items in enumerate(sets))
    covered, picks = set(), []
    while heap and len(picks) < problem.k:
        _, u, stamp = heapq.heappop(heap)
        if stamp == len(picks):
            covered |= sets[u]
            picks.append(u)
        else:
            heapq.heappush(heap, (-weight(sets[u] - covered), u, len(picks)))
    return {"elements": picks, "order": picks, "value": weight(covered)}


def cityblock_medoids(problem):
    """Greedy facility location on distances taken directly from the points."""
    points = matrix(problem.points)
    distances = np.array([np.abs(points - point).sum(axis=1) for point in points])
    state = Facility(distances.max() - distances)
    return greedy(problem, state.gains, state.add)


def stochastic_greedy(problem):
    """The best of a fresh sample of (n/k) ln(1/eps) elements, k times."""
    state, rng = state_of(problem), random.Random(problem.seed)
    left, picks = list(range(problem.n)), []
    for _ in range(min(problem.k, problem.n)):
        size = math.ceil(problem.n / problem.k * math.log(1 / problem.epsilon))
        u = max(rng.sample(left, min(size, len(left))), key=state.gain)
        left.remove(u)
        state.add(u)
        picks.append(u)
    return picks


def greedy_plus_max(problem):
    """The best prefix of density greedy plus the largest gain that fits."""
    state, costs = state_of(problem), np.array(problem.costs, dtype=float)
    left, picks, spent, value = np.arange(problem.n), [], 0.0, 0.0
    best, best_value = [], 0.0
    while len(left := left[spent + costs[left] <= problem.budget]):
        gains = state.gains()
        extra = int(left[gains[left].argmax()])
        if value + gains[extra] >= best_value:
            best, best_value = [*picks, extra], value + gains[extra]
        u = densest(gains, costs, left)
        value, spent, left = value + gains[u], spent + costs[u], left[left != u]
        state.add(u)
        picks.append(u)
    return {"elements": best, "value": float(best_value)}


def cholesky_greedy(problem):
    """Greedy log-det by incremental Cholesky. It declines kernels too large for doubles."""
    kernel = problem.objective.get("alpha", 1) * matrix(problem.objective["kernel"])
    if kernel.max(initial=0) > 1e7:
        raise Unsupported("I + alpha * kernel may be ill-conditioned")
    residual, picks = kernel.diagonal().copy(), []
    rows = np.zeros((min(problem.k, problem.n), problem.n))

    def add(u):
        done = rows[: len(picks)]
        row = (kernel[u] - done[:, u] @ done) / math.sqrt(1 + residual[u])
        rows[len(picks)] = row
        residual[:] = np.maximum(residual - row * row, 0)
        picks.append(u)

    return greedy(problem, residual.copy, add)


def exact_double_greedy(problem):
    """Double greedy on adjacency lists, with each comparison summed exactly."""
    leaving, entering = ([[] for _ in range(problem.n)] for _ in range(2))
    for u, v, weight in edges(problem.objective):
        leaving[u].append((v, weight))
        entering[v].append((u, weight))
    low, high = [0] * problem.n, [1] * problem.n
    for u in range(problem.n):
        terms = [weight * (2 - low[v] - high[v]) for v, weight in leaving[u]]
        terms += [-weight * (low[v] + high[v]) for v, weight in entering[u]]
        low[u] = high[u] = int(math.fsum(terms) >= 0)
    return [u for u in range(problem.n) if low[u]]

"""Faulty maximizers for knapsacks, matroids and cuts, model-written from the docs alone."""

import random
from collections import Counter

import numpy as np

from conformance.programs.unseen_gains import densest, edges, state_of
from submax_conformance import Unsupported


def singleton_checked_late(problem):
    """Finds the best singleton before asking if it fits, so an oversized one hides the next."""
    state, costs = state_of(problem), np.array(problem.costs, dtype=float)
    singles, left = state.gains(), np.arange(problem.n)
    picks, room, value = [], problem.budget, 0.0
    while len(left := left[costs[left] <= room]):
        u = densest(state.gains(), costs, left)
        value, room, left = value + state.gain(u), room - costs[u], left[left != u]
        state.add(u)
        picks.append(u)
    if problem.n and singles.max() > value and costs[singles.argmax()] <= problem.budget:
        return [int(singles.argmax())]
    return picks


def single_precision_spending(problem):
    """Adds up the spent budget in a float, where small costs vanish beside a large one."""
    state, costs = state_of(problem), np.array(problem.costs, dtype=float)
    left, picks, spent = np.arange(problem.n), [], np.float32(0)
    while len(left := left[float(spent) + costs[left] <= problem.budget]):
        u = densest(state.gains(), costs, left)
        spent, left = np.float32(float(spent) + costs[u]), left[left != u]
        state.add(u)
        picks.append(u)
    return picks


def cross_multiplied_densities(problem):
    """Compares densities by cross products in a signed 64-bit integer, which wraps."""

    def product(a, b):
        return (int(a) * int(b) + 2**63) % 2**64 - 2**63

    state, costs = state_of(problem), problem.costs
    left, picks, room = list(range(problem.n)), [], problem.budget
    while left := [u for u in left if costs[u] <= room]:
        gains, best = state.gains(), left[0]
        for u in left[1:]:
            if product(gains[u], costs[best]) > product(gains[best], costs[u]):
                best = u
        left.remove(best)
        room -= costs[best]
        state.add(best)
        picks.append(best)
    return picks


def augments_after_the_pick(problem):
    """Augments Greedy+Max's prefix after each pick, so the empty prefix is never augmented."""
    state, costs = state_of(problem), np.array(problem.costs, dtype=float)
    picks, room, value, best = [], problem.budget, 0.0, (0.0, [])
    left, gains = np.flatnonzero(costs <= room), state.gains()
    while len(left):
        u = densest(gains, costs, left)
        value, room = value + gains[u], room - costs[u]
        state.add(u)
        picks.append(u)
        left, gains = left[(left != u) & (costs[left] <= room)], state.gains()
        if len(left):
            extra = int(left[gains[left].argmax()])
            best = max(best, (value + gains[extra], [*picks, extra]))
    return max(best, (value, picks))[1]


def matroid_greedy(problem, allows, record):
    if problem.knapsacks:
        raise Unsupported("matroids only")
    state, left, picks = state_of(problem), list(range(problem.n)), []
    while left := [u for u in left if allows(u)]:
        u = max(left, key=state.gain)
        left.remove(u)
        state.add(u)
        record(u)
        picks.append(u)
    return picks


def union_of_vertices(problem):
    """Links an edge's end, not that end's root, so a tree splits and a cycle gets through."""
    forests = [(matroid["edges"], {}) for matroid in problem.matroids]

    def root(parent, vertex):
        while vertex in parent:
            vertex = parent[vertex]
        return vertex

    def allows(u):
        return all(root(up, ends[u][0]) != root(up, ends[u][1]) for ends, up in forests)

    def record(u):
        for ends, up in forests:
            up[ends[u][0]] = root(up, ends[u][1])

    return matroid_greedy(problem, allows, record)


def shared_group_counts(problem):
    """Keys its counters by group alone, so the partitions use up each other's limits."""
    used = Counter()

    def allows(u):
        return all(used[m["groups"][u]] < m["limits"][m["groups"][u]] for m in problem.matroids)

    def record(u):
        used.update({m["groups"][u] for m in problem.matroids})

    return matroid_greedy(problem, allows, record)


def double_greedy(weights, keeps):
    low, high = np.zeros(len(weights)), np.ones(len(weights))
    for u in range(len(weights)):
        keep = weights[u] @ (1 - low) - weights[:, u] @ low
        drop = weights[:, u] @ high - weights[u] @ (1 - high)
        low[u] = high[u] = keeps(keep, drop)
    return np.flatnonzero(low).tolist()


def parallel_edges_overwrite(problem):
    """Assigns weights into the adjacency matrix, so only the last parallel edge counts."""
    weights = np.zeros((problem.n, problem.n))
    for u, v, weight in edges(problem.objective):
        weights[u, v] = weight
    return double_greedy(weights, lambda keep, drop: keep >= drop)


def short_rand(problem):
    """Tosses its coin as rand() % (a + b) < a, where RAND_MAX is only 32,767."""
    weights, rng = np.zeros((problem.n, problem.n)), random.Random(problem.seed)
    for u, v, weight in edges(problem.objective):
        weights[u, v] += weight

    def keeps(keep, drop):
        return drop <= 0 or (keep > 0 and rng.getrandbits(15) % int(keep + drop) < keep)

    return double_greedy(weights, keeps)

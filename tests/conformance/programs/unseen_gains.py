"""Incremental gains for the unseen programs, model-written from the docs alone."""

import numpy as np

ARRAYS = ["modular", "coverage", "facility_location"]


def matrix(rows):
    return np.array(rows, dtype=float) if len(rows) else np.zeros((0, 0))


def coverage(objective):
    """Each element's distinct items, renumbered from 0, and the items' weights."""
    number = {}
    sets = [[number.setdefault(i, len(number)) for i in set(row)] for row in objective["sets"]]
    weights = objective.get("weights")
    weights = [1 if weights is None else weights[i] for i in number]
    return [np.array(row, dtype=np.intp) for row in sets], np.array(weights, dtype=float)


def edges(objective):
    """A cut's arcs without loops, in both directions if it is undirected."""
    weights = objective.get("weights") or [1] * len(objective["edges"])
    arcs = [(u, v, float(w)) for (u, v), w in zip(objective["edges"], weights, strict=True)]
    if not objective.get("directed"):
        arcs += [(v, u, w) for u, v, w in arcs]
    return [arc for arc in arcs if arc[0] != arc[1]]


class Coverage:
    def __init__(self, sets, weights):
        self.sets, self.weights, self.left = sets, weights, weights.copy()

    def empty(self):
        return Coverage(self.sets, self.weights)

    def gain(self, u):
        return float(self.left[self.sets[u]].sum())

    def gains(self):
        return np.array([self.gain(u) for u in range(len(self.sets))])

    def add(self, u):
        self.left[self.sets[u]] = 0


class Modular:
    def __init__(self, weights):
        self.weights, self.left = weights, weights.copy()

    def empty(self):
        return Modular(self.weights)

    def gain(self, u):
        return float(self.left[u])

    def gains(self):
        return self.left.copy()

    def add(self, u):
        self.left[u] = 0


class Facility:
    def __init__(self, similarity):
        self.similarity, self.best = similarity, np.zeros(similarity.shape[1])

    def empty(self):
        return Facility(self.similarity)

    def gain(self, u):
        return float(np.maximum(self.similarity[u] - self.best, 0).sum())

    def gains(self):
        return np.maximum(self.similarity - self.best, 0).sum(axis=1)

    def add(self, u):
        self.best = np.maximum(self.best, self.similarity[u])


def state_of(problem):
    if problem.kind == "modular":
        return Modular(np.array(problem.objective["weights"], dtype=float))
    if problem.kind == "coverage":
        return Coverage(*coverage(problem.objective))
    return Facility(matrix(problem.objective["similarity"]))


def greedy(problem, gains, add):
    picks = []
    for _ in range(min(problem.k, problem.n)):
        scores = gains()
        scores[picks] = -np.inf
        picks.append(int(scores.argmax()))
        add(picks[-1])
    return picks


def densest(gains, costs, candidates):
    """The candidate of largest gain per cost. Logarithms keep the quotient in range."""
    free = candidates[costs[candidates] == 0]
    if len(free):
        return int(free[0])
    with np.errstate(divide="ignore"):
        return int(candidates[(np.log(gains[candidates]) - np.log(costs[candidates])).argmax()])

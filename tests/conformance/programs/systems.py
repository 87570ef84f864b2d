"""Maximizers for set systems: one correct, and others with one bug each."""

import submax
from submax_conformance import Unsupported


def _greedy(problem, is_feasible):
    chosen = []
    while options := [u for u in range(problem.n) if u not in chosen and is_feasible([*chosen, u])]:
        chosen.append(max(options, key=lambda u: problem.value([*chosen, u])))
    return chosen


def _only(problem, **parts):
    zeros = {"kind": "modular", "weights": [0] * problem.n}
    document = {"format": 1, "objective": zeros, "constraint": problem.constraint | parts}
    return submax.instance_from_json(document).constraint.is_feasible


def greedy(problem):
    if problem.knapsacks:
        raise Unsupported("knapsacks")
    return _greedy(problem, problem.is_feasible)


def greedy_with_knapsacks(problem):
    return _greedy(problem, problem.is_feasible)


def first_matroid_only(problem):
    return _greedy(problem, _only(problem, matroids=problem.matroids[:1]))


def first_knapsack_only(problem):
    return _greedy(problem, _only(problem, knapsacks=problem.knapsacks[:1]))


def sees_only_short_cycles(problem):
    def is_feasible(chosen):
        pairs = ([u, chosen[-1]] for u in chosen)
        others = [matroid for matroid in problem.matroids if matroid["kind"] != "graphic"]
        return all(map(problem.is_feasible, pairs)) and _only(problem, matroids=others)(chosen)

    return _greedy(problem, is_feasible)


def reference(name):
    return lambda problem: submax.solve(problem.instance, name, epsilon=problem.epsilon).elements

"""Seeded problems as plain data, rich in ties, exact fits, free elements and overflows."""

from dataclasses import dataclass, field
from fractions import Fraction as F
from functools import cache

EPSILONS = [F(1, 2), F(1, 2), F(1, 3), F(1, 4), F(3, 10), F(2, 3), F(1, 10)]


@dataclass
class Problem:
    """Weighted coverage or a directed cut, under knapsacks and limits on groups of elements."""

    kind: str
    n: int
    epsilon: F
    terms: list
    """(weight, heads, tails): earned if the set meets the heads and misses the tails."""
    offset: F
    knapsacks: list = field(default_factory=list)
    """(costs, budget)"""
    limits: list = field(default_factory=list)
    """(members, limit)"""
    initial: list = field(default_factory=list)

    def __post_init__(self):
        self.function = cache(self._value)

    def _value(self, S):
        return self.offset + sum(w for w, heads, tails in self.terms if S & heads and not S & tails)

    def independent(self, S):
        return all(len(members & {*self.initial, *S}) <= limit for members, limit in self.limits)

    def affordable(self, S):
        return all(sum(c[u] for u in [*self.initial, *S]) <= b for c, b in self.knapsacks)

    def feasible(self, S):
        return self.affordable(S) and self.independent(S)


def draw_problem(rng, kind, monotone=True):
    is_crowded = kind == "system" and rng.random() < 0.5
    n = rng.randint(7, 10) if is_crowded else rng.choice([0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 7, 8])
    scale = rng.choice([F(1), F(1), F(1, 7), F(1, 10**30), F(1000)])
    weights = rng.choice(
        [[8, 8, 7, 6], [12, 12, 9, 8, 6], range(60, 100)]
        if is_crowded
        else [[0, 1], [1, 2, 3], [0, 1, 2, 4, 8, 16, 32, 64, 128], range(13), range(200), [0]]
    )

    def some(chance):
        return {u for u in range(n) if rng.random() < chance}

    terms = [(scale * rng.choice(weights), {u}, set()) for u in some(1 if is_crowded else 0.9)]
    for _ in range(rng.randint(0, 4) if monotone else 2 * n):
        heads = some(0.4) if monotone else {rng.randrange(n)}
        tails = set() if monotone else {rng.randrange(n)}
        terms.append((scale * rng.choice(weights) / (4 if is_crowded else 1), heads, tails))
    offset = scale * rng.choice([0, 0, 0, 0, 1, 5])
    epsilon = rng.choice([F(1, 5), F(1, 4), F(1, 3)] if is_crowded else EPSILONS)
    problem = Problem(kind, n, epsilon, terms, offset)
    if kind == "cardinality":
        problem.knapsacks = [([F(1)] * n, F(rng.choice([1, 2, 3, rng.randint(0, n + 1)])))]
    elif kind == "knapsack":
        problem.knapsacks = [_draw_knapsack(rng, n, rng.choice(_COSTS))]
    elif kind == "system":
        menus = (
            [rng.choice(_SMALL_COSTS), _SLIGHT, _SLIGHT] if is_crowded else rng.sample(_COSTS, 3)
        )
        d = rng.randint(is_crowded, 3)
        problem.knapsacks = [_draw_knapsack(rng, n, menu) for menu in rng.sample(menus[:d], d)]
        problem.limits = [(some(0.4), rng.randint(0, 3)) for _ in range(rng.randint(0, 2))]
    for u in rng.sample(range(n), min(n, rng.choice([0, 0, 0, 0, 1, 2]))):
        problem.initial += [u] if problem.feasible([u]) else []
    return problem


# In twelfths of the budget.
_COSTS = [range(14), [1, 2, 3], [0, 3, 6, 9, 12], [4, 6, 8], [1, 1, 11, 12], [0, 0, 5, 7]]
_SMALL_COSTS = [[2, 3, 4], [3, 4, 4, 6], [4, 5, 6, 6, 7], [1, 2, 3], [3]]
_SLIGHT = [0, 0, 0, 0, 1, 1, 5]


def _draw_knapsack(rng, n, menu):
    unit = rng.choice([F(1), F(1, 12), F(1, 70)])
    budget = 12 if rng.random() < 0.97 else 0
    return [unit * rng.choice(menu) for _ in range(n)], unit * budget

"""Algorithms 4, 1 and 2, naively, on lists and fractions. Nothing here comes from submax.

Each function returns the fields of a trace. `cost` maps the elements, in order, to their shares
of a budget of 1. A pick is (element, gain, pass).
"""

from fractions import Fraction as F
from itertools import count, takewhile

E_ABOVE = F("2.718281828459045236")


class Counted:
    """S ↦ f(base ∪ S). `value` and `gain` are queries; a plain call is for what is known."""

    def __init__(self, function, base=()):
        self.function, self.base, self.queries = function, list(base), 0

    def __call__(self, S):
        return self.function(frozenset([*self.base, *S]))

    def value(self, S):
        self.queries += 1
        return self(S)

    def gain(self, u, S):
        return self.value([*S, u]) - self(S)


def total(cost, S):
    return sum(cost[u] for u in S)


def fitting(cost, S):
    return [u for u in cost if u not in S and total(cost, S) + cost[u] <= 1]


def falling(start, epsilon, goes_on):
    return takewhile(goes_on, (start * (1 - epsilon) ** i for i in count()))


def picks_of(f, S, start=0):
    return [(S[h], f(S[: h + 1]) - f(S[:h]), 0) for h in range(start, len(S))]


def algorithm_4(f, cost):
    S = []
    f.value(S)
    for u in cost:
        if f.gain(u, S) >= cost[u] * f(S):
            S.append(u)
    return S, f(S) / 4


def algorithm_1(f, cost, epsilon, alpha):
    scanned, gamma = algorithm_4(f, cost)
    S, picks = [], []
    f.value(S)
    floor = (1 - epsilon) * gamma / E_ABOVE
    for i, tau in enumerate(falling(8 * alpha * gamma, epsilon, lambda tau: tau > floor)):
        for u in cost:
            if u in fitting(cost, S) and (gain := f.gain(u, S)) >= tau * cost[u]:
                S.append(u)
                picks.append((u, gain, i))
    return {
        "elements": S,
        "picks": picks,
        "scanned": scanned,
        "estimate": gamma,
        "epsilon": epsilon,
        "alpha": alpha,
    }


def algorithm_2(f, cost, epsilon):
    run = algorithm_1(f, cost, epsilon, 1 / epsilon)
    S, snapshots = run["elements"], []
    f.value([])
    candidates = [S, max(([u] for u in cost), key=f.value, default=[])]
    for limit in takewhile(lambda x: x <= 1, (epsilon * (1 + epsilon) ** i for i in count())):
        h = max(h for h in range(len(S) + 1) if total(cost, S[:h]) <= limit)
        f.value(S[:h])
        added = max(fitting(cost, S[:h]), key=lambda u: f.gain(u, S[:h]), default=None)
        candidates.append(S[:h] if added is None else [*S[:h], added])
        snapshots.append((h, added, f(candidates[-1])))
    return run | {"elements": max(candidates, key=f), "snapshots": snapshots}

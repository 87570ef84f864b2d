"""Branch and bound that assumes only submodularity, under any constraint."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import numpy as np

from submax.accelerated.batches import BatchOracle
from submax.basics.numbers import exactly
from submax.constraints.budgets import Constraint
from submax.constraints.interface import most_to_gain
from submax.constraints.system import as_system
from submax.optimum.effort import Effort
from submax.optimum.fractional import fractional_bound

_Node = tuple[tuple[int, ...], list[int]]
"""A feasible set, and the elements that may still join it."""


class GeneralSearch:
    """Slower than `BranchAndBound`, which needs a monotone objective and one budget."""

    def __init__(self, oracle: BatchOracle, constraint: Constraint, work_limit: int) -> None:
        self._oracle, self._constraint = oracle, constraint
        self._effort = Effort(oracle.objective, work_limit)

    def search(self) -> tuple[int, ...]:
        """Return an optimal set. The first descent is greedy, which gives a value to prune with."""
        self._best: tuple[int, ...] = ()
        self._best_value = self._oracle.select().value
        self._effort.spend(self._oracle.objective.n)
        stack = [self._children((), self._oracle.elements)]
        while stack:
            if child := next(stack[-1], None):
                stack.append(self._children(*child))
            else:
                stack.pop()
        return self._best

    def _children(self, chosen: tuple[int, ...], candidates: list[int]) -> Iterator[_Node]:
        self._effort.visit(len(chosen), 2 * len(candidates))
        selection, members = self._oracle.select(chosen), (*self._oracle.base, *chosen)
        if selection.value > self._best_value:
            self._best, self._best_value = chosen, selection.value
        fitting = list(filter(self._constraint.room_beside(members).fits, candidates))
        answers = selection.gains(np.array(fitting, dtype=np.intp)).tolist()
        # An element that gains nothing here gains nothing beside more elements either.
        offers = sorted(zip(fitting, answers, strict=True), key=lambda offer: -offer[1])
        gains = {element: exactly(gain) for element, gain in offers if gain > 0}
        for element in list(gains):
            self._effort.spend(len(members) + len(gains))
            if selection.value + _relaxation(self._constraint, gains, members) <= self._best_value:
                return
            del gains[element]
            yield (*chosen, element), list(gains)


def _relaxation(
    constraint: Constraint, gains: Mapping[int, Fraction], chosen: Sequence[int]
) -> Fraction:
    """Bound the sum of these positive gains over any set that may join `chosen`.

    Each part of a system gives a bound of its own.
    """
    system = as_system(constraint)
    bounds = [most_to_gain(matroid, gains, chosen) for matroid in system.matroids]
    for knapsack in system.knapsacks:
        offers = [(gain, knapsack.cost(element)) for element, gain in gains.items()]
        free = sum(gain for gain, cost in offers if not cost)
        paid = (offer for offer in offers if offer[1])
        bounds.append(free + fractional_bound(paid, knapsack.room_beside(chosen).remaining))
    return min([sum(gains.values(), Fraction(0)), *bounds])

"""Depth-first search for an optimum, pruned by the fractional knapsack of the gains."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from submax.accelerated.batches import BatchOracle
from submax.accelerated.pool import Pool
from submax.basics.numbers import exactly
from submax.objectives.interface import is_integer_valued
from submax.optimum.effort import Effort

_Node = tuple[tuple[int, ...], list[int]]
"""A feasible set, and the elements that may still join it."""


class BranchAndBound:
    """Improves on a known feasible set until nothing left can beat the best."""

    def __init__(self, oracle: BatchOracle, pool: Pool, work_limit: int) -> None:
        self._oracle = oracle
        self._effort = Effort(oracle.objective, work_limit)
        self._effort.spend(len(pool.elements))
        costs = {element: pool.constraint.cost(element) for element in pool.elements.tolist()}
        # Whole-number costs are as exact as rational ones, and many times faster.
        unit = math.lcm(pool.budget.denominator, *{cost.denominator for cost in costs.values()})
        self._costs = {element: int(cost * unit) for element, cost in costs.items()}
        self._budget = int(pool.budget * unit)
        self._is_integral = is_integer_valued(oracle.objective)

    def search(self, incumbent: tuple[int, ...], ceiling: Fraction) -> tuple[int, ...]:
        """Return an optimal set, stopping early if one reaches the upper bound `ceiling`."""
        self._best, self._best_value = incumbent, self._oracle.select(incumbent).value
        stack = [self._children((), list(self._costs))]
        while stack and self._best_value < ceiling:
            child = next(stack[-1], None)
            if child is None:
                stack.pop()
            else:
                stack.append(self._children(*child))
        return self._best

    def _children(self, chosen: tuple[int, ...], candidates: list[int]) -> Iterator[_Node]:
        self._effort.visit(len(chosen), len(candidates))
        selection, costs = self._oracle.select(chosen), self._costs
        value, room = selection.value, self._budget - sum(costs[element] for element in chosen)
        if value > self._best_value:
            self._best, self._best_value = chosen, value
        answers = selection.gains(np.array(candidates, dtype=np.intp)).tolist()
        gains = {u: exactly(gain) for u, gain in zip(candidates, answers, strict=True) if gain > 0}
        unit = math.lcm(*{gain.denominator for gain in gains.values()})
        scaled = {u: gain.numerator * (unit // gain.denominator) for u, gain in gains.items()}
        # Two different densities differ by at least 1/room², so this integer key keeps their order.
        order = sorted(scaled, key=lambda u: -(scaled[u] * room * room // costs[u]))
        for position, element in enumerate(order):
            bound = value + self._most_to_gain(order[position:], scaled, room) / unit
            if (math.floor(bound) if self._is_integral else bound) <= self._best_value:
                return
            left = room - costs[element]
            yield (*chosen, element), [u for u in order[position + 1 :] if costs[u] <= left]

    def _most_to_gain(self, order: list[int], gains: dict[int, int], room: int) -> Fraction:
        total = 0
        for element in order:
            if self._costs[element] >= room:
                return total + Fraction(gains[element] * room, self._costs[element])
            total += gains[element]
            room -= self._costs[element]
        return Fraction(total)

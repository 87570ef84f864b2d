"""The elements of a system that are feasible alone, with weights that numpy can filter."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from submax.accelerated.pool import Pool
from submax.basics.arrays import Indices
from submax.constraints.system import as_system
from submax.instance import Instance
from submax.plain.oracle import IndependenceOracle
from submax.plain.unit_system import UnitSystem


class SystemPool:
    """The accelerated counterpart of `plain.unit_system.normalize_system`."""

    def __init__(self, instance: Instance, initial: Sequence[int] = ()) -> None:
        self.system, self.base = as_system(instance.constraint), tuple(initial)
        self.knapsacks = [
            Pool(Instance(instance.objective, knapsack), initial)
            for knapsack in self.system.knapsacks
        ]
        elements = np.setdiff1d(np.arange(instance.n), np.array(initial, dtype=np.intp))
        self.rounded_weights = np.zeros(instance.n)
        for knapsack in self.knapsacks:
            elements = knapsack.fitting(elements, knapsack.budget)
            self.rounded_weights += knapsack.rounded_shares
        independence = IndependenceOracle(self.system, initial)
        fits = independence.start().fits
        self.elements: Indices = elements[np.fromiter(map(fits, elements.tolist()), bool)]
        self.unit = UnitSystem(_Shares(self.knapsacks), independence)

    def small(self, smallness: int) -> Indices:
        """Return the elements with no share above 1/λ."""
        elements = self.elements
        for knapsack in self.knapsacks:
            elements = knapsack.fitting(elements, knapsack.budget / smallness)
        return elements


class _Shares(dict[int, tuple[Fraction, ...]]):
    """Exact shares, worked out for the few elements that floats do not rule out."""

    def __init__(self, knapsacks: Sequence[Pool]) -> None:
        self._knapsacks = knapsacks

    def __missing__(self, element: int) -> tuple[Fraction, ...]:
        self[element] = tuple(pool.budget and pool.share(element) for pool in self._knapsacks)
        return self[element]

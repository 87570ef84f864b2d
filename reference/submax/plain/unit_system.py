"""Reduce a set system with knapsacks to the paper's: every budget is 1, and every element fits."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from submax.plain.oracle import IndependenceOracle


@dataclass(frozen=True)
class UnitSystem:
    """The elements that are feasible alone, each with its share of every budget."""

    shares: Mapping[int, tuple[Fraction, ...]]
    independence: IndependenceOracle

    def weight(self, element: int) -> Fraction:
        """Return w(u), the sum of its shares."""
        return sum(self.shares[element], Fraction(0))

    def is_big(self, element: int, smallness: int) -> bool:
        """Say whether some share is above 1/λ."""
        return any(smallness * share > 1 for share in self.shares[element])

    def fits(self, elements: Iterable[int]) -> bool:
        """Say whether a set is within every budget."""
        by_knapsack = zip(*(self.shares[element] for element in elements), strict=True)
        return all(sum(shares) <= 1 for shares in by_knapsack)


def normalize_system(independence: IndependenceOracle, elements: Iterable[int]) -> UnitSystem:
    """Drop what is infeasible alone, and scale by the budgets that the oracle's base leaves."""
    knapsacks, empty = independence.system.knapsacks, independence.start()
    budgets = [knapsack.room_beside(independence.base).remaining for knapsack in knapsacks]
    shares = {}
    for element in elements:
        prices = list(zip((knapsack.cost(element) for knapsack in knapsacks), budgets, strict=True))
        if all(cost <= budget for cost, budget in prices) and empty.fits(element):
            shares[element] = tuple(cost and cost / budget for cost, budget in prices)
    return UnitSystem(shares, independence)

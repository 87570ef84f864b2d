"""The words that conditions are stated in. None of them relies on the code under proof."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import TypeVar

from submax_proofs.contracts.problems import Elements, f
from submax_proofs.contracts.rational import rational

Option = TypeVar("Option")


class Budgeted:
    """Concrete costs and a budget, with the feasible sets listed once for all paths."""

    def __init__(self, costs: Sequence[int], budget: int) -> None:
        self.costs, self.budget = costs, budget
        self.feasible_sets = [
            subset for subset in subsets(range(len(costs))) if total(costs, subset) <= budget
        ]

    def allows(self, answer: Elements) -> bool:
        """Say whether the answer is a feasible set, with no element twice."""
        return tuple(sorted(answer)) in self.feasible_sets

    def reaches(self, values: Sequence[int], value: Fraction, ratio: Fraction) -> bool:
        """Say whether value ≥ ratio·OPT."""
        return all(value >= f(values, rival) * ratio for rival in self.feasible_sets)

    def is_optimal(self, values: Sequence[int], chosen: Elements) -> bool:
        """Say whether f(chosen) ≥ OPT."""
        return self.reaches(values, f(values, chosen), rational(1))


def total(numbers: Sequence[int], elements: Iterable[int]) -> int:
    """Add up the elements' costs, or their gains."""
    return sum(numbers[element] for element in elements)


def subsets(elements: Sequence[int]) -> list[Elements]:
    """Return every subset, smallest first."""
    return [subset for size in range(len(elements) + 1) for subset in combinations(elements, size)]


def is_monotone_submodular(values: Sequence[int]) -> bool:
    """Say whether f(∅) ≥ 0, no gain is negative, and no gain rises when one element is added."""
    bits = [1 << element for element in range(len(values).bit_length() - 1)]
    conditions = [values[0] >= 0]
    for mask, value in enumerate(values):
        outside = [bit for bit in bits if not mask & bit]
        conditions += [values[mask | bit] >= value for bit in outside]
        conditions += [
            values[mask | bit] - value >= values[mask | other | bit] - values[mask | other]
            for bit, other in combinations(outside, 2)
        ]
    return all(conditions)


def choose(options: Sequence[Option], index: int) -> Option:
    """Return `options[index]` as a concrete object, on a path of its own for each index."""
    return next(option for position, option in enumerate(options) if position == index)

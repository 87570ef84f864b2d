"""How much a constraint lets a set gain, if the gains of its new elements simply added up."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from submax.constraints.budgets import Constraint
from submax.constraints.system import as_system
from submax.optimum.fractional import fractional_bound


def most_to_gain(
    constraint: Constraint, gains: Mapping[int, Fraction], chosen: Sequence[int]
) -> Fraction:
    """Bound the sum of these positive gains over any set that may join `chosen`.

    Each part of a system gives a bound of its own.
    """
    system = as_system(constraint)
    bounds = [matroid._most_to_gain(gains, chosen) for matroid in system.matroids]
    for knapsack in system.knapsacks:
        offers = [(gain, knapsack.cost(element)) for element, gain in gains.items()]
        free = sum(gain for gain, cost in offers if not cost)
        paid = (offer for offer in offers if offer[1])
        bounds.append(free + fractional_bound(paid, knapsack.room_beside(chosen).remaining))
    return min([sum(gains.values(), Fraction(0)), *bounds])

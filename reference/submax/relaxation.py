"""How much a constraint lets a set gain, if the gains of its new elements simply added up."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from submax.constraints import Constraint
from submax.plain.fractional import fractional_bound


def most_to_gain(
    constraint: Constraint, gains: Mapping[int, Fraction], chosen: Sequence[int]
) -> Fraction:
    """Bound the sum of these positive gains over any set that may join `chosen`."""
    offers = [(gain, constraint.cost(element)) for element, gain in gains.items()]
    free = sum(gain for gain, cost in offers if not cost)
    paid = (offer for offer in offers if offer[1])
    return free + fractional_bound(paid, constraint.budget - constraint.total_cost(chosen))

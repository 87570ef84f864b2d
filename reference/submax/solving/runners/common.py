"""What several runners need."""

import math
from fractions import Fraction

from submax.basics.errors import LimitError
from submax.instance import Instance
from submax.plain.knapsack import UnitKnapsack, normalize
from submax.solving.settings import Settings

_PLAIN_QUERY_LIMIT = 3 * 10**7


def unit_knapsack(instance: Instance, settings: Settings) -> UnitKnapsack:
    costs = [instance.constraint.cost(element) for element in range(instance.n)]
    return normalize(costs, instance.constraint.budget, settings.initial)


def refuse_endless_run(n: int, epsilon: Fraction, spread: Fraction, runs: int = 1) -> None:
    """Refuse too many passes, one by one over n elements, as a threshold falls by this factor.

    A query costs about as much again for every 500 passes, as exact thresholds lengthen.
    """
    passes = (math.log(spread.numerator or 1) - math.log(spread.denominator)) / epsilon
    if runs * n * passes * (1 + passes / 500) > _PLAIN_QUERY_LIMIT:
        raise LimitError(
            f"epsilon: the plain form would pass its limit of {_PLAIN_QUERY_LIMIT:,} steps "
            f"on {n} elements; use an accelerated algorithm or a larger epsilon"
        )

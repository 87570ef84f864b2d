"""An upper bound on the optimum that takes polynomial time, for any instance."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

import numpy as np

from submax.accelerated.pool import Pool
from submax.arrays import SMALLEST_SAFE, Indices, Values, is_exact
from submax.instance import Instance
from submax.numbers import RELATIVE_TOLERANCE, Value, exactly, nearest_float
from submax.objectives.base import Objective, Selection, element_list
from submax.plain.fractional import fractional_bound
from submax.relaxation import most_to_gain
from submax.settings import read_initial

_PREFIXES = 8


def upper_bound(
    instance: Instance, elements: Sequence[int] = (), *, initial: Sequence[int] = ()
) -> Value:
    """Return a number that no feasible set (containing `initial`) is worth more than.

    For every set A, OPT ≤ f(A) + the best fractional knapsack of the gains f(u|A). This is the
    least such bound over a few prefixes A of `elements`, and f of everything that fits. It is
    tightest when `elements` is a good answer in pick order, but is valid for any. If f is not
    monotone, only A = `initial` gives a bound.
    """
    objective, base = instance.objective, read_initial(initial, instance)
    order = element_list(elements, instance.n, "elements")
    if instance._is_monotone_knapsack:
        pool = Pool(instance, base)
        base, gain_beside = pool.base, partial(_most_to_gain, pool=pool)
        bound = exactly(objective._value(sorted([*base, *pool.elements.tolist()])))
    else:
        gain_beside = partial(_most_to_gain_in_general, instance=instance, base=base)
        bound = exactly(objective._largest_value())
    anchor = objective.select(base)
    order = order if objective.is_monotone else []
    order = [element for element in order if element not in anchor]
    for length in sorted({len(order) * step // _PREFIXES for step in range(_PREFIXES + 1)}):
        for element in order[:length]:
            anchor.add(element)
        if exactly(anchor.value) >= bound:
            break
        bound = min(bound, exactly(anchor.value) + gain_beside(anchor))
    return round_up(bound, objective)


def round_up(bound: Fraction, objective: Objective) -> Value:
    """Express a bound in the objective's arithmetic so that it is still a bound."""
    if objective._is_integral:
        bound = Fraction(math.floor(bound))
    elif objective._rounds:
        bound *= 1 + RELATIVE_TOLERANCE
    if objective.is_exact:
        return bound
    rounded = nearest_float(bound)
    return rounded if rounded >= bound else math.nextafter(rounded, math.inf)


def _most_to_gain_in_general(
    anchor: Selection, instance: Instance, base: Sequence[int]
) -> Fraction:
    fits = instance.constraint.room_beside(base).fits
    outside = [element for element in range(instance.n) if element not in anchor and fits(element)]
    offers = zip(outside, anchor._gains(np.array(outside, dtype=np.intp)).tolist(), strict=True)
    gains = {element: exactly(gain) for element, gain in offers if gain > 0}
    return most_to_gain(instance.constraint, gains, base)


def _most_to_gain(anchor: Selection, pool: Pool) -> Fraction:
    outside = pool.elements[~np.isin(pool.elements, anchor.elements)]
    gains = anchor._gains(outside)
    useful = np.flatnonzero(gains > 0)
    useful = useful[_densest(gains[useful], pool.rounded_shares[outside[useful]])]
    offers = zip(gains[useful].tolist(), outside[useful].tolist(), strict=True)
    cost = pool.constraint.cost
    return fractional_bound(((exactly(gain), cost(u)) for gain, u in offers), pool.budget)


def _densest(gains: Values, shares: Values) -> Indices:
    """Shortlist in floats a superset of what the exact fractional knapsack will take."""
    everything = np.arange(len(gains))
    if not gains.size or is_exact(gains) or shares.min() == 0:
        return everything
    densities = gains / gains.max() / shares
    order = np.argsort(-densities)
    last = np.searchsorted(np.cumsum(shares[order]), 1 + 1e-6)
    if last == len(order) or gains.min() / gains.max() < SMALLEST_SAFE:
        return everything
    return np.flatnonzero(densities >= densities[order[last]] * (1 - 1e-9))

"""Algorithm 3: greedy on the small elements that are dense enough, until a knapsack overflows."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from operator import add, attrgetter

from submax.plain.oracle import CountedSelection, Oracle
from submax.plain.trace import Attempt, Pick
from submax.plain.unit_system import UnitSystem

Floors = Mapping[int, Fraction]
"""For each small element, the least gain that makes it eligible: ρ·w(u)."""


def largest_gains(chosen: CountedSelection, system: UnitSystem, floors: Floors) -> Iterator[Pick]:
    """Add the eligible element of largest gain, until none is left."""
    independent = system.independence.start()
    while eligible := [
        Pick(element, gain)
        for element, floor in floors.items()
        if element not in chosen and independent.fits(element)
        if (gain := chosen.gain(element)) >= floor
    ]:
        best = max(eligible, key=attrgetter("gain"))
        chosen.add(best.element)
        independent.add(best.element)
        yield best


def gain_thresholds(largest: Fraction, n: int, epsilon: Fraction) -> Iterator[Fraction]:
    """Yield one threshold per pass, from M down to the first that is at most εM/n."""
    threshold = largest
    while threshold > (1 - epsilon) * epsilon / n * largest:
        yield threshold
        threshold = (1 - epsilon) * threshold


def gains_above(
    chosen: CountedSelection, system: UnitSystem, floors: Floors, thresholds: Iterable[Fraction]
) -> Iterator[Pick]:
    """Add each eligible element whose gain reaches a falling threshold. Reconstructed."""
    independent = system.independence.start()
    for pass_index, threshold in enumerate(thresholds):
        for element, floor in floors.items():
            if element not in chosen and independent.fits(element):
                gain = chosen.gain(element)
                if gain >= threshold and gain >= floor:
                    chosen.add(element)
                    independent.add(element)
                    yield Pick(element, gain, pass_index)


def set_extract(system: UnitSystem, elements: Sequence[int]) -> tuple[int, ...]:
    """Keep the heaviest elements that fit together, in their own order. Reconstructed.

    If all are small and they overflow, at least λ are kept, and each weighs as much as the one
    that would overflow. So the result weighs at least λ/(λ+1).
    """
    heaviest = sorted(elements, key=system.weight, reverse=True)
    count = bisect_left(
        range(len(heaviest)), True, key=lambda i: not system.fits(heaviest[: i + 1])
    )
    kept = set(heaviest[:count])
    return tuple(element for element in elements if element in kept)


def until_overflow(
    oracle: Oracle, system: UnitSystem, density: Fraction, steps: Iterable[Pick]
) -> Attempt:
    """Take picks until they end, or until one breaks a knapsack and a set must be extracted."""
    picks, spent = [], [Fraction(0)] * system.independence.system.d
    for pick in steps:
        picks.append(pick)
        spent = list(map(add, spent, system.shares[pick.element]))
        if any(total > 1 for total in spent):
            break
    kept = set_extract(system, [pick.element for pick in picks])
    return Attempt(density, tuple(picks), kept, oracle.select(kept).value)

"""The two algorithms of Theorem 5.1: Algorithm 3, under a search for its density ρ."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from operator import attrgetter

from submax.plain.big_elements import best_pair, best_singleton, singletons
from submax.plain.oracle import IndependenceOracle, Oracle
from submax.plain.system_greedy import (
    Floors,
    gain_thresholds,
    gains_above,
    largest_gains,
    until_overflow,
)
from submax.plain.trace import Attempt, Candidate, Trace
from submax.plain.unit_system import UnitSystem


def system_fast(oracle: Oracle, system: UnitSystem, epsilon: Fraction) -> Trace:
    """Search with λ = 2, δ = ε and passes of falling thresholds.

    Guarantee: 1 / [1 + ε + p/(1−ε) + (1+ε)·7d/4].
    Cost: at most (R·P + 1)·n + 2R + 2 queries, where the search allows R runs of P passes.
    Source: Li, Feldman, Kazemi and Karbasi (2022), Algorithm 3 and Theorem 5.1.
    """
    n, alone = len(system.shares), singletons(oracle, list(system.shares))
    big = best_singleton([one for one in alone if system.is_big(one.elements[0], smallness=2)])

    def attempt(largest: Fraction, density: Fraction) -> Attempt:
        floors, thresholds = _floors(system, density, 2), gain_thresholds(largest, n, epsilon)
        steps = gains_above(oracle.select(), system, floors, thresholds)
        return until_overflow(oracle, system, density, steps)

    best = best_singleton(alone)
    attempts = search_density(attempt, best, n, smallness=2, step=epsilon)
    return conclude("system-fast", oracle, system.independence, epsilon, attempts, big, best)


def system_quadratic(oracle: Oracle, system: UnitSystem, epsilon: Fraction) -> Trace:
    """Search with λ = 3, δ = ε/2d and the largest gain at every step.

    Guarantee: 1 / [p + 14/9 + 13d/9 + ε].
    Cost: at most R·n(n+1)/2 + n + 2R + 2 queries, where the search allows R runs.
    Source: Li, Feldman, Kazemi and Karbasi (2022), Algorithm 3 and Theorem 5.1.
    """
    n, alone = len(system.shares), singletons(oracle, list(system.shares))
    big = best_pair(oracle, system, [one for one in alone if system.is_big(one.elements[0], 3)])

    def attempt(largest: Fraction, density: Fraction) -> Attempt:
        steps = largest_gains(oracle.select(), system, _floors(system, density, 3))
        return until_overflow(oracle, system, density, steps)

    best, step = best_singleton(alone), epsilon / (2 * max(1, system.independence.system.d))
    attempts = search_density(attempt, best, n, smallness=3, step=step)
    return conclude("system-quadratic", oracle, system.independence, epsilon, attempts, big, best)


def search_density(
    attempt: Callable[[Fraction, Fraction], Attempt],
    best: Candidate | None,
    n: int,
    smallness: int,
    step: Fraction,
) -> list[Attempt]:
    """Bisect ρ_j = M·(λ+1)/λ·(1+δ)^j for an overflow at j and none at j + 1. Reconstructed.

    An overflow is worth at least M·(1+δ)^j. So the best singleton stands in for one at j = 0, and
    there is none once (1+δ)^j > n.
    """
    if best is None or best.value <= 0:
        return []
    largest, low, high, growth = best.value, 0, 0, Fraction(1)
    while growth <= n:
        high, growth = high + 1, growth * (1 + step)
    lowest = Fraction(smallness + 1, smallness) * largest
    attempts = [attempt(largest, growth * lowest)]
    while high > low + 1:
        middle = (low + high) // 2
        attempts.append(attempt(largest, (1 + step) ** middle * lowest))
        low, high = (middle, high) if attempts[-1].overflowed else (low, middle)
    return attempts


def conclude(
    name: str,
    oracle: Oracle,
    independence: IndependenceOracle,
    epsilon: Fraction,
    attempts: Sequence[Attempt],
    big: Candidate | None,
    best: Candidate | None,
) -> Trace:
    """Return the best of, in this order: every run, S_B, and the best singleton."""
    found = [Candidate(attempt.kept, attempt.value) for attempt in attempts]
    found += [candidate for candidate in (big, best) if candidate is not None]
    answer = max(found or [Candidate((), oracle.select().value)], key=attrgetter("value"))
    return Trace(
        algorithm=name,
        elements=oracle.base + answer.elements,
        value=answer.value,
        queries=oracle.queries,
        independence_queries=independence.queries,
        epsilon=epsilon,
        attempts=tuple(attempts),
        big_set=() if big is None else big.elements,
    )


def _floors(system: UnitSystem, density: Fraction, smallness: int) -> Floors:
    small = (element for element in system.shares if not system.is_big(element, smallness))
    return {element: system.weight(element) * density for element in small}

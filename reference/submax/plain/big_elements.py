"""BigElementsAlg, reconstructed. A feasible set has at most d·(λ − 1) big elements."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from submax.plain.oracle import Oracle
from submax.plain.trace import Candidate
from submax.plain.unit_system import UnitSystem


def singletons(oracle: Oracle, elements: Sequence[int]) -> list[Candidate]:
    """Return each element with its value alone."""
    empty = oracle.select()
    return [Candidate((element,), empty.value + empty.gain(element)) for element in elements]


def best_singleton(big: Sequence[Candidate]) -> Candidate | None:
    """For λ = 2. Any a big elements are worth at most a times this."""
    return max(big, key=attrgetter("value"), default=None)


def best_pair(oracle: Oracle, system: UnitSystem, big: Sequence[Candidate]) -> Candidate | None:
    """For λ = 3. Any a feasible big elements are worth at most max(1, a/2) times this."""
    elements = [element for candidate in big for element in candidate.elements]
    return max([*big, *_pairs(oracle, system, elements)], key=attrgetter("value"), default=None)


def _pairs(oracle: Oracle, system: UnitSystem, elements: Sequence[int]) -> Iterator[Candidate]:
    for position, first in enumerate(elements):
        alone, independent = oracle.select([first]), system.independence.start([first])
        for second in elements[position + 1 :]:
            if system.fits([first, second]) and independent.fits(second):
                yield Candidate((first, second), alone.value + alone.gain(second))

"""The only door from an algorithm to its objective. It counts queries.

A query is one value or one marginal gain. Answers are handed over as exact rationals, so that on
floats too an algorithm's own arithmetic never rounds, overflows or underflows.
"""

from collections.abc import Iterable
from fractions import Fraction

from submax.arrays import Indices, Values
from submax.numbers import exactly
from submax.objectives.base import Objective, Selection


class Oracle:
    """Answers queries about S ↦ f(base ∪ S)."""

    def __init__(self, objective: Objective, base: Iterable[int] = ()) -> None:
        self.objective = objective
        self.base = tuple(base)
        self.queries = 0

    @property
    def elements(self) -> list[int]:
        """The elements outside the base."""
        base = set(self.base)
        return [element for element in range(self.objective.n) if element not in base]

    def select_removals(self) -> "CountedSelection":
        """Start a growing set of elements to leave out. Its value is f of all the others."""
        self.queries += 1
        return CountedSelection(self, self.objective._complement().select())

    def select(self, elements: Iterable[int] = ()) -> "CountedSelection":
        """Start a growing set. Learning its value is one query."""
        self.queries += 1
        return CountedSelection(self, self.objective.select([*self.base, *elements]))


class CountedSelection:
    """A growing set whose gains are charged to an oracle."""

    def __init__(self, oracle: Oracle, selection: Selection) -> None:
        self._oracle = oracle
        self._selection = selection

    @property
    def value(self) -> Fraction:
        """f of the set, known from the gains of its members."""
        return exactly(self._selection.value)

    @property
    def elements(self) -> tuple[int, ...]:
        """The members beyond the oracle's base, in the order they were added."""
        return self._selection.elements[len(self._oracle.base) :]

    def __contains__(self, element: int) -> bool:
        return element in self._selection

    def gain(self, element: int) -> Fraction:
        """Ask for f(element | S): one query."""
        self._oracle.queries += 1
        return exactly(self._selection.gain(element))

    def gains(self, elements: Indices) -> Values:
        """Ask for the gains of outside elements, in the objective's arithmetic: one query each."""
        self._oracle.queries += len(elements)
        return self._selection._gains(elements)

    def add(self, element: int) -> None:
        """Add an element whose gain has been asked for."""
        self._selection.add(element)

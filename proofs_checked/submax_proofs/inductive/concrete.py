"""A real run, in the vocabulary of the proofs and in exact rationals."""

import decimal
import itertools
from fractions import Fraction
from typing import cast

from submax import Instance, Trace
from submax_proofs.inductive.logic import EMPTY, Set
from submax_proofs.inductive.run import Run
from submax_proofs.lemmas.facts import Elements, Facts

_FIFTY_DIGITS = decimal.Context(prec=50)


class ConcreteRun(Run):
    """Values and costs come from the instance, and only decisions come from the trace."""

    def __init__(self, instance: Instance, trace: Trace) -> None:
        self.trace = trace
        self._facts = facts = Facts(instance, trace)
        self._costs: dict[Set, Fraction] = {}
        self.elements = [singleton(u) for u in facts.ground]
        self.picks = [singleton(u) for u in facts.order]
        self.prefixes = list(itertools.accumulate(self.picks, frozenset.union, initial=EMPTY))
        self._steps = set(zip(self.prefixes, self.picks, strict=False))

        self.epsilon, self.alpha = facts.epsilon, trace.alpha
        self.is_cardinality = instance.constraint.kind == "cardinality"
        self.is_post_processed = trace.algorithm == "fast-threshold-post"

        self.optimum = facts.optimum
        optimal = max(facts.feasible_sets, key=facts.f)
        self.optimal_costliest = frozenset(facts.costliest(optimal)[:1])
        self.optimal_rest = frozenset(optimal) - self.optimal_costliest

        self.estimate, self.final = facts.estimate, self.prefixes[-1]
        self.snapshot_values = [
            self.f(self.prefixes[shot.length] | singleton(shot.added)) for shot in trace.snapshots
        ]
        self.best_snapshot = max(self.snapshot_values, default=Fraction(0))
        self.answer = facts.f(trace.elements)

    def f(self, elements: Set) -> Fraction:
        return self._facts.f(cast(Elements, elements))

    def c(self, elements: Set) -> Fraction:
        if elements not in self._costs:
            self._costs[elements] = self._facts.c(cast(Elements, elements))
        return self._costs[elements]

    def top_cost(self, elements: Set) -> Fraction:
        return max((self.c(frozenset({u})) for u in elements), default=Fraction(0))

    def exp(self, exponent: Fraction | int) -> Fraction:
        """The one number here that is rounded. Comparisons with it still get no tolerance."""
        rounded = _FIFTY_DIGITS.divide(exponent.numerator, exponent.denominator)
        return Fraction(_FIFTY_DIGITS.exp(rounded))

    def is_element(self, u: Set) -> bool:
        return len(u) == 1

    def is_within(self, inner: Set, outer: Set) -> bool:
        return inner <= outer

    def is_pick(self, chosen: Set, u: Set) -> bool:
        return (chosen, u) in self._steps


def singleton(element: int | None) -> Set:
    return EMPTY if element is None else frozenset({element})

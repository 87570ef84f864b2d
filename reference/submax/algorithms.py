"""The one table of algorithms, which feeds the API, the commands, the checks and the docs."""

import reprlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from types import MappingProxyType

from submax import runners
from submax.errors import InputError
from submax.instance import Instance
from submax.numbers import E_BELOW
from submax.settings import Settings


@dataclass(frozen=True)
class Guarantee:
    """A share of the optimum that an algorithm reaches, in words and as a number."""

    formula: str
    _ratio: Callable[[Instance, Settings], Fraction] = field(repr=False)


@dataclass(frozen=True)
class Algorithm:
    """One row of the table."""

    name: str
    summary: str
    guarantees: Mapping[str, Guarantee]
    """The guarantee under each kind of constraint that the algorithm accepts."""
    query_bound: str
    _run: runners.Runner = field(repr=False)
    randomized: bool = False
    """If so, it takes a seed, and its guarantees hold in expectation."""
    non_monotone: tuple[str, ...] = ()
    """The kinds of constraint under which it accepts an objective that is not monotone."""

    def supports(self, instance: Instance) -> bool:
        """Say whether the algorithm accepts this objective under this constraint."""
        kinds = self.guarantees if instance.objective.is_monotone else self.non_monotone
        return instance.constraint.kind in kinds


def _fixed(formula: str) -> Guarantee:
    return Guarantee(formula, lambda instance, settings: Fraction(formula))


def _random_share(instance: Instance, settings: Settings) -> Fraction:
    taken = len(settings.initial)
    is_short = instance.constraint.budget < instance.n
    return (instance.constraint.budget - taken) / (instance.n - taken) if is_short else Fraction(1)


_NONE = Guarantee("none", lambda instance, settings: Fraction(0))
_OPTIMAL = _fixed("1")
_GREEDY = Guarantee("1 − 1/e", lambda instance, settings: 1 - 1 / E_BELOW)
_NEARLY_GREEDY = Guarantee("1 − 1/e − ε", lambda _, settings: 1 - 1 / E_BELOW - settings.epsilon)
_NEARLY_HALF = Guarantee("1/2 − ε", lambda _, settings: Fraction(1, 2) - settings.epsilon)

_ROWS = (
    Algorithm(
        "fast-threshold",
        "Algorithm 1: passes with a falling density threshold",
        {"cardinality": _NEARLY_GREEDY, "knapsack": _NONE, "none": _OPTIMAL},
        "(P + 1)·n + 2",
        runners.run_fast_threshold,
    ),
    Algorithm(
        "fast-threshold-post",
        "Algorithm 2: Algorithm 1, then the best augmented snapshot",
        {"cardinality": _NEARLY_HALF, "knapsack": _NEARLY_HALF, "none": _OPTIMAL},
        "(P + I + 2)·n + I + 3",
        runners.run_fast_threshold_post,
    ),
    Algorithm(
        "greedy",
        "The feasible element of largest gain, until none is left",
        {"cardinality": _GREEDY, "knapsack": _NONE, "none": _OPTIMAL},
        "k·n + 1",
        runners.run_greedy,
    ),
    Algorithm(
        "lazy-greedy",
        "The same picks as greedy, from a queue of old gains",
        {"cardinality": _GREEDY, "knapsack": _NONE, "none": _OPTIMAL},
        "k·n + 1",
        runners.run_lazy_greedy,
    ),
    Algorithm(
        "double-greedy",
        "Keep or drop each element, whichever gains more",
        {"none": _fixed("1/3")},
        "2n + 2",
        runners.run_double_greedy,
        non_monotone=("none",),
    ),
    Algorithm(
        "randomized-double-greedy",
        "Keep or drop each element, with odds in proportion to the gains",
        {"none": _fixed("1/2")},
        "2n + 2",
        runners.run_randomized_double_greedy,
        randomized=True,
        non_monotone=("none",),
    ),
    Algorithm(
        "random-subset",
        "A uniform set",
        {"cardinality": Guarantee("k/n", _random_share), "none": _fixed("1/4")},
        "0",
        runners.run_random_subset,
        randomized=True,
        non_monotone=("none",),
    ),
    Algorithm(
        "exact",
        "Branch and bound, or a dynamic program for a modular objective",
        {"cardinality": _OPTIMAL, "knapsack": _OPTIMAL, "none": _OPTIMAL},
        "exponential",
        runners.run_exact,
        non_monotone=("cardinality", "knapsack", "none"),
    ),
)

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType({row.name: row for row in _ROWS})

_DEFAULTS = {
    "cardinality": "fast-threshold",
    "knapsack": "fast-threshold-post",
    "none": "fast-threshold",
}


def choose_algorithm(name: str | None, instance: Instance) -> Algorithm:
    """Look up an algorithm by name, or choose the one that suits the constraint."""
    kind, is_monotone = instance.constraint.kind, instance.objective.is_monotone
    if name is not None and (not isinstance(name, str) or name not in ALGORITHMS):
        names = ", ".join(ALGORITHMS)
        raise InputError(f"algorithm: expected one of {names}, got {reprlib.repr(name)}")
    row = ALGORITHMS[name or (_DEFAULTS[kind] if is_monotone else "double-greedy")]
    if not row.supports(instance):
        asked = "no constraint" if kind == "none" else f"a {kind} constraint"
        asked = asked if is_monotone else f"an objective that is not monotone, with {asked}"
        names = ", ".join(other.name for other in _ROWS if other.supports(instance))
        raise InputError(
            f"algorithm: {name or 'the default'} does not support {asked}; use {names}"
        )
    return row

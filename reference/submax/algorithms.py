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
    """A share of the optimum that an algorithm always reaches, in words and as a number."""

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


_NONE = Guarantee("none", lambda instance, settings: Fraction(0))
_OPTIMAL = Guarantee("1", lambda instance, settings: Fraction(1))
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
        "exact",
        "Branch and bound, or a dynamic program for a modular objective",
        {"cardinality": _OPTIMAL, "knapsack": _OPTIMAL, "none": _OPTIMAL},
        "exponential",
        runners.run_exact,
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
    if name is None:
        return ALGORITHMS[_DEFAULTS[instance.constraint.kind]]
    if not isinstance(name, str) or name not in ALGORITHMS:
        names = ", ".join(ALGORITHMS)
        raise InputError(f"algorithm: expected one of {names}, got {reprlib.repr(name)}")
    return ALGORITHMS[name]

"""Connectives that work on Python's truth values and on Z3's, so a formula is written once."""

from collections.abc import Hashable
from typing import Any, TypeAlias

import z3

Number: TypeAlias = Any
"""A Fraction, or a real term of Z3."""

Truth: TypeAlias = Any
"""A bool, or a Boolean term of Z3."""

Set: TypeAlias = frozenset[Hashable]
"""On a trace, a set of elements. In a proof, a set of names: the union of the sets so named.

An element u is the set {u}, so S + u is `chosen | u`.
"""

EMPTY: Set = frozenset()


def _are_decided(*parts: Truth) -> bool:
    return all(isinstance(part, bool) for part in parts)


def all_of(*parts: Truth) -> Truth:
    return all(parts) if _are_decided(*parts) else z3.And(*parts)


def any_of(*parts: Truth) -> Truth:
    return any(parts) if _are_decided(*parts) else z3.Or(*parts)


def negation(part: Truth) -> Truth:
    return not part if _are_decided(part) else z3.Not(part)


def implies(given: Truth, then: Truth) -> Truth:
    return then or not given if _are_decided(given, then) else z3.Implies(given, then)


def either(condition: Truth, then: Number, otherwise: Number) -> Number:
    if _are_decided(condition):
        return then if condition else otherwise
    return z3.If(condition, then, otherwise)


def larger(first: Number, second: Number) -> Number:
    return either(first >= second, first, second)


def smaller(first: Number, second: Number) -> Number:
    return either(first <= second, first, second)

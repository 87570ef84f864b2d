"""A run about which nothing is known, on any number of elements.

A set is a union of names, and f(S ∪ u) is simply a real variable called "f(S∪u)". Each real run
gives all these variables values, so what Z3 proves about them holds for every run. What relates
one variable to another must be cited as a premise.
"""

import inspect
from collections.abc import Callable
from typing import Any, get_type_hints

import z3

from submax_proofs.inductive.logic import Number, Set, Truth, all_of
from submax_proofs.inductive.run import Run


class SymbolicRun(Run):
    def __init__(self) -> None:
        self.epsilon, self.alpha, self.estimate, self.optimum = z3.Reals("ε α Γ OPT")
        self.best_snapshot = z3.Real("best_snapshot")
        self.last_threshold, self.last_limit = z3.Reals("last_threshold last_limit")
        self.is_cardinality, self.is_post_processed = z3.Bools("cardinality post_processed")
        self.head, self.pivot, self.tail = (frozenset({name}) for name in ("head", "pivot", "tail"))
        self.final = frozenset({"S_ℓ"})
        self.returned_prefix, self.returned_extra = frozenset({"S_h"}), frozenset({"extra"})
        self.optimal_rest, self.optimal_costliest = frozenset({"O_rest"}), frozenset({"O_r"})
        self.measured: dict[Set, None] = {}
        """The sets whose value or cost has come up, in that order."""

    def _measure(self, function: str, elements: Set) -> Number:
        self.measured[elements] = None
        return z3.Real(f"{function}({_spell(elements)})")

    def f(self, elements: Set) -> Number:
        return self._measure("f", elements)

    def c(self, elements: Set) -> Number:
        return self._measure("c", elements)

    def top_cost(self, elements: Set) -> Number:
        return self._measure("top_cost", elements)

    def exp(self, exponent: Number) -> Number:
        return z3.Real(f"exp({_spell(exponent)})")

    def is_element(self, u: Set) -> Truth:
        return z3.Bool(f"is_element({_spell(u)})")

    def is_within(self, inner: Set, outer: Set) -> Truth:
        names = sorted(map(str, inner - outer))
        return all_of(*(z3.Bool(f"{name}⊆{_spell(outer)}") for name in names))

    def is_pick(self, chosen: Set, u: Set) -> Truth:
        return z3.Bool(f"is_pick({_spell(chosen)},{_spell(u)})")

    def threshold_at(self, u: Set) -> Number:
        return z3.Real(f"threshold_at({_spell(u)})")

    def met_before(self, u: Set, rival: Set) -> Set:
        return frozenset({f"met_before({_spell(u)},{_spell(rival)})"})

    def reaches(self, loop: str, state: tuple[object, ...]) -> Truth:
        return z3.Bool(f"reaches({loop},{','.join(map(_spell, state))})")


def _spell(term: Any) -> str:
    if isinstance(term, frozenset):
        return "∪".join(sorted(map(str, term))) or "∅"
    # Printing a term abbreviates it, which could give two terms one name.
    return str(term.sexpr() if z3.is_expr(term) else term)


def parameters(function: Callable[..., Any]) -> dict[str, Any]:
    """Return the name and type of each parameter after the first, which is the run."""
    hints = get_type_hints(function)
    _, *others = inspect.signature(function).parameters.values()
    for each in others:
        # Otherwise a statement could be proved at a default, and cited at anything.
        if each.name not in hints or each.kind is not each.POSITIONAL_OR_KEYWORD:
            raise TypeError(f"{function.__name__}: {each.name} must be one argument with a type")
    return {each.name: hints[each.name] for each in others}


def unknowns(function: Callable[..., Any], serial: int) -> list[Any]:
    """Return an unknown set, number or record for each parameter.

    Each is called name#serial. No field of a run has a #, and no two statements share a serial.
    """

    def unknown(name: str, kind: Any) -> Any:
        if kind == Set:
            return frozenset({f"{name}#{serial}"})
        if kind is Number:
            return z3.Real(f"{name}#{serial}")
        if not hasattr(kind, "_fields"):
            raise TypeError(f"{function.__name__}: {name} must be a set, a number or a record")
        return kind(*(unknown(f"{name}.{key}", part) for key, part in get_type_hints(kind).items()))

    return [unknown(name, kind) for name, kind in parameters(function).items()]

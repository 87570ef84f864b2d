"""A run about which nothing is known, on any number of elements.

A set is a union of names, and f(S ∪ u) is simply a real variable called "f(S∪u)". Each real run
gives all these variables values, so what Z3 proves about them holds for every run. What relates
one variable to another must be cited as a premise.
"""

from collections.abc import Callable
from typing import Any, get_type_hints

import z3

from submax_proofs.inductive.logic import Number, Set, Truth, all_of
from submax_proofs.inductive.run import Run


class SymbolicRun(Run):
    def __init__(self) -> None:
        self.epsilon, self.alpha, self.estimate, self.optimum = z3.Reals("ε α Γ OPT")
        self.best_snapshot, self.answer = z3.Reals("best_snapshot answer")
        self.is_cardinality, self.is_post_processed = z3.Bools("cardinality post_processed")
        self.final = frozenset({"S_ℓ"})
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
        # Printing a term abbreviates it, which could give two exponents one name.
        return z3.Real(f"exp({exponent.sexpr() if z3.is_expr(exponent) else exponent})")

    def is_element(self, u: Set) -> Truth:
        return z3.Bool(f"is_element({_spell(u)})")

    def is_within(self, inner: Set, outer: Set) -> Truth:
        names = sorted(map(str, inner - outer))
        return all_of(*(z3.Bool(f"{name}⊆{_spell(outer)}") for name in names))

    def is_pick(self, chosen: Set, u: Set) -> Truth:
        return z3.Bool(f"is_pick({_spell(chosen)},{_spell(u)})")


def _spell(elements: Set) -> str:
    return "∪".join(sorted(map(str, elements))) or "∅"


def parameters(function: Callable[..., Any]) -> dict[str, Any]:
    """Return the name and type of each parameter but the run."""
    hints = get_type_hints(function)
    return {name: kind for name, kind in hints.items() if name not in ("run", "return")}


def unknowns(function: Callable[..., Any], prefix: str = "") -> dict[str, Any]:
    """Return an unknown set, number or record for each parameter, named after it."""

    def unknown(name: str, kind: Any) -> Any:
        if kind == Set:
            return frozenset({name})
        return z3.Real(name) if kind is Number else kind(**unknowns(kind, f"{name}."))

    return {name: unknown(prefix + name, kind) for name, kind in parameters(function).items()}

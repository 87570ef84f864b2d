"""One small integer form from which instances of every kind are written.

Families draw sketches, the search mutates them and the shrinker simplifies them, so none of the
three needs to know the kinds of objective.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from submax_conformance.instances.rules import Rule
from submax_conformance.instances.wire import scaled

EXACT_KINDS = ("modular", "coverage", "facility_location", "table")
IRRATIONAL_KINDS = ("concave_features", "log_det")
CONSTRAINTS = ("cardinality", "knapsack", "system")

ENUMERATION_LIMIT = 12
"""Up to this many elements, the optimum comes from trying every set."""

Row = tuple[int, ...]


@dataclass(frozen=True)
class Sketch:
    """f(S) = floor + min(cap, Σ_j max offers[u][j] over u in S), under costs and a budget.

    A column with one positive entry is modular, and one with equal positive entries is an item
    to cover. The irrational kinds take the offers as feature vectors instead.
    """

    offers: tuple[Row, ...]
    costs: Row
    budget: int
    constraint: str = "knapsack"
    kind: str = "facility_location"
    floor: int = 0
    cap: int | None = None
    value_exponent: int = 0
    """Values are multiplied by this power of two, and costs by the next."""
    cost_exponent: int = 0
    planted: Row = ()
    """A good feasible set, for when there are too many elements to try every set."""
    rules: tuple[Rule, ...] = ()
    """What a system has beside the costs and budget, which it leaves out if they are all zero."""

    @property
    def n(self) -> int:
        return len(self.offers)

    @property
    def columns(self) -> list[Row]:
        return list(zip(*self.offers, strict=True))

    def can_be(self, kind: str) -> bool:
        """Say whether a kind of objective can express this."""
        if kind == "table":
            return self.n <= 10
        if self.floor or self.cap is not None:
            return False
        if kind == "modular":
            return all(sum(map(bool, column)) <= 1 for column in self.columns)
        if kind in IRRATIONAL_KINDS:
            return self.n <= 8 and not self.value_exponent and max(self._entries()) < 2**12
        return True

    def keeping(self, elements: Sequence[int]) -> "Sketch":
        """Return the sketch on some of the elements, in the order given."""
        return replace(
            self,
            offers=tuple(self.offers[u] for u in elements),
            costs=tuple(self.costs[u] for u in elements),
            planted=tuple(new for new, old in enumerate(elements) if old in self.planted),
            rules=tuple(rule.keeping(elements) for rule in self.rules),
        )

    def with_columns(self, columns: Sequence[Sequence[int]]) -> "Sketch":
        """Return the sketch with other offers, given by column."""
        return replace(self, offers=tuple(zip(*columns, strict=True)) or ((),) * self.n)

    def objective_json(self) -> dict[str, Any]:
        """Write the objective, unless it is a table, which takes every value."""
        if self.kind == "modular":
            return {"kind": self.kind, "weights": self.scale(map(sum, self.offers))}
        if self.kind == "coverage":
            sets, weights = self._layers()
            return {"kind": self.kind, "sets": sets, "weights": self.scale(weights)}
        rows = [self.scale(row or (0,)) for row in self.offers]
        if self.kind == "facility_location":
            return {"kind": self.kind, "similarity": rows}
        if self.kind == "concave_features":
            return {"kind": self.kind, "features": rows, "function": "sqrt"}
        kernel = [[sum(x * y for x, y in zip(a, b, strict=True)) for b in rows] for a in rows]
        return {"kind": self.kind, "kernel": kernel, "alpha": 1}

    def constraint_json(self) -> dict[str, Any]:
        if self.constraint == "cardinality":
            return {"kind": "cardinality", "k": self.budget}
        *costs, budget = (scaled(cost, self.cost_exponent) for cost in (*self.costs, self.budget))
        if self.constraint == "knapsack":
            return {"kind": "knapsack", "costs": costs, "budget": budget}
        knapsacks = [{"costs": costs, "budget": budget}] if budget or any(costs) else []
        knapsacks += [rule.to_json() for rule in self.rules if rule.kind == "knapsack"]
        matroids = [rule.to_json() for rule in self.rules if rule.kind != "knapsack"]
        return {"kind": "system", "matroids": matroids, "knapsacks": knapsacks}

    def scale(self, values: Iterable[int]) -> list[int | float]:
        if not self.value_exponent:
            return list(values)
        return [scaled(value, self.value_exponent) for value in values]

    def _entries(self) -> list[int]:
        return [0, *(entry for row in self.offers for entry in row)]

    def _layers(self) -> tuple[list[list[int]], list[int]]:
        """Cut each column at its distinct entries: an element covers the layers under its own."""
        sets: list[list[int]] = [[] for _ in self.offers]
        weights: list[int] = []
        for column in self.columns:
            below = 0
            for level in sorted(set(column) - {0}):
                for element, entry in enumerate(column):
                    if entry >= level:
                        sets[element].append(len(weights))
                weights.append(level - below)
                below = level
        return sets, weights

"""The parts of a generated system, with a referee that shares no code with `submax`."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

MATROID_KINDS = ("partition", "uniform", "categories", "graphic", "matching")


@dataclass(frozen=True)
class Rule:
    """A kind of independence system, or "knapsack".

    Each element has a row of labels: its group, its categories, the ends of its edge, or its cost.
    """

    kind: str
    labels: tuple[tuple[int, ...], ...]
    limits: tuple[int, ...] = ()

    def keeping(self, elements: Sequence[int]) -> "Rule":
        return replace(self, labels=tuple(self.labels[element] for element in elements))

    def allows(self, elements: Collection[int]) -> bool:
        rows = [self.labels[element] for element in elements]
        counts = Counter(label for row in rows for label in row)
        match self.kind:
            case "knapsack":
                return sum(cost for [cost] in rows) <= self.limits[0]
            case "uniform":
                return len(rows) <= self.limits[0]
            case "matching":
                return all(count == 1 for count in counts.values())
            case "graphic":
                return _is_forest(rows)
        return all(count <= self.limits[label] for label, count in counts.items())

    def most_elements(self) -> int:
        """Return a bound on the size of an allowed set."""
        if self.kind in ("graphic", "matching"):
            return len(set(self.labels))
        has_one_each = self.kind in ("partition", "categories") and all(self.labels)
        return sum(self.limits) if has_one_each or self.kind == "uniform" else len(self.labels)

    def to_json(self) -> dict[str, Any]:
        rows, flat = list(map(list, self.labels)), [label for row in self.labels for label in row]
        match self.kind:
            case "knapsack":
                return {"costs": flat, "budget": self.limits[0]}
            case "uniform":
                return {"kind": self.kind, "k": self.limits[0]}
            case "partition":
                return {"kind": self.kind, "groups": flat, "limits": list(self.limits)}
            case "categories":
                return {"kind": self.kind, "categories": rows, "limits": list(self.limits)}
        return {"kind": self.kind, "edges": rows}


def _is_forest(edges: Sequence[tuple[int, ...]]) -> bool:
    """Pluck leaves until nothing is left, or only cycles."""
    while edges:
        degrees = Counter(end for edge in edges for end in edge)
        inner = [edge for edge in edges if all(degrees[end] > 1 for end in edge)]
        if len(inner) == len(edges):
            return False
        edges = inner
    return True

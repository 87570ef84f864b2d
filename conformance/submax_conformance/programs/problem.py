"""What a Python function under test is given."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import submax
from submax.constraints.system import as_system
from submax.objectives.base import element_list
from submax.objectives.interface import value_of
from submax_conformance.instances.wire import exact_numbers


class Unsupported(Exception):
    """Raise this to decline a case. It is counted, and is no failure."""


class Problem(Mapping[str, Any]):
    """One case. It is also a mapping, with the keys that the protocol sends to a command."""

    def __init__(self, message: Mapping[str, Any], ask: Callable[[list[int]], float]) -> None:
        self._message = message
        self._ask = ask
        self.n: int = message["n"]
        self.epsilon: float = message["epsilon"]
        self.seed: int = message["seed"]
        self.objective: Any = message.get("objective")
        """As in an instance file, or None when queries are counted."""
        self.kind: str | None = self.objective["kind"] if self.objective else None
        self.constraint: dict[str, Any] = message["constraint"]
        self.k: int | None = self.constraint.get("k")
        self.matroids: list[dict[str, Any]] = self.constraint.get("matroids", [])
        self.knapsacks: list[dict[str, Any]] = self.constraint.get("knapsacks", [])
        """The parts of a system, as in an instance file. `costs` and `budget` say nothing of it."""
        self.costs: list[float] = self.constraint.get("costs", [1] * self.n)
        """All 1 under a cardinality constraint, whose `budget` is k."""
        self.budget: float = self.constraint.get("budget", self.n if self.k is None else self.k)

    def value(self, elements: Iterable[int]) -> float:
        """Return f of a set. This is one query."""
        chosen = element_list(elements, self.n, "elements")
        if self.objective is None:
            return self._ask(chosen)
        if self.kind == "table":
            return float(self.objective["values"][sum(1 << u for u in set(chosen))])
        return float(value_of(self._function, sorted(set(chosen))))

    def is_feasible(self, elements: Iterable[int]) -> bool:
        """Say whether the constraint allows a set."""
        return self._constraint.is_feasible(set(element_list(elements, self.n, "elements")))

    @property
    def p(self) -> int:
        """The p of the independence system."""
        return as_system(self._constraint).p

    @cached_property
    def instance(self) -> submax.Instance:
        """The case as the reference takes it."""
        if self.objective is None:
            return submax.Instance(submax.SetFunction(self.value, self.n), self._constraint)
        read = _read(self.objective, self.constraint)
        return replace(read, objective=read.objective.as_float())

    @cached_property
    def _function(self) -> submax.Objective:
        document = {"format": 1, "objective": self.objective, "constraint": {"kind": "none"}}
        return submax.instance_from_json(document).objective.as_float()

    @cached_property
    def _constraint(self) -> submax.Constraint:
        return _read({"kind": "modular", "weights": [0] * self.n}, self.constraint).constraint

    def __getitem__(self, key: str) -> Any:
        return self._message[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._message)

    def __len__(self) -> int:
        return len(self._message)

    def __repr__(self) -> str:
        return f"Problem({self._message})"


def _read(objective: Any, constraint: Any) -> submax.Instance:
    document = {"format": 1, "objective": objective, "constraint": constraint}
    return submax.instance_from_json(exact_numbers(document))

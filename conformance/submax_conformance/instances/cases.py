"""An instance as the checker holds it: what to send, and the truth to judge the answer by."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

import submax
from submax.basics.numbers import exactly, to_fraction
from submax.constraints.system import as_system
from submax.objectives.base import element_list
from submax_conformance.instances.sketch import ENUMERATION_LIMIT, IRRATIONAL_KINDS, Sketch
from submax_conformance.instances.wire import as_double, exact_numbers


@dataclass(frozen=True)
class Best:
    """The best feasible set known."""

    elements: tuple[int, ...]
    value: Fraction
    is_optimal: bool


class Case(ABC):
    """An instance with a referee."""

    n: int

    @property
    @abstractmethod
    def document(self) -> dict[str, Any]:
        """The contents of the instance file."""

    @property
    @abstractmethod
    def best(self) -> Best: ...

    @cached_property
    def instance(self) -> submax.Instance:
        """The same instance for the reference, in rationals where its values are rational."""
        instance = submax.instance_from_json(exact_numbers(self.document))
        with suppress(submax.InputError):
            return replace(instance, objective=instance.objective.as_exact())
        return instance

    def value(self, elements: Collection[int]) -> Fraction:
        return exactly(self.instance.objective.value(elements))

    def is_feasible(self, elements: Collection[int]) -> bool:
        return self.instance.constraint.is_feasible(elements)

    @cached_property
    def system(self) -> submax.System:
        """The constraint as a system, which knows p and d."""
        zeros = {"kind": "modular", "weights": [0] * self.n}
        document = exact_numbers(self.document | {"objective": zeros})
        return as_system(submax.instance_from_json(document).constraint)


class SketchCase(Case):
    """A generated instance. Its referee computes in integers, and shares no code with `submax`."""

    def __init__(self, sketch: Sketch) -> None:
        self.sketch, self.n = sketch, sketch.n
        width = len(sketch.offers[0]) if sketch.n else 0
        self._offers = np.array(sketch.offers, dtype=np.int64).reshape(sketch.n, width)
        self._unit = Fraction(2) ** sketch.value_exponent

    @cached_property
    def document(self) -> dict[str, Any]:
        if self.sketch.kind == "table":
            objective = {"kind": "table", "values": self.sketch.scale(self._table.tolist())}
        else:
            objective = self.sketch.objective_json()
        return {"format": 1, "objective": objective, "constraint": self.sketch.constraint_json()}

    @cached_property
    def best(self) -> Best:
        if self.n > ENUMERATION_LIMIT:
            planted = self.sketch.planted if self.is_feasible(self.sketch.planted) else ()
            value = self.value(planted)
            return Best(planted, value, is_optimal=value == self.value(range(self.n)))
        spent = np.zeros(1, dtype=np.int64)
        for cost in self.sketch.costs:
            spent = np.concatenate([spent, spent + cost])
        values = np.where(spent <= self.sketch.budget, self._table, -1)
        masks = np.argsort(-values, kind="stable") if self.sketch.rules else [np.argmax(values)]
        sets = (tuple(u for u in range(self.n) if mask >> u & 1) for mask in map(int, masks))
        elements = next(filter(self.is_feasible, sets))
        return Best(elements, self.value(elements), is_optimal=True)

    def value(self, elements: Collection[int]) -> Fraction:
        if self.n <= ENUMERATION_LIMIT:
            total = self._table[sum(1 << element for element in set(elements))]
        else:
            total = self._offers[list(elements)].max(axis=0, initial=0).sum()
        return int(total) * self._unit

    def is_feasible(self, elements: Collection[int]) -> bool:
        fits = sum(self.sketch.costs[element] for element in elements) <= self.sketch.budget
        return fits and all(rule.allows(elements) for rule in self.sketch.rules)

    @cached_property
    def _table(self) -> NDArray[np.int64]:
        """Every value by bit mask. Each element doubles the table."""
        served = np.zeros((1 << self.n, self._offers.shape[1]), dtype=np.int64)
        for element, row in enumerate(self._offers):
            np.maximum(served[: 1 << element], row, out=served[1 << element : 2 << element])
        totals: NDArray[np.int64] = served.sum(axis=1)
        cap = self.sketch.cap
        return self.sketch.floor + (totals if cap is None else np.minimum(totals, cap))


class DocumentCase(Case):
    """Any instance, refereed by the reference. `hint` is a good set that may be hard to find."""

    def __init__(self, document: Mapping[str, Any], hint: Collection[int] = ()) -> None:
        self._document = {key: document[key] for key in ("format", "objective", "constraint")}
        self._hint = tuple(hint)
        self.n = self.instance.n

    @property
    def document(self) -> dict[str, Any]:
        return self._document

    @cached_property
    def best(self) -> Best:
        candidates = [self._hint] if self.is_feasible(self._hint) else []
        if candidates and self.value(self._hint) == self.value(range(self.n)):
            return Best(self._hint, self.value(self._hint), is_optimal=True)
        try:
            result = submax.solve(self.instance, "exact")
        except submax.LimitError:
            result = submax.solve(self.instance)
        elements = max([tuple(sorted(result.elements)), *candidates], key=self.value)
        return Best(elements, self.value(elements), is_optimal=result.algorithm == "exact")


def case_of(sketch: Sketch) -> Case:
    """Give a sketch the referee that suits its kind."""
    case = SketchCase(sketch)
    return DocumentCase(case.document) if sketch.kind in IRRATIONAL_KINDS else case


def case_from_document(document: Any, hint: Collection[int] = ()) -> Case:
    """Validate a parsed instance file, and round it to the doubles that the protocol carries."""
    known = element_list(hint, submax.instance_from_json(document).n, "the best known set")
    return DocumentCase(_double_numbers(document), sorted(set(known)))


def _double_numbers(data: Any, key: str = "") -> Any:
    if key in ("monotone", "directed", "kind", "function", "comment", "epsilon", "seed", "$schema"):
        return data
    if isinstance(data, dict):
        return {key: _double_numbers(entry, key) for key, entry in data.items()}
    if isinstance(data, list):
        return [_double_numbers(entry, key) for entry in data]
    return as_double(data if isinstance(data, float) else to_fraction(data, key))

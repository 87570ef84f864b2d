"""A set function given by all of its values."""

import itertools
import math
from typing import Any

import numpy as np

from submax.basics.arrays import Values, exact_array, number_array, scalar
from submax.basics.errors import InputError, LimitError
from submax.basics.numbers import Value, describe
from submax.objectives.base import ArrayObjective, Selection

_ELEMENT_LIMIT = 20


class Table(ArrayObjective):
    """f(S) = values[mask], where bit u of the mask says whether u is in S.

    The table is refused unless it is exactly submodular, and monotone if it is said to be.
    """

    def __init__(self, values: Any, *, monotone: bool = True) -> None:
        self.is_monotone = monotone
        self._numbers = number_array(values, "values")
        self.n = len(self._numbers).bit_length() - 1
        if len(self._numbers).bit_count() != 1:
            raise InputError(f"values: expected 2^n entries, got {len(self._numbers)}")
        if self.n > _ELEMENT_LIMIT:
            raise LimitError(f"values: a table may have {_ELEMENT_LIMIT} elements, got {self.n}")
        self._exact_values = exact_array(self._numbers)
        _require_submodular(self._exact_values, self.n, monotone)

    def as_exact(self) -> "Table":
        return self._with_numbers(self._exact_values)

    def _value(self, elements: list[int]) -> Value:
        return scalar(self._numbers[sum(1 << element for element in elements)], self._numbers)

    def _empty_selection(self) -> Selection:
        return _TableSelection(self.n, self._exact_values, self._numbers)


class _TableSelection(Selection):
    def __init__(self, n: int, exact_values: Values, numbers: Values) -> None:
        super().__init__(n, scalar(numbers[0], numbers))
        self._exact_values, self._numbers = exact_values, numbers
        self._mask = 0

    def _gain(self, element: int) -> Value:
        # Subtracting before rounding keeps float gains from rising as the set grows.
        values = self._exact_values
        return scalar(values[self._mask | 1 << element] - values[self._mask], self._numbers)

    def _absorb(self, element: int) -> None:
        self._mask |= 1 << element


def _require_submodular(values: Values, n: int, monotone: bool) -> None:
    """Check single elements and pairs, which is enough: the general inequalities are their sums."""
    denominator = math.lcm(*{value.denominator for value in values})
    integers = [value.numerator * (denominator // value.denominator) for value in values]
    scaled = np.array(integers, dtype=np.int64 if max(integers) < 2**61 else object)
    masks = np.arange(1 << n)

    def members(mask: int) -> str:
        return "{" + ", ".join(str(element) for element in range(n) if mask >> element & 1) + "}"

    for element in range(n if monotone else 0):
        bit = 1 << element
        sets = masks[masks & bit == 0]
        for mask in sets[scaled[sets | bit] < scaled[sets]][:1]:
            raise InputError(
                f"values: not monotone: f({members(mask | bit)}) = {describe(values[mask | bit])} "
                f"is below f({members(mask)}) = {describe(values[mask])}"
            )
    for element, other in itertools.combinations(range(n), 2):
        bit, other_bit = 1 << element, 1 << other
        sets = masks[masks & (bit | other_bit) == 0]
        larger = sets | other_bit
        rises = scaled[larger | bit] - scaled[larger] > scaled[sets | bit] - scaled[sets]
        for mask in sets[rises][:1]:
            early, late = (values[base | bit] - values[base] for base in (mask, mask | other_bit))
            raise InputError(
                f"values: not submodular: element {element} adds {describe(early)} to "
                f"{members(mask)} but {describe(late - early)} more to {members(mask | other_bit)}"
            )

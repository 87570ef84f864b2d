"""The textbook table for a modular objective, where branching stalls on near-equal densities."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

_CELL_LIMIT = 6 * 10**8
_BUDGET_LIMIT = 10**7


def best_packing(
    weights: Sequence[Fraction], costs: Sequence[Fraction], budget: Fraction
) -> list[int] | None:
    """Return the positions in an optimal packing, or None if the table would be too large."""
    cost_unit = math.lcm(*{cost.denominator for cost in costs})
    weight_unit = math.lcm(*{weight.denominator for weight in weights})
    capacity = math.floor(min(budget, sum(costs)) * cost_unit)
    too_large = capacity > _BUDGET_LIMIT or capacity * len(costs) > _CELL_LIMIT
    if too_large or sum(weights) * weight_unit >= 2**62:
        return None
    sizes = [int(cost * cost_unit) for cost in costs]
    best = np.zeros(capacity + 1, dtype=np.int64)
    taken = []
    for weight, size in zip(weights, sizes, strict=True):
        with_item = best[: capacity + 1 - size] + int(weight * weight_unit)
        taken.append(np.packbits(with_item > best[size:], bitorder="little"))
        np.maximum(best[size:], with_item, out=best[size:])
    packing = []
    for position in reversed(range(len(sizes))):
        rest = capacity - sizes[position]
        if rest >= 0 and taken[position][rest // 8] >> rest % 8 & 1:
            packing.append(position)
            capacity = rest
    return packing[::-1]

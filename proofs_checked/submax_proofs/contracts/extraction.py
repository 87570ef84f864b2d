"""A contract on SetExtract. The costs are symbolic."""

from typing import TypeAlias

from submax.constraints.system import System
from submax.plain.oracle import IndependenceOracle
from submax.plain.system_greedy import set_extract
from submax.plain.unit_system import UnitSystem
from submax_proofs.contracts.conditions import total
from submax_proofs.contracts.problems import Elements
from submax_proofs.contracts.rational import rational

Four: TypeAlias = tuple[int, int, int, int]

BUDGET = 6 * 2**20
PICKS = (0, 1, 2, 3)


def extraction(first: Four, second: Four, smallness: int) -> Elements:
    """From small elements that overflow, SetExtract keeps a set that fits and weighs λ/(λ+1).

    pre: 2 <= smallness <= 3 and total(first, PICKS) > BUDGET
    pre: all(are_small(costs, 2 if smallness == 2 else 3) for costs in (first, second))
    post: is_heavy_and_fits(__return__, first, second, 2 if smallness == 2 else 3)
    """
    shares = {u: (rational(first[u], BUDGET), rational(second[u], BUDGET)) for u in PICKS}
    return set_extract(UnitSystem(shares, IndependenceOracle(System())), PICKS)


def are_small(costs: Four, smallness: int) -> bool:
    return all([*(cost >= 0 for cost in costs), *(smallness * cost <= BUDGET for cost in costs)])


def is_heavy_and_fits(kept: Elements, first: Four, second: Four, smallness: int) -> bool:
    spent = [total(first, kept), total(second, kept)]
    return sorted(set(kept)) == list(kept) and all(
        [*(each <= BUDGET for each in spent), (smallness + 1) * sum(spent) >= smallness * BUDGET]
    )

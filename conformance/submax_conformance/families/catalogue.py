"""The table of families, and the case that a seed and a serial number name."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from random import Random

from submax_conformance.families import budgets, ladders, large, numbers, overlap, systems
from submax_conformance.families.draw import RUNGS, Draw
from submax_conformance.instances.assumptions import fitted, views_of
from submax_conformance.instances.rules import MATROID_KINDS
from submax_conformance.instances.sketch import (
    ALL_KINDS,
    CONSTRAINTS,
    ENUMERATION_LIMIT,
    EXACT_KINDS,
    IRRATIONAL_KINDS,
    MONOTONE_KINDS,
    Sketch,
)

_OVERLAPPING = tuple(kind for kind in MONOTONE_KINDS if kind != "modular")
_SCALABLE = tuple(kind for kind in MONOTONE_KINDS if kind != "table")
_PRICED = ("knapsack", "system")
_ATTEMPTS = 20
_MOST_CELLS, _USUAL_CELLS = 4_500_000, 150_000
"""The longest request is a square matrix just past 2,048. Only a first climb goes that far."""


@dataclass(frozen=True)
class Family:
    """A way of drawing sketches, and the kinds of instance that can express them."""

    build: Callable[[Draw], Sketch | None]
    kinds: Sequence[str] = MONOTONE_KINDS
    constraints: Sequence[str] = CONSTRAINTS
    least_n: int = 0
    is_ladder: bool = False
    """Each run of `RUNGS` serial numbers is one climb, through ever larger cases of one kind."""

    @property
    def name(self) -> str:
        return self.build.__name__.replace("_", "-")

    @property
    def hunts(self) -> str:
        return self.build.__doc__ or self.name

    def pairs(
        self, constraints: Sequence[str], kinds: Sequence[str], assume: Collection[str] = ()
    ) -> list[tuple[str, str]]:
        """Return the wanted combinations of constraint and kind that this family can serve."""
        return _pairs(self, tuple(constraints), tuple(kinds), tuple(assume))

    def is_first_climb(self, serial: int, pairs: int) -> bool:
        """Say whether this is one of the few climbs that are worth the most time."""
        return serial // RUNGS < max(2, pairs)

    def draw(
        self,
        seed: int,
        serial: int,
        constraints: Sequence[str],
        kinds: Sequence[str],
        max_n: int,
        matroids: Sequence[str] = MATROID_KINDS,
        assume: Collection[str] = (),
    ) -> Sketch | None:
        """Return one case, which depends on nothing but the arguments."""
        pairs = self.pairs(constraints, kinds, assume)
        turn, place = divmod(serial // RUNGS, len(pairs))
        chance = Random(f"{seed} {serial // RUNGS if self.is_ladder else serial} {self.name}")
        constraint, kind = pairs[place] if self.is_ladder else chance.choice(pairs)
        draw = Draw(f"{seed} {self.name} {serial}", serial, constraint, kind, matroids)
        draw.max_n, draw.turn = max_n, turn + seed
        draw.view = _choose_view(kind, assume, chance, is_large=self.least_n > ENUMERATION_LIMIT)
        most_cells = _MOST_CELLS if self.is_first_climb(serial, len(pairs)) else _USUAL_CELLS
        for _ in range(1 if self.is_ladder or self is LARGE else _ATTEMPTS):
            sketch = self.build(draw)
            if sketch is None or sketch.n > max_n or not sketch.can_be(kind):
                continue
            if self.is_ladder and sketch.cells > most_cells:
                continue
            if constraint == "system" and not sketch.rules:
                sketch = systems.with_rules(draw, sketch)
            if constraint == "none":
                sketch = replace(sketch, costs=(0,) * sketch.n, budget=0, cost_exponent=0)
            if sketch := fitted(sketch, assume):
                return sketch
        return None


@lru_cache(maxsize=256)
def _pairs(
    family: Family, constraints: tuple[str, ...], kinds: tuple[str, ...], assume: tuple[str, ...]
) -> list[tuple[str, str]]:
    return [
        (constraint, kind)
        for constraint in constraints
        for kind in kinds
        if constraint in family.constraints and kind in family.kinds
        if (constraint == "none") == (kind == "cut") and views_of(kind, assume)
    ]


def _choose_view(kind: str, assume: Collection[str], chance: Random, is_large: bool) -> str:
    views = views_of(kind, assume)
    if kind == "facility_location" and is_large and len(views) > 1:
        views = [view for view in views if view != "symmetric"]  # It would hide the optimum.
    if kind != "cut" and not views[0]:
        return ""
    return views[0] if kind != "cut" and chance.random() < 0.3 else chance.choice(views)


def _ladder(build: Callable[[Draw], Sketch | None], kinds: Sequence[str]) -> Family:
    return Family(build, kinds, least_n=large.SIZES[0], is_ladder=True)


LARGE = Family(large.planted, _SCALABLE[:3], least_n=large.SIZES[0])

IN_VECTORS = (
    Family(overlap.duplicates, ALL_KINDS),
    Family(overlap.uniform, ALL_KINDS),
    Family(overlap.stale_gains, _OVERLAPPING),
    Family(overlap.greedy_grid, _OVERLAPPING),
    Family(overlap.needle),
    Family(overlap.ladder),
    Family(overlap.many_light_items, _OVERLAPPING),
    Family(budgets.cheap_decoys, MONOTONE_KINDS, _PRICED),
    Family(budgets.overlapping_decoys, _OVERLAPPING, _PRICED),
    Family(budgets.exact_fits),
    Family(budgets.near_misses, MONOTONE_KINDS, _PRICED),
    Family(budgets.zero_costs, MONOTONE_KINDS, _PRICED),
    Family(budgets.k_near_n),
    Family(budgets.extreme_scales, (*EXACT_KINDS, "cut")),
    Family(budgets.degenerate, ALL_KINDS),
    Family(systems.blocking_decoys, _OVERLAPPING, ("system",)),
    Family(systems.crossed_budgets, MONOTONE_KINDS, ("system",)),
    LARGE,
)
"""Stored answers are matched to the vectors by position, so these stay as they are."""

FAMILIES = {
    family.name: family
    for family in (
        *IN_VECTORS,
        Family(overlap.leaning_decoys, IRRATIONAL_KINDS),
        Family(overlap.tempting_cuts, ("cut",)),
        Family(overlap.clusters, ("facility_location", *IRRATIONAL_KINDS)),
        Family(systems.crossed_groups, MONOTONE_KINDS, ("system",)),
        Family(numbers.integer_limits, ALL_KINDS),
        Family(numbers.mixed_scales, ALL_KINDS),
        Family(numbers.smooth_scales, IRRATIONAL_KINDS),
        _ladder(ladders.many_elements, (*_SCALABLE, "cut")),
        _ladder(ladders.many_picks, (*_SCALABLE, "cut")),
        _ladder(ladders.wide_sets, ("coverage", "facility_location", "concave_features")),
        _ladder(ladders.tangles, _SCALABLE[1:]),
        _ladder(ladders.rare_valuables, _SCALABLE),
    )
}

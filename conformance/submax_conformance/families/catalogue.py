"""The table of families, and the case that a seed and a serial number name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from submax_conformance.families import budgets, large, overlap, systems
from submax_conformance.families.draw import Draw
from submax_conformance.instances.rules import MATROID_KINDS
from submax_conformance.instances.sketch import CONSTRAINTS, EXACT_KINDS, IRRATIONAL_KINDS, Sketch

_ALL = EXACT_KINDS + IRRATIONAL_KINDS
_OVERLAPPING = tuple(kind for kind in _ALL if kind != "modular")
_PRICED = tuple(name for name in CONSTRAINTS if name != "cardinality")
_ATTEMPTS = 20


@dataclass(frozen=True)
class Family:
    """A way of drawing sketches, and the kinds of instance that can express them."""

    build: Callable[[Draw], Sketch]
    kinds: Sequence[str] = _ALL
    constraints: Sequence[str] = CONSTRAINTS

    @property
    def name(self) -> str:
        return self.build.__name__.replace("_", "-")

    @property
    def hunts(self) -> str:
        return self.build.__doc__ or self.name

    def pairs(self, constraints: Sequence[str], kinds: Sequence[str]) -> list[tuple[str, str]]:
        """Return the wanted combinations of constraint and kind that this family can serve."""
        return [
            (constraint, kind)
            for constraint in constraints
            for kind in kinds
            if constraint in self.constraints and kind in self.kinds
        ]

    def draw(
        self,
        seed: int,
        serial: int,
        constraints: Sequence[str],
        kinds: Sequence[str],
        max_n: int,
        matroids: Sequence[str] = MATROID_KINDS,
    ) -> Sketch | None:
        """Return one case, which depends on nothing but the arguments."""
        pairs = self.pairs(constraints, kinds)
        constraint, kind = Random(f"{seed} {serial} {self.name}").choice(pairs)
        draw = Draw(f"{seed} {self.name} {serial}", serial, constraint, kind, matroids)
        for _ in range(1 if self is LARGE else _ATTEMPTS):
            sketch = self.build(draw)
            if sketch.n <= max_n and sketch.can_be(kind):
                needs_rules = constraint == "system" and not sketch.rules
                return systems.with_rules(draw, sketch) if needs_rules else sketch
        return None


LARGE = Family(large.planted, ("modular", "coverage", "facility_location"))

FAMILIES = {
    family.name: family
    for family in (
        Family(overlap.duplicates),
        Family(overlap.uniform),
        Family(overlap.stale_gains, _OVERLAPPING),
        Family(overlap.greedy_grid, _OVERLAPPING),
        Family(overlap.needle),
        Family(overlap.ladder),
        Family(overlap.many_light_items, _OVERLAPPING),
        Family(budgets.cheap_decoys, _ALL, _PRICED),
        Family(budgets.overlapping_decoys, _OVERLAPPING, _PRICED),
        Family(budgets.exact_fits),
        Family(budgets.near_misses, _ALL, _PRICED),
        Family(budgets.zero_costs, _ALL, _PRICED),
        Family(budgets.k_near_n),
        Family(budgets.extreme_scales, EXACT_KINDS),
        Family(budgets.degenerate),
        Family(systems.blocking_decoys, _OVERLAPPING, ("system",)),
        Family(systems.crossed_budgets, _ALL, ("system",)),
        LARGE,
    )
}

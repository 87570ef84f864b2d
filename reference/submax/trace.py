"""What a run did, in enough detail for the lemmas to be checked on it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from submax.numbers import to_json_number


@dataclass(frozen=True, slots=True)
class Pick:
    """The step from S_h to S_{h+1}. Passes are numbered from 0."""

    element: int
    gain: Fraction
    pass_index: int = 0


@dataclass(frozen=True, slots=True)
class Snapshot:
    """S^(i)+ of Algorithm 2: the first `length` picks, and the element added to them, if any."""

    length: int
    added: int | None
    value: Fraction


@dataclass(frozen=True, kw_only=True)
class Trace:
    """The record of one run. Values are rationals: a float is recorded as the rational it is."""

    algorithm: str
    elements: tuple[int, ...]
    """The answer, in pick order."""
    value: Fraction
    queries: int
    initial: tuple[int, ...] = ()
    """The elements that the caller had already chosen."""
    picks: tuple[Pick, ...] = ()
    """u_1, …, u_ℓ. Initial elements, and free ones put first, are not among them."""
    epsilon: Fraction | None = None
    alpha: Fraction | None = None
    estimate: Fraction | None = None
    """Γ, from Algorithm 4."""
    scanned: tuple[int, ...] = ()
    """The set that Algorithm 4 built."""
    snapshots: tuple[Snapshot, ...] = ()
    leftover: tuple[int, ...] = ()
    """The end of `elements`: what was bought with the budget that the algorithm left."""
    leftover_queries: int = 0
    """How many of `queries` that took."""
    accelerated: bool = False

    def to_json(self, exact: bool = True) -> dict[str, Any]:
        """Return plain data. Values are exact numbers or "p/q", or floats if `exact` is false."""

        def number(value: Fraction | None, exact: bool = exact) -> int | float | str | None:
            return None if value is None else to_json_number(value if exact else float(value))

        return {
            "algorithm": self.algorithm,
            "elements": list(self.elements),
            "value": number(self.value),
            "queries": self.queries,
            "initial": list(self.initial),
            "epsilon": number(self.epsilon, exact=True),
            "alpha": number(self.alpha, exact=True),
            "estimate": number(self.estimate),
            "scanned": list(self.scanned),
            "picks": [
                {"element": pick.element, "gain": number(pick.gain), "pass": pick.pass_index}
                for pick in self.picks
            ],
            "snapshots": [
                {"length": shot.length, "added": shot.added, "value": number(shot.value)}
                for shot in self.snapshots
            ],
            "leftover": list(self.leftover),
            "leftover_queries": self.leftover_queries,
            "accelerated": self.accelerated,
        }

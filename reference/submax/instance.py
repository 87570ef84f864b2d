"""A problem to solve: an objective under a constraint."""

import reprlib
from dataclasses import dataclass

from submax.constraints import Constraint, Knapsack
from submax.errors import InputError
from submax.objectives.base import Objective


@dataclass(frozen=True)
class Instance:
    """Maximize `objective` over the sets that `constraint` allows. Elements are 0..n-1."""

    objective: Objective
    constraint: Constraint

    def __post_init__(self) -> None:
        for field, expected in (("objective", Objective), ("constraint", Constraint)):
            if not isinstance(given := getattr(self, field), expected):
                raise InputError(
                    f"{field}: expected a submax.{expected.__name__}, got {reprlib.repr(given)}"
                )
        if isinstance(self.constraint, Knapsack) and len(self.constraint._costs) != self.n:
            raise InputError(
                f"costs: expected {self.n} entries, one per element, "
                f"got {len(self.constraint._costs)}"
            )

    @property
    def n(self) -> int:
        """The number of elements."""
        return self.objective.n

    @property
    def _is_monotone_knapsack(self) -> bool:
        """Whether this is the problem of Section 3, where an element that is free can be taken."""
        return self.objective.is_monotone

"""A problem to solve: an objective under a constraint."""

import reprlib
from dataclasses import dataclass

from submax.constraints import Constraint
from submax.errors import InputError
from submax.objectives.base import Objective
from submax.systems.base import IndependenceSystem
from submax.systems.system import System


@dataclass(frozen=True)
class Instance:
    """Maximize `objective` over the sets that `constraint` allows. Elements are 0..n-1."""

    objective: Objective
    constraint: Constraint

    def __post_init__(self) -> None:
        given: object = self.constraint
        if isinstance(given, IndependenceSystem):
            object.__setattr__(self, "constraint", System(given))
        for field, expected in (("objective", Objective), ("constraint", Constraint)):
            if not isinstance(given := getattr(self, field), expected):
                raise InputError(
                    f"{field}: expected a submax.{expected.__name__}, got {reprlib.repr(given)}"
                )
        self.constraint._require_size(self.n)

    @property
    def n(self) -> int:
        """The number of elements."""
        return self.objective.n

    @property
    def _is_monotone_knapsack(self) -> bool:
        """Whether this is the problem of Section 3, where an element that is free can be taken."""
        return self.objective.is_monotone and not isinstance(self.constraint, System)

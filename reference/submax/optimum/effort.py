"""When an exact search gives up."""

from submax.basics.errors import LimitError
from submax.objectives.base import Objective
from submax.objectives.interface import data_size

WORK_LIMIT = 600_000
"""Steps before giving up. Counting steps, not seconds, makes a refusal the same on any machine."""


class Effort:
    """The steps taken so far."""

    def __init__(self, objective: Objective, limit: int) -> None:
        self._limit, self._steps = limit, 0
        # A gain over a long row takes as long as many steps.
        row_size = data_size(objective) // max(1, objective.n)
        self._gain_steps = 1 + row_size // (2 if objective.is_exact else 1000)

    def visit(self, chosen: int, candidates: int) -> None:
        """Pay for building a set, and for the gains of its candidates."""
        self.spend(10 + (3 * chosen + candidates) * self._gain_steps)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > self._limit:
            raise LimitError(
                f"exact search: not finished within the limit of {self._limit:,} steps; "
                "use an approximate algorithm and its upper bound"
            )

"""Which elements a pass of Algorithm 1 must ask about."""

from fractions import Fraction

from submax.accelerated.pool import Pool
from submax.accelerated.scan import may_reach
from submax.basics.arrays import Indices, Values, nearest_floats
from submax.basics.numbers import nearest_float


class Watch:
    """Looks only at elements near the threshold, so that many fine passes cost little."""

    def __init__(self, pool: Pool, known: Values) -> None:
        self._elements, self._known = pool.elements, known
        self._all_shares = pool.rounded_shares[pool.elements]
        self._horizon: float | None = None

    def due(self, threshold: Fraction) -> Indices:
        """Return the elements whose last known gain may reach the threshold, which only falls."""
        rounded = nearest_float(threshold)
        if self._horizon is None or rounded < self._horizon:
            self._horizon = rounded * (2 / 3)
            bounds = nearest_floats(self._known[self._elements])
            near = may_reach(bounds, self._all_shares, self._horizon)
            self._near, self._bounds = self._elements[near], bounds[near]
            self._shares = self._all_shares[near]
        self._due = may_reach(self._bounds, self._shares, rounded)
        if self._due.size:  # Others may have learned something since.
            self.refresh()
            self._due = self._due[
                may_reach(self._bounds[self._due], self._shares[self._due], rounded)
            ]
        return self._near[self._due]

    def refresh(self) -> None:
        """Take in what the pass has learned."""
        self._bounds[self._due] = nearest_floats(self._known[self._near[self._due]])

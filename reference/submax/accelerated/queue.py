"""Find the best fitting element while asking about as few as possible."""

import heapq
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from submax.arrays import Indices, Values
from submax.constraints import Room
from submax.numbers import Value, exactly
from submax.oracle import CountedSelection


class LazyQueue:
    """Elements ranked by their last known gain, over a set that only grows.

    `rank` turns gains into priorities, and must keep the order of one element's gains.
    """

    def __init__(
        self,
        elements: Indices,
        known: Values,
        batch_limit: int,
        rank: Callable[[Indices, Values], Values] = lambda elements, gains: gains,
    ) -> None:
        self._rank = rank
        self._batch_limit = batch_limit
        negated = -rank(elements, known[elements])
        order = np.argsort(negated, kind="stable")
        # Most elements are never reached, so they wait in sorted arrays and not in the heap.
        self._waiting = zip(negated[order], elements[order], strict=True)
        self._next_waiting = next(self._waiting, None)
        self._heap: list[tuple[Value, int]] = []

    def best(self, chosen: CountedSelection, room: Room) -> tuple[int, Fraction] | None:
        """Return the earliest fitting outside element of top priority, with its gain."""
        fresh: dict[int, Value] = {}
        asked = 0
        while True:
            batch: list[int] = []
            # A batch that is a fraction of the work so far wastes at most that fraction.
            size = min(1 + asked // 4, self._batch_limit)
            while len(batch) < size and (top := self._top()) is not None and top not in fresh:
                heapq.heappop(self._heap)
                if top not in chosen and room.fits(top):
                    batch.append(top)
            if not batch:
                top = self._top()
                return None if top is None else (top, exactly(fresh[top]))
            elements = np.array(batch, dtype=np.intp)
            gains = chosen.gains(elements)
            fresh.update(zip(batch, gains.tolist(), strict=True))
            for entry in zip((-self._rank(elements, gains)).tolist(), batch, strict=True):
                heapq.heappush(self._heap, entry)
            asked += len(batch)

    def _top(self) -> int | None:
        """Bring the element of top priority to the top of the heap, and return it."""
        waiting = self._next_waiting
        if waiting is not None and (not self._heap or waiting < self._heap[0]):
            priority = float(waiting[0]) if isinstance(waiting[0], float) else waiting[0]
            heapq.heappush(self._heap, (priority, int(waiting[1])))
            self._next_waiting = next(self._waiting, None)
        return self._heap[0][1] if self._heap else None

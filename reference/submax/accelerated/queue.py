"""Find the best fitting element while asking about as few as possible."""

from collections.abc import Callable, Container
from fractions import Fraction
from heapq import heappop, heappush

import numpy as np

from submax.accelerated.batches import BatchSelection
from submax.basics.arrays import Indices, Values
from submax.basics.numbers import Value, exactly

_ADMITTED_AT_ONCE = 256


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
        self._waiting, self._waiting_elements = negated[order], elements[order]
        self._admitted = 0
        self._heap: list[tuple[Value, int]] = []
        self._last_admitted: tuple[Value, int] = (0.0, 0)

    def best(
        self, chosen: BatchSelection, fits: Callable[[int], bool]
    ) -> tuple[int, Fraction] | None:
        """Return the earliest fitting outside element of top priority, with its gain."""
        fresh: dict[int, Value] = {}
        # Doubling keeps the batches few, and at most doubles the queries.
        while batch := self._take(
            min(1 + len(fresh), self._batch_limit), fresh, chosen.members, fits
        ):
            elements = np.array(batch, dtype=np.intp)
            gains = chosen.gains(elements)
            fresh.update(zip(batch, gains.tolist(), strict=True))
            for entry in zip((-self._rank(elements, gains)).tolist(), batch, strict=True):
                heappush(self._heap, entry)
        return (top := self._heap[0][1], exactly(fresh[top])) if self._heap else None

    def _take(
        self,
        count: int,
        fresh: Container[int],
        chosen: Container[int],
        fits: Callable[[int], bool],
    ) -> list[int]:
        """Remove stale elements from the top. What does not fit now never will."""
        heap, batch = self._heap, list[int]()
        while count:
            if (not heap or heap[0] > self._last_admitted) and self._admitted < len(self._waiting):
                self._admit()
            if not heap or heap[0][1] in fresh:
                break
            top = heappop(heap)[1]
            if fits(top) and top not in chosen:
                batch.append(top)
                count -= 1
        return batch

    def _admit(self) -> None:
        """Move the next waiting elements into the heap."""
        block = slice(self._admitted, self._admitted + _ADMITTED_AT_ONCE)
        entries = self._waiting[block].tolist(), self._waiting_elements[block].tolist()
        for entry in zip(*entries, strict=True):
            heappush(self._heap, entry)
        self._admitted, self._last_admitted = block.stop, entry

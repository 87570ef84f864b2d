"""One scan of the ground set against a density threshold, shared by Algorithms 4 and 1."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from submax.accelerated.pool import MARGIN, Pool
from submax.arrays import LARGEST_SAFE, SMALLEST_SAFE, Floats, Indices, Values, nearest_floats
from submax.numbers import exactly, nearest_float
from submax.oracle import CountedSelection, Oracle

_LARGEST_BATCH = 4096


def largest_batch(oracle: Oracle) -> int:
    """Batches can waste queries, so use them only where they save time."""
    return _LARGEST_BATCH if oracle.objective._is_vectorized else 1


def may_reach(gains: Floats, shares: Floats, threshold: Fraction) -> Indices:
    """Return the positions where gain ≥ share·threshold cannot be ruled out."""
    rounded = min(nearest_float(threshold), LARGEST_SAFE)
    return np.flatnonzero(gains >= shares * (rounded * MARGIN if rounded > SMALLEST_SAFE else 0))


def scan(
    chosen: CountedSelection,
    pool: Pool,
    candidates: Indices,
    threshold: Callable[[], Fraction],
    *,
    batch_limit: int,
    affordable: Callable[[Indices], Indices] = lambda elements: elements,
    known: Values | None = None,
) -> Iterator[tuple[int, Fraction]]:
    """Add, in order, each affordable candidate with gain ≥ share·threshold(), and yield it.

    Gains only fall and the threshold never does, so a rejection stands after later picks. Only
    what passed in a batch is asked about again, once something before it has been added. Every
    gain that is learned goes into `known`.
    """
    position, size = 0, 1
    while position < len(candidates):
        batch = affordable(candidates[position : position + size])
        position += size
        if not batch.size:
            candidates, position = affordable(candidates[position:]), 0
            continue
        gains = chosen.gains(batch)
        if known is not None:
            known[batch] = gains
        hits = may_reach(nearest_floats(gains), pool.rounded_shares[batch], threshold())
        is_stale = False
        for hit in hits.tolist():
            single, gain = batch[hit : hit + 1], gains[hit]
            if is_stale:
                if not affordable(single).size:
                    continue
                gain = chosen.gains(single)[0]
                if known is not None:
                    known[single] = gain
            element, exact_gain = int(single[0]), exactly(gain)
            if exact_gain >= pool.share(element) * threshold():
                chosen.add(element)
                is_stale = True
                yield element, exact_gain
        size = min(2 * size, batch_limit) if len(hits) <= 1 else max(size // 2, 1)

"""Algorithms 4, 1 and 2, skipping every element whose last known gain is too small."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from submax.accelerated.pool import Pool
from submax.accelerated.queue import LazyQueue
from submax.accelerated.scan import DensityBar, largest_batch, may_reach, scan
from submax.arrays import Indices, Values, nearest_floats
from submax.numbers import exactly, nearest_float
from submax.oracle import Oracle
from submax.plain.fast_threshold import thresholds
from submax.plain.post_processing import best_candidate, snapshot_lengths
from submax.trace import Pick, Snapshot, Trace


@dataclass(frozen=True)
class Run:
    """A trace, and upper bounds on the gains beside its answer for whoever continues from it."""

    trace: Trace
    known: Values | None = None


def estimate_optimum(oracle: Oracle, pool: Pool) -> tuple[Fraction, tuple[int, ...]]:
    """Algorithm 4."""
    scanned = oracle.select()
    bar = DensityBar(pool, lambda: scanned.value)
    added = scan(scanned, pool.elements, bar, batch_limit=largest_batch(oracle))
    elements = tuple(element for element, _ in added)
    return scanned.value / 4, elements


def fast_threshold(
    oracle: Oracle, pool: Pool, epsilon: Fraction, alpha: Fraction, known: Values | None = None
) -> Run:
    """Algorithm 1. `known` holds upper bounds on the gains, if there are any yet."""
    estimate, scanned = estimate_optimum(oracle, pool)
    chosen, room = oracle.select(), pool.constraint.room_beside(pool.base)
    if known is None:
        # An estimate of 0 means that every gain is 0.
        known = _gain_array(oracle, np.inf if estimate else 0)
    outside = pool.elements
    bounds, shares = nearest_floats(known[outside]), pool.rounded_shares[outside]

    def affordable(elements: Indices) -> Indices:
        return pool.fitting(elements, room.remaining)

    picks = []
    for pass_index, threshold in enumerate(thresholds(estimate, epsilon, alpha)):
        if nearest_float(room.remaining) < pool.cheapest:
            break
        due = may_reach(bounds, shares, threshold)
        for element, gain in scan(
            chosen,
            outside[due],
            DensityBar(pool, lambda: threshold),  # noqa: B023 - the scan ends within this pass
            batch_limit=largest_batch(oracle),
            allowed=affordable,
            known=known,
        ):
            room.add(element)
            picks.append(Pick(element, gain, pass_index))
            known[element] = -1  # Below every threshold, so it is never due again.
        bounds[due] = nearest_floats(known[outside[due]])
    trace = Trace(
        algorithm="fast-threshold",
        elements=pool.base + chosen.elements,
        value=chosen.value,
        queries=oracle.queries,
        picks=tuple(picks),
        epsilon=epsilon,
        alpha=alpha,
        estimate=estimate,
        scanned=scanned,
        accelerated=True,
    )
    return Run(trace, known)


def fast_threshold_post(oracle: Oracle, pool: Pool, epsilon: Fraction) -> Run:
    """Algorithm 2. The snapshots are nested, so one lazy queue serves them all."""
    empty, singletons = oracle.select(), _gain_array(oracle, 0)
    singletons[pool.elements] = empty.gains(pool.elements)
    run = fast_threshold(oracle, pool, epsilon, 1 / epsilon, known=singletons.copy())
    order = [pick.element for pick in run.trace.picks]
    lengths = list(snapshot_lengths([pool.share(element) for element in order], epsilon))

    augmented = {0: Snapshot(0, None, empty.value)}
    if pool.elements.size:
        best = int(pool.elements[np.argmax(singletons[pool.elements])])
        augmented[0] = Snapshot(0, best, empty.value + exactly(singletons[best]))
    queue = LazyQueue(pool.elements, singletons, largest_batch(oracle))
    for length in sorted(set(lengths) - {0}):
        prefix = oracle.select(order[:length])
        room = pool.constraint.room_beside([*pool.base, *order[:length]])
        is_full = nearest_float(room.remaining) < pool.cheapest
        added, gain = (None if is_full else queue.best(prefix, room)) or (None, 0)
        augmented[length] = Snapshot(length, added, prefix.value + gain)

    trace = replace(
        best_candidate(run.trace, pool.base, list(augmented.values())),
        algorithm="fast-threshold-post",
        queries=oracle.queries,
        snapshots=tuple(augmented[length] for length in lengths),
    )
    # Gains learned beside all of the picks bound nothing beside only some of them.
    kept_all_picks = set(order) <= set(trace.elements)
    return Run(trace, run.known if kept_all_picks else singletons)


def _gain_array(oracle: Oracle, fill: float) -> Values:
    dtype = float if oracle.objective._is_vectorized else object
    return np.full(oracle.objective.n, fill, dtype=dtype)

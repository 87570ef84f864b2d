"""Faulty maximizers under a cardinality constraint, model-written from the docs alone."""

import heapq
import math
import random

import numpy as np

from conformance.programs.unseen_gains import Facility, coverage, greedy, matrix, state_of

WORKSPACE = {"stamps": np.zeros(0, dtype=np.uint8), "epoch": 0}


def lazy_left_child(problem):
    """Takes heap[1] for the runner-up, although heap[2] may be the better child."""
    state, picks = state_of(problem), []
    heap = [(-state.gain(u), u) for u in range(problem.n)]
    heapq.heapify(heap)
    while heap and len(picks) < problem.k:
        u = heap[0][1]
        gain = state.gain(u)
        if len(heap) == 1 or gain >= -heap[1][0]:
            heapq.heappop(heap)
            state.add(u)
            picks.append(u)
        else:
            heapq.heapreplace(heap, (-gain, u))
    return picks


def lazy_shortlist(problem):
    """Queues only the max(1000, 4k) best singletons, as if no other could ever be picked."""
    state, picks = state_of(problem), []
    size = max(1000, 4 * problem.k)
    heap = heapq.nsmallest(size, ((-state.gain(u), u, 0) for u in range(problem.n)))
    while heap and len(picks) < problem.k:
        _, u, stamp = heapq.heappop(heap)
        if stamp == len(picks):
            state.add(u)
            picks.append(u)
        else:
            heapq.heappush(heap, (-state.gain(u), u, len(picks)))
    return picks


def byte_cover_counts(problem):
    """Counts covers in a byte, so an item covered 256 times looks uncovered again."""
    sets, weights = coverage(problem.objective)
    counts = np.zeros(len(weights), dtype=np.uint8)
    items = np.concatenate([np.zeros(0, dtype=np.intp), *sets])
    owners = np.repeat(np.arange(problem.n), np.array([len(s) for s in sets], dtype=np.intp))

    def gains():
        return np.bincount(owners, (weights * (counts == 0))[items], problem.n).astype(float)

    def add(u):
        counts[sets[u]] += 1

    return greedy(problem, gains, add)


def wrapping_epoch(problem):
    """Clears its shared workspace by raising a byte epoch, which recurs after 255 calls."""
    sets, weights = coverage(problem.objective)
    if len(weights) > len(WORKSPACE["stamps"]):
        WORKSPACE["stamps"] = np.zeros(len(weights), dtype=np.uint8)
    epoch = WORKSPACE["epoch"] = WORKSPACE["epoch"] % 255 + 1
    stamps = WORKSPACE["stamps"]

    def gains():
        return np.array([weights[s[stamps[s] != epoch]].sum() for s in sets])

    def add(u):
        stamps[sets[u]] = epoch

    return greedy(problem, gains, add)


def dropped_last_tile(problem):
    """Rounds the number of 512-column tiles down, which loses the clients of a partial tile."""
    state = Facility(matrix(problem.objective["similarity"]))

    def gains():
        total = np.zeros(problem.n)
        for tile in range(max(1, len(state.best) // 512)):
            part = slice(512 * tile, 512 * (tile + 1))
            total += np.maximum(state.similarity[:, part] - state.best[part], 0).sum(axis=1)
        return total

    return greedy(problem, gains, state.add)


def gram_distances(problem):
    """Expands squared distances in single precision, which cancels far from the origin."""
    if problem.n == 0:
        return []
    points = matrix(problem.points)
    points = np.ldexp(points, -math.frexp(points.max(initial=0))[1]).astype(np.float32)
    norms = (points * points).sum(axis=1)
    distances = np.sqrt(np.maximum(norms[:, None] + norms - 2 * points @ points.T, 0))
    state = Facility((distances.max() - distances).astype(float))
    return greedy(problem, state.gains, state.add)


def smoothed_root(problem):
    """Adds 1e-8 under the square root, which makes it linear for small features."""
    features = matrix(problem.objective["features"])
    totals = np.full(features.shape[1], 1e-8)

    def gains():
        return (features / (np.sqrt(totals + features) + np.sqrt(totals))).sum(axis=1)

    return greedy(problem, gains, lambda u: np.add(totals, features[u], out=totals))


def cholesky_window(problem):
    """Keeps Cholesky rows in a ring of 32, so later picks forget the earliest ones."""
    kernel = problem.objective.get("alpha", 1) * matrix(problem.objective["kernel"])
    residual, rows, picks = kernel.diagonal().copy(), np.zeros((32, problem.n)), []

    def add(u):
        row = (kernel[u] - rows[:, u] @ rows) / math.sqrt(1 + residual[u])
        rows[len(picks) % 32] = row
        residual[:] = np.maximum(residual - row * row, 0)
        picks.append(u)

    return greedy(problem, residual.copy, add)


def common_log_sample(problem):
    """Sizes the sample with log10(1/eps) for ln(1/eps), so it is 2.3 times too small."""
    state, rng = state_of(problem), random.Random(problem.seed)
    left, picks = list(range(problem.n)), []
    for _ in range(min(problem.k, problem.n)):
        size = math.ceil(problem.n / problem.k * math.log10(1 / problem.epsilon))
        u = max(rng.sample(left, min(size, len(left))), key=state.gain)
        left.remove(u)
        state.add(u)
        picks.append(u)
    return picks


def reseeded_sample(problem):
    """Seeds the generator inside the loop, so every round draws the same sample."""
    state, picks = state_of(problem), []
    for _ in range(min(problem.k, problem.n)):
        rng = random.Random(problem.seed)
        size = math.ceil(problem.n / problem.k * math.log(1 / problem.epsilon))
        sample = [u for u in rng.sample(range(problem.n), min(size, problem.n)) if u not in picks]
        if sample:
            picks.append(max(sample, key=state.gain))
            state.add(picks[-1])
    return picks


def threshold_asks_twice(problem):
    """Asks again for f(S) with every gain, which doubles the queries of a long run."""
    if problem.n == 0 or problem.k == 0:
        return []
    empty = problem.value([])
    top = max(problem.value([u]) for u in range(problem.n)) - empty
    picks, share = [], 1.0
    while top > 0 and share >= problem.epsilon / problem.n:
        for u in range(problem.n):
            if u not in picks and problem.value([*picks, u]) - problem.value(picks) >= share * top:
                picks.append(u)
                if len(picks) == problem.k:
                    return picks
        share *= 1 - problem.epsilon
    return picks


def sieves_open_late(problem):
    """Opens the sieves of a new maximum only after offering that element to the old ones."""
    if problem.k == 0:
        return []
    blank, sieves, top = state_of(problem), {}, 0.0
    k, base = problem.k, 1 + problem.epsilon

    def offer(u):
        for power, sieve in sieves.items():
            if len(sieve["picks"]) < k:
                gain = sieve["state"].gain(u)
                if gain >= (base**power / 2 - sieve["value"]) / (k - len(sieve["picks"])):
                    sieve["state"].add(u)
                    sieve["picks"].append(u)
                    sieve["value"] += gain

    for u in range(problem.n):
        first = not sieves
        offer(u)
        if blank.gain(u) > top:
            top = blank.gain(u)
            low, high = math.floor(math.log(top, base)), math.ceil(math.log(2 * k * top, base))
            sieves = {
                power: sieves.get(power) or {"state": blank.empty(), "picks": [], "value": 0.0}
                for power in range(low, high + 1)
            }
            if first:
                offer(u)
    return max(sieves.values(), key=lambda sieve: sieve["value"])["picks"] if sieves else []

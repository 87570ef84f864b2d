"""Facility location over points, beside dense lazy greedy, chance and the all-pairs product.

Name the tables to print, or none for all. `--only TEXT` keeps the rows whose data contain it.
"""

import argparse
import json
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from embeddings import embeddings
from scipy import sparse
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.metrics import pairwise_distances
from sklearn.metrics.pairwise import cosine_similarity

import submax
from submax import FacilityLocation

DATA = os.environ.get("SUBMAX_DATA")
_SLICE = 2000

Rows = Iterator[list[object]]


def clustered(n: int, width: int) -> np.ndarray:
    """2,000 topics of unequal size, in 30 families."""
    random = np.random.default_rng(0)
    normal: Any = partial(random.standard_normal, dtype=np.float32)
    topics = normal((2000, width)) + normal((30, width))[random.integers(0, 30, 2000)]
    shares = np.arange(1, 2001) ** -0.8
    points: np.ndarray = normal((n, width))
    points *= 0.7
    points += topics[random.choice(2000, n, p=shares / shares.sum())]
    return points


def unclustered(n: int, width: int) -> np.ndarray:
    return np.random.default_rng(0).standard_normal((n, width), np.float32)


def timed(call: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = call()
        times.append(time.perf_counter() - start)
    return min(times), answer


def choose(points: Any, metric: str, k: int) -> submax.Result:
    return submax.maximize(FacilityLocation.from_points(points, metric), k)


def similarity(points: np.ndarray, metric: str) -> FacilityLocation:
    """The whole matrix, in single precision: 3.6 GB at 30,000 rows."""
    matrix = np.empty((len(points), len(points)), np.float32)
    for start in range(0, len(points), 500):
        matrix[start : start + 500] = pairwise_distances(
            points[start : start + 500], points, metric
        )
    np.fill_diagonal(matrix, 0)
    return FacilityLocation(np.subtract(matrix.max(), matrix, out=matrix))


def against_chance(result: submax.Result, k: int) -> tuple[float, float]:
    objective: Any = result.instance.objective
    drawn = np.random.default_rng(0).choice(objective.n, k, replace=False)
    return objective.mean_distance(result.elements), objective.mean_distance(drawn)


def quality(only: str) -> Rows:
    """Data | k | Rows returned | Mean distance | ÷ dense lazy greedy's | ÷ a random answer's \
| Seconds | ÷ dense lazy greedy's"""
    sets: list[tuple[str, Callable[[], np.ndarray], str]] = [
        ("clustered", partial(clustered, 30_000, 128), "cosine"),
        ("unclustered", partial(unclustered, 30_000, 128), "euclidean"),
        ("plane", partial(unclustered, 30_000, 2), "euclidean"),
        ("ten features", partial(unclustered, 30_000, 10), "euclidean"),
        ("stored", partial(clustered, 10_000, 128), "cosine"),
    ]
    if DATA:
        sets.append(("sentences", partial(embeddings, Path(DATA)), "cosine"))
    for name, make, metric in (each for each in sets if only in each[0]):
        n, width = (points := make()).shape
        building, dense = timed(partial(similarity, points, metric))
        for k in (10, 100, n // 5, n * 9 // 10):
            searching, greedy = timed(partial(submax.maximize, dense, k, algorithm="lazy-greedy"))
            seconds, result = timed(partial(choose, points, metric, k))
            mean, chance = against_chance(result, k)
            to_greedy = mean / result.instance.objective.mean_distance(greedy.elements)
            data = f"{name}, {n:,} × {width}, {metric}"
            figures = [mean, to_greedy, mean / chance, seconds, seconds / (building + searching)]
            yield [data, k, len(result.elements), *figures]
        del dense, greedy


def scale(only: str) -> Rows:
    """Data | k | Seconds | ÷ the all-pairs product, scaled from 2,000 rows of it \
| ÷ 100,000 of these rows | Peak GB, with the data | Mean distance ÷ a random answer's"""
    first: dict[object, float] = {}
    for make, n, width in (
        (clustered, 100_000, 384),
        (unclustered, 100_000, 384),
        (clustered, 100_000, 128),
        (clustered, 1_000_000, 128),
    ):
        if only in (data := f"{make.__name__}, {n:,} × {width}, cosine"):
            points = make(n, width)
            seconds, result = timed(partial(choose, points, "cosine", 1000))
            mean, chance = against_chance(result, 1000)
            del result
            tracemalloc.start()  # This slows the call, so it is another one.
            choose(points, "cosine", 1000)
            peak = (tracemalloc.get_traced_memory()[1] + points.nbytes) / 1e9
            tracemalloc.stop()
            growth = seconds / first.setdefault((make, width), seconds)
            yield [data, 1000, seconds, seconds / all_pairs(points), growth, peak, mean / chance]


def all_pairs(points: np.ndarray) -> float:
    """Time only the product, into memory that is ready."""
    block = np.ones((_SLICE, 20_000), np.float32)

    def multiply() -> None:
        for start in range(0, len(points), 20_000):
            np.matmul(points[:_SLICE], points[start : start + 20_000].T, out=block)

    return timed(multiply, 2)[0] * len(points) / _SLICE


def sparse_cosine(only: str) -> Rows:
    """Data | k | Seconds | ÷ scikit-learn's similarity, then submax | Mean distance ÷ theirs"""
    sets = {
        f"random, {count} entries a row": sparse.csr_array(
            sparse.random_array((2000, 50_000), density=count / 50_000, rng=0)
        )
        for count in (20, 100, 400)
    }
    if DATA:
        tweets = Path(DATA, "tweets/usnewshealth.txt").read_text("utf-8", "replace").splitlines()
        words = TfidfVectorizer(ngram_range=(1, 2))
        sets["TF-IDF of tweets"] = words.fit_transform(line.split("|", 2)[2] for line in tweets)

    def by_hand(rows: Any, is_dense: bool) -> submax.Result:
        return submax.maximize(FacilityLocation(cosine_similarity(rows, dense_output=is_dense)), 50)

    for name, rows in sets.items():
        if only in name:
            seconds, result = timed(partial(choose, rows, "cosine", 50), 5)
            forms = (timed(partial(by_hand, rows, is_dense), 5) for is_dense in (False, True))
            theirs, other = min(forms, key=lambda form: form[0])
            mean = result.instance.objective.mean_distance
            data = f"{name}, {rows.shape[0]:,} × {rows.shape[1]:,}"
            yield [
                data,
                50,
                seconds,
                seconds / theirs,
                mean(result.elements) / mean(other.elements),
            ]


def uber(only: str) -> Rows:
    """Data | k | Seconds, start to exit | ÷ with `--clients 3000` | Mean distance \
| ÷ with `--clients 3000`"""
    if DATA and only in "Uber":
        command = [sys.executable, "-m", "submax_cli", "solve", "--k", "100", "--json"]
        command += [f"{DATA}/uber/uber-raw-data-apr14.csv", "--objective", "facility-location"]
        seconds, output = timed(partial(subprocess.check_output, command))
        slow, sampled = timed(partial(subprocess.check_output, [*command, "--clients", "3000"]))
        mean, other = (json.loads(each)["mean_distance"] for each in (output, sampled))
        yield ["Uber, 99,997 × 2", 100, seconds, seconds / slow, mean, mean / other]


TABLES = {"quality": quality, "scale": scale, "sparse": sparse_cosine, "uber": uber}


def cell(entry: object) -> str:
    if isinstance(entry, float):
        return f"{entry:#.4g}"
    return f"{entry:,}" if isinstance(entry, int) else str(entry)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="|".join(TABLES))
    parser.add_argument("--only", default="", metavar="TEXT")
    arguments = parser.parse_args()
    for name in set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {name}")
    if not DATA:
        print("SUBMAX_DATA is not set, so real data are skipped.\n")
    choose(unclustered(12_000, 2), "euclidean", 200)  # The imports are not timed.
    for table in map(TABLES.__getitem__, arguments.tables or TABLES):
        heading = str(table.__doc__)
        print(f"| {heading} |\n{'|---' * (1 + heading.count('|'))}|")
        for row in table(arguments.only):
            print("|", " | ".join(map(cell, row)), "|", flush=True)
        print()


if __name__ == "__main__":
    main()

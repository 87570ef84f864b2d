"""Each library's whole call, from data in memory to the chosen indices."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
from workloads import Workload


class Stopwatch:
    """Times the search alone, without validation, conversion or compilation."""

    seconds = 0.0

    @contextmanager
    def running(self) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds = time.perf_counter() - start


def run_submax(
    workload: Workload, search: Stopwatch, algorithm: str | None = None, **options: Any
) -> list[int]:
    import submax

    kinds: dict[str, Any] = {
        "coverage": submax.Coverage,
        "log-det": submax.LogDet,
        "facility-location": submax.FacilityLocation,
    }
    if workload.points is None:
        objective = kinds[workload.kind](workload.matrix, **options)
    else:
        objective = kinds[workload.kind].from_points(workload.points, "cosine")
    costs, limit = workload.costs, workload.limit
    with search.running():
        if costs is None:
            return submax.maximize(objective, limit, algorithm=algorithm).elements
        return submax.maximize(objective, costs=costs, budget=limit, algorithm=algorithm).elements


def run_apricot(workload: Workload, search: Stopwatch) -> list[int]:
    """It compiles its kernels anew in every fit."""
    import apricot

    if workload.kind == "coverage":
        selector = apricot.MaxCoverageSelection(workload.limit)
    else:
        selector = apricot.FacilityLocationSelection(workload.limit, "precomputed")
    selector.optimizer = optimizer = apricot.optimizers.LazyGreedy(selector)
    select = optimizer.select

    def timed_select(*arguments: Any, **options: Any) -> None:
        with search.running():
            select(*arguments, **options)

    optimizer.select = timed_select
    return list(selector.fit(workload.matrix, sample_cost=workload.costs).ranking.tolist())


def run_submodlib(workload: Workload, search: Stopwatch) -> list[int]:
    import submodlib

    matrix, (n, width) = workload.matrix, workload.matrix.shape
    if workload.kind == "coverage":
        sets = [set(items.tolist()) for items in np.split(matrix.indices, matrix.indptr[1:-1])]
        function = submodlib.SetCoverFunction(n, sets, width)
    elif workload.kind == "log-det":
        function = submodlib.LogDeterminantFunction(n, "dense", lambdaVal=1, sijs=matrix)
    else:
        function = submodlib.FacilityLocationFunction(n, "dense", separate_rep=False, sijs=matrix)
    costs = {} if workload.costs is None else {"costs": workload.costs, "costSensitiveGreedy": True}
    with search.running():
        picks = function.maximize(workload.limit, "LazyGreedy", show_progress=False, **costs)
    return [element for element, _ in picks]


def run_numpy(workload: Workload, search: Stopwatch) -> list[int]:
    """Greedy log-det by incremental Cholesky, with no validation and no bound."""
    kernel, k = workload.matrix, workload.limit
    with search.running():
        rows, residuals, chosen = np.empty((k, len(kernel))), 1 + kernel.diagonal(), []
        for step in range(k):
            chosen.append(best := int(residuals.argmax()))
            rows[step] = (kernel[best] - rows[:step, best] @ rows[:step]) / residuals[best] ** 0.5
            residuals -= rows[step] ** 2
            residuals[best] = -np.inf
    return chosen


def run_pyversity(workload: Workload, search: Stopwatch) -> list[int]:
    """With diversity 1 it ignores the relevance scores, as submax does."""
    import pyversity

    select = pyversity.dpp if workload.kind == "log-det" else pyversity.cover
    scores = np.ones(len(workload.points), np.float32)
    with search.running():
        return list(select(workload.points, scores, workload.limit, diversity=1).indices.tolist())


CONTENDERS: dict[str, tuple[str, Callable[[Workload, Stopwatch], list[int]]]] = {
    "submax": ("submax", run_submax),
    "check=False": ("submax", partial(run_submax, check=False)),
    "lazy-greedy": ("submax", partial(run_submax, algorithm="lazy-greedy")),
    "density-greedy": ("submax", partial(run_submax, algorithm="density-greedy")),
    "apricot": ("apricot", run_apricot),
    "submodlib": ("submodlib", run_submodlib),
    "numpy loop": ("numpy", run_numpy),
    "pyversity": ("pyversity", run_pyversity),
}
"""Each one's library, and its call."""

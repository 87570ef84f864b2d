"""Each library's whole call, from data in memory to the chosen indices."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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


def run_submax(workload: Workload, search: Stopwatch) -> list[int]:
    import submax

    kinds: dict[str, Callable[[Any], submax.Objective]] = {
        "coverage": submax.Coverage,
        "log-det": submax.LogDet,
        "facility-location": submax.FacilityLocation,
    }
    objective = kinds[workload.kind](workload.matrix)
    with search.running():
        if workload.costs is None:
            return submax.maximize(objective, workload.limit).elements
        return submax.maximize(objective, costs=workload.costs, budget=workload.limit).elements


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


CONTENDERS = {"submax": run_submax, "apricot": run_apricot, "submodlib": run_submodlib}

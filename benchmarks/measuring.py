"""Time and memory of libraries on one workload, each in a process of its own."""

import importlib
import multiprocessing
import pickle
import resource
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import psutil
from contenders import CONTENDERS, Stopwatch
from workloads import Workload

_FEWEST_ROUNDS, _MOST_ROUNDS = 2, 20
_ENOUGH_SECONDS = 8


@dataclass(frozen=True)
class Measurement:
    """Memory is the first call's peak, beyond the data."""

    seconds: float
    first_seconds: float
    search_seconds: float
    megabytes: float
    chosen: list[int]


def measure(runs: Sequence[tuple[str, Workload]]) -> list[Measurement]:
    """Return the best times. The runs take turns, so a slow spell of the machine hits them all."""
    calls: list[list[Measurement]] = [[] for _ in runs]
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        context = multiprocessing.get_context("forkserver")
        pools = [stack.enter_context(ProcessPoolExecutor(1, context)) for _ in runs]
        paths = [folder / str(id(workload)) for _, workload in runs]
        for path, workload in dict(zip(paths, (run[1] for run in runs), strict=True)).items():
            # Read from a file, the data leave no earlier peak that would hide the library's.
            with path.open("wb") as file:
                pickle.dump(workload, file, protocol=5)
        for count in range(_MOST_ROUNDS):
            for (library, _), pool, path, made in zip(runs, pools, paths, calls, strict=True):
                if count < _FEWEST_ROUNDS or sum(call.seconds for call in made) < _ENOUGH_SECONDS:
                    made.append(pool.submit(_call, library, path).result())
    return [
        replace(
            made[0],
            seconds=min(call.seconds for call in made),
            search_seconds=min(call.search_seconds for call in made),
        )
        for made in calls
    ]


def peak_bytes(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _call(library: str, path: Path) -> Measurement:
    importlib.import_module(library)
    workload, stopwatch = _read(path), Stopwatch()
    before, start = psutil.Process().memory_info().rss, time.perf_counter()
    chosen = CONTENDERS[library](workload, stopwatch)
    seconds = time.perf_counter() - start
    grown = peak_bytes(resource.getrusage(resource.RUSAGE_SELF)) - before
    time.sleep(0.2)  # Idle threads of a numerical library spin for a while, and slow the next.
    return Measurement(seconds, seconds, stopwatch.seconds, max(0, grown) / 1e6, chosen)


@cache
def _read(path: Path) -> Workload:
    with path.open("rb") as file:
        workload: Workload = pickle.load(file)
    return workload

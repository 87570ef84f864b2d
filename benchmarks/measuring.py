"""Time and memory of one library on one workload, in a process of its own."""

import importlib
import multiprocessing
import pickle
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import psutil
from contenders import CONTENDERS, Stopwatch
from workloads import Workload

_REPEATS = 5
_ENOUGH_SECONDS = 15


@dataclass(frozen=True)
class Measurement:
    """Times are the best of a few calls. Memory is the first call's peak, beyond the data."""

    seconds: float
    search_seconds: float
    megabytes: float
    chosen: list[int]


def measure(library: str, workload: Workload) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        # Read from a file, the data leave no earlier peak that would hide the library's.
        with (path := Path(folder, "workload")).open("wb") as file:
            pickle.dump(workload, file, protocol=5)
        with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
            return pool.submit(_measure_here, library, path).result()


def _measure_here(library: str, path: Path) -> Measurement:
    importlib.import_module(library)
    with path.open("rb") as file:
        workload = pickle.load(file)
    before, peaks, search = psutil.Process().memory_info().rss, [], []
    whole: list[float] = []
    while len(whole) < 2 or (len(whole) < _REPEATS and sum(whole) < _ENOUGH_SECONDS):
        stopwatch, start = Stopwatch(), time.perf_counter()
        chosen = CONTENDERS[library](workload, stopwatch)
        whole.append(time.perf_counter() - start)
        search.append(stopwatch.seconds)
        peaks.append(peak_bytes(resource.getrusage(resource.RUSAGE_SELF)))
    return Measurement(min(whole), min(search), max(0, peaks[0] - before) / 1e6, chosen)


def peak_bytes(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)

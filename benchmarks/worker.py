"""A process that times one library's calls, and is ended if a call takes too long."""

import importlib
import multiprocessing
import pickle
import resource
import sys
import time
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

import psutil
from contenders import CONTENDERS, Stopwatch

_SHORTEST_ROUND_SECONDS = 0.1


@dataclass(frozen=True)
class Measurement:
    """Memory is the first call's peak beyond the data, and holds only for a new process."""

    seconds: float
    search_seconds: float
    megabytes: float
    chosen: list[int]
    rounds: int = 1


class Worker:
    """The process starts when it is needed, and keeps the last workload that it read."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None

    @property
    def is_warm(self) -> bool:
        return self._process is not None

    def time_round(self, name: str, path: Path, limit: int, patience: float | None) -> Measurement:
        """Raise TimeoutError after `patience` seconds, and EOFError if the process dies."""
        if self._process is None:
            context = multiprocessing.get_context("forkserver")
            self._connection, far_end = context.Pipe()
            self._process = context.Process(target=_serve, args=(far_end,))
            self._process.start()
            far_end.close()
        try:
            self._connection.send((name, path, limit))
            self._connection.recv()  # Importing and reading do not count against the patience.
            if not self._connection.poll(patience):
                raise TimeoutError
            found: Measurement = self._connection.recv()
        except (TimeoutError, EOFError):
            self._process.kill()
            self.close()
            raise
        return found

    def close(self) -> None:
        if self._process is not None:
            self._connection.close()  # An idle process takes this as the sign to end.
            self._process.join(5)
            self._process.kill()
            self._process = None


def peak_bytes(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _serve(connection: Connection) -> None:
    held = None
    while True:
        try:
            name, path, limit = connection.recv()
        except EOFError:
            return
        library, run = CONTENDERS[name]
        module = importlib.import_module(library)
        if library == "submax":
            for public in module.__all__:  # Each is imported on first use.
                getattr(module, public)
        if path != held:
            workload = None  # Free the old data first.
            with path.open("rb") as file:
                workload, held = pickle.load(file), path
        assert workload is not None
        workload = replace(workload, limit=limit)
        connection.send("ready")
        before, stopwatch = psutil.Process().memory_info().rss, Stopwatch()
        calls, searches, grown = list[float](), [], 0
        end = time.perf_counter() + _SHORTEST_ROUND_SECONDS
        while not calls or time.perf_counter() < end:
            start = time.perf_counter()
            chosen = run(workload, stopwatch)
            calls.append(time.perf_counter() - start)
            searches.append(stopwatch.seconds)
            if len(calls) == 1:
                grown = peak_bytes(resource.getrusage(resource.RUSAGE_SELF)) - before
        connection.send(Measurement(min(calls), min(searches), max(0, grown) / 1e6, chosen))

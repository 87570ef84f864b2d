"""Time and memory of libraries that take turns, each in a process of its own."""

import pickle
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from worker import Measurement, Worker, peak_bytes
from workloads import Workload

__all__ = ["Entry", "Measurement", "measure", "peak_bytes", "stored", "take_turns"]


@dataclass
class Entry:
    """One contender on one workload, and what its rounds have shown."""

    name: str
    worker: Worker
    path: Path
    limit: int
    patience: float | None = None
    rounds: list[Measurement] = field(default_factory=list)
    spent_seconds: float = 0
    was_stopped: bool = False
    has_failed: bool = False

    @property
    def best(self) -> Measurement:
        return replace(
            self.rounds[0],
            seconds=min(each.seconds for each in self.rounds),
            search_seconds=min(each.search_seconds for each in self.rounds),
            rounds=len(self.rounds),
        )


@contextmanager
def stored(workload: Workload) -> Iterator[Path]:
    """Read from a file, the data leave no earlier peak that would hide the library's."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "workload")
        with path.open("wb") as file:
            pickle.dump(workload, file, protocol=5)
        yield path


def take_turns(entries: Sequence[Entry], most_rounds: int, enough_seconds: float) -> None:
    """Fill in the entries. They take turns, so a slow spell of the machine hits them all."""
    for _ in range(most_rounds):
        for entry in entries:
            if entry.spent_seconds < enough_seconds and not (entry.was_stopped or entry.has_failed):
                _run_round(entry)


def measure(runs: Sequence[tuple[str, Workload]]) -> list[Measurement]:
    """Return the best times, with a new process for each run so that its memory shows."""
    with ExitStack() as stack:
        entries = []
        for name, workload in runs:
            worker = stack.enter_context(closing(Worker()))
            entries.append(
                Entry(name, worker, stack.enter_context(stored(workload)), workload.limit)
            )
        take_turns(entries, most_rounds=20, enough_seconds=8)
    return [entry.best for entry in entries]


def _run_round(entry: Entry) -> None:
    was_warm = entry.worker.is_warm
    try:
        found = entry.worker.time_round(entry.name, entry.path, entry.limit, entry.patience)
    except TimeoutError:
        entry.was_stopped = True
    except EOFError:
        if entry.patience is None:
            raise RuntimeError(f"{entry.name} failed") from None
        entry.has_failed = True
    else:
        entry.rounds.append(found)
        # A process's first call pays for set-up, so it is never the only one.
        entry.spent_seconds += found.seconds * was_warm
        time.sleep(0.1)  # Idle threads of a numerical library spin for a while, and slow the next.

"""The rows of the speed tables: which workload, at which k, against whom."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import isqrt

import workloads


@dataclass(frozen=True)
class Comparison:
    """Each of `ours` gets a line for each limit. Without `limits`, the workload's own is used."""

    name: str
    build: Callable[[int], workloads.Workload]
    n: int
    rivals: tuple[str, ...]
    limits: Callable[[int], set[int]] | None = None
    ours: tuple[str, ...] = ("submax",)


def _every_scale(n: int) -> set[int]:
    return {10, isqrt(n), n // 10}


_PEERS = ("apricot", "submodlib")
_WITH_LAZY = (*_PEERS, "lazy-greedy")

TABLES = (
    (
        Comparison("Coverage", workloads.coverage, 100_000, _WITH_LAZY, _every_scale),
        Comparison("Facility location, digits", workloads.digits, 1_797, _WITH_LAZY, _every_scale),
        Comparison("Facility location, float64", workloads.dense, 10_000, _WITH_LAZY, _every_scale),
        Comparison(
            "Facility location, float32", workloads.dense_float32, 10_000, _WITH_LAZY, _every_scale
        ),
        Comparison("Knapsack, digits", workloads.digits_with_costs, 1_797, _PEERS),
        Comparison(
            "Tied densities", workloads.tied_densities, 10_000, _PEERS, ours=("density-greedy",)
        ),
        Comparison("Small log-det", workloads.log_det, 2_000, ("submodlib",)),
    ),
    (
        Comparison(
            "Log-det kernel",
            workloads.log_det,
            8_000,
            ("numpy loop",),
            lambda n: _every_scale(n) | {50},
            ours=("submax", "check=False"),
        ),
    ),
    (
        Comparison(
            "Embeddings, facility location or `cover`",
            partial(workloads.embeddings, "facility-location"),
            200,
            ("pyversity",),
        ),
        Comparison(
            "Embeddings, log-det or `dpp`",
            partial(workloads.embeddings, "log-det"),
            200,
            ("pyversity",),
        ),
    ),
)

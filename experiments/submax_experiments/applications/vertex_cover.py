"""Vertex cover: the vertices in a set or beside it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from submax import Coverage, InputError, PartitionMatroid
from submax.formats import instance_to_json, load, parse_json
from submax_experiments import experiment
from submax_experiments.application import Application, Source, describe_data, text_of

_BUDGETS = (100, 200, 400, 800, 1600)
_PER_COMMUNITY = 2
_FREE_NEIGHBOURS = 6


def prepare(source: Source) -> Application:
    """A vertex costs 1, plus its degree above 6."""
    path = source.find("snap", "email-Eu-core.txt", "*.txt")
    neighbourhoods, communities = _generate(source) if path is None else _read(path)
    kept = source.sample(len(neighbourhoods))
    data = describe_data(path, len(kept), len(neighbourhoods), "vertices")
    if communities is None:
        data += "; with no _comm.json beside it, a vertex's busiest neighbour names its community"
        communities = [max(near, key=lambda v: len(neighbourhoods[v])) for near in neighbourhoods]
    cover = Coverage([neighbourhoods[vertex] for vertex in kept])
    costs = [1 + max(0, len(neighbourhoods[vertex]) - 1 - _FREE_NEIGHBOURS) for vertex in kept]
    limits = PartitionMatroid([communities[vertex] for vertex in kept], _PER_COMMUNITY)
    experiments = experiment.stochastic(cover), experiment.system(cover, limits, [costs], _BUDGETS)
    return Application(data, {"vertex-cover": experiments})


def _read(path: Path) -> tuple[list[list[int]], Sequence[Any] | None]:
    """Read an edge list, and any `NAME_comm.json`, which maps each vertex to its community."""
    loaded = load(path, format="edges", k=0)
    neighbourhoods = instance_to_json(loaded.instance)["objective"]["sets"]
    labels = loaded.labels or ()
    if not (beside := path.with_name(f"{path.stem}_comm.json")).exists():
        return neighbourhoods, None
    with text_of(beside) as text:
        community = parse_json(text)
        for label in labels:
            if not isinstance(community, dict) or label not in community:
                raise InputError(f"expected an object with a community for vertex {label}")
    return neighbourhoods, [community[label] for label in labels]


def _generate(source: Source) -> tuple[list[list[int]], Sequence[Any]]:
    """Degrees have a heavy tail, and edges favour their own community."""
    random, n = source.random, source.generated_rows
    communities, activity = random.integers(0, 15, n), 1 + random.pareto(2, n)
    affinity = np.where(communities[:, None] == communities, 12, 0.5) / n
    is_edge = np.triu(random.random((n, n)) < np.outer(activity, activity) * affinity)
    is_near = is_edge | is_edge.T | np.eye(n, dtype=bool)
    return [np.flatnonzero(row).tolist() for row in is_near], communities.tolist()

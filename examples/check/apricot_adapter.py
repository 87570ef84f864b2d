"""apricot-select's lazy greedy on `facility_location`, and its sieve on `concave_features`."""

import os

# apricot compiles on every fit, which takes seconds. This must be set before numba loads.
os.environ["NUMBA_DISABLE_JIT"] = "1"

import numpy as np
from apricot import FacilityLocationSelection, FeatureBasedSelection

from submax_conformance import Problem, Unsupported


def lazy(problem: Problem) -> list[int]:
    if problem.kind != "facility_location" or problem.budget != int(problem.budget):
        raise Unsupported("only facility location, with a whole budget")
    similarity = np.array(problem.objective["similarity"], dtype=float)
    if similarity.shape != (problem.n, problem.n) or not 0 < problem.budget <= problem.n:
        raise Unsupported("apricot takes a square matrix and a budget from 1 to n")
    costs = np.array(problem.costs, dtype=float) if problem.k is None else None
    selector = FacilityLocationSelection(int(problem.budget), "precomputed", optimizer="lazy")
    return list(selector.fit(similarity, sample_cost=costs).ranking)


def sieve(problem: Problem) -> list[int]:
    features = np.array(problem.objective["features"], dtype=float)
    return list(FeatureBasedSelection(problem.k, "sqrt").partial_fit(features).ranking)

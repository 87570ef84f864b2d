"""kmedoids' BUILD, for `submax check --objectives facility_location --assume metric,k-below-n`."""

import numpy as np
from kmedoids import pam_build

from submax_conformance import Problem


def build(problem: Problem) -> list[int]:
    similarity = np.array(problem.objective["similarity"], dtype=float)
    return list(pam_build(similarity.max() - similarity, problem.k).medoids)

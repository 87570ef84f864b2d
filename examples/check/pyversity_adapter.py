"""pyversity's `cover`, for `submax check --objectives concave_features --assume cosine`."""

import numpy as np
from pyversity import cover

from submax_conformance import Problem


def maximize(problem: Problem) -> list[int]:
    embeddings = np.array(problem.points or np.zeros((0, 1)), dtype=float)
    return list(cover(embeddings, np.zeros(problem.n), problem.k, diversity=1, gamma=0.5).indices)

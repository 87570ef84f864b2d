"""The Coq theorems about the hidden cut are about what the Python computes."""

import pytest

from planting import planted
from submax_lowerbounds import ceilings
from submax_lowerbounds.coq_cut import CUT_CLAIMS
from submax_proofs.coq.compiler import Build, CoqError
from submax_proofs.coq.generation import generate
from submax_proofs.coq.rows import ComparisonClaim

(MODEL,) = (claim for claim in CUT_CLAIMS if isinstance(claim, ComparisonClaim))


@pytest.mark.usefixtures("coq")
def test_an_objective_that_differs_from_the_coq_is_caught(tmp_path):
    build, compare = Build(tmp_path, generate()), MODEL.job(0, deep=False)
    with (
        planted("submax_lowerbounds.objectives", "len(self.hidden) - misses)", "len(self.hidden))"),
        pytest.raises(CoqError, match="Unable to unify"),
    ):
        compare(build)


def test_the_unproved_estimate_starts_above_the_proved_ceiling():
    n = ceilings.COUNTED_CUT_LIMIT + 2
    for queries in (0, 1, 10, 50):
        assert ceilings.hidden_cut_in_logs(n, queries) < ceilings.hidden_cut(n, queries) < 1

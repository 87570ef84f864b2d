"""The sampled claims, in the form that mutmut runs. `make verify` checks them as claims."""

from dataclasses import replace

import pytest

from submax_proofs.sampled_claims import SAMPLED_CLAIMS


@pytest.mark.parametrize("claim", SAMPLED_CLAIMS, ids=lambda claim: claim.name)
def test_claim(claim):
    report = replace(claim, examples=40, shrink=False).check(seed=0, deep=False)
    assert report.status != "violated", report.detail

"""Each bug planted in the real algorithms must turn a named claim red."""

from dataclasses import replace

import pytest

import submax
from planting import planted
from submax_proofs.sampled_claims import SAMPLED_CLAIMS

CLAIMS = {claim.name: claim for claim in SAMPLED_CLAIMS}

ESTIMATE = "submax.plain.estimate"
THRESHOLD = "submax.plain.fast_threshold"
POST = "submax.plain.post_processing"
DOUBLE = "submax.plain.double_greedy"
TEST = "if gain >= share * threshold:"
STOP = "> (1 - epsilon) / E_ABOVE * estimate"

BUGS = [
    # Algorithm 4
    ("estimate-bounds", ESTIMATE, "scanned.value / 4", "scanned.value"),
    ("estimate-bounds", ESTIMATE, "scanned.value / 4", "scanned.value / 16"),
    ("estimate-bounds", ESTIMATE, ">= share * scanned.value", ">= scanned.value / share"),
    ("estimate-scan", ESTIMATE, ">= share * scanned.value", "> share * scanned.value"),
    ("estimate-scan", ESTIMATE, ">= share * scanned.value", ">= 0"),
    # Algorithm 1
    ("lemma-3.5", THRESHOLD, "threshold = 8 * alpha * estimate", "threshold = alpha * estimate"),
    ("lemma-3.5", THRESHOLD, "threshold = 8 * alpha * estimate", "threshold = 8 * estimate"),
    (
        "lemma-3.5-per-element",
        THRESHOLD,
        "= (1 - epsilon) * threshold",
        "= (1 - epsilon) ** 3 * threshold",
    ),
    ("lemma-3.5", THRESHOLD, TEST, "if gain >= threshold / 8:"),
    ("lemma-3.4", THRESHOLD, STOP, "> 3 * estimate"),
    ("lemma-3.4-per-element", THRESHOLD, STOP, "> estimate / E_ABOVE"),
    ("lemma-3.4-per-element", THRESHOLD, "share <= room", "share < room"),
    ("theorem-3.2", THRESHOLD, "share <= room", "share < room"),
    ("theorem-3.2", THRESHOLD, TEST, "if gain >= 0:"),
    ("answer", THRESHOLD, "room -= share", "room -= share / 2"),
    ("query-bound", THRESHOLD, STOP, "> estimate / 10**9"),
    ("query-count", THRESHOLD, "element not in chosen and share", "share"),
    # Algorithm 2
    ("lemma-3.5", POST, "alpha=1 / epsilon", "alpha=1"),
    ("lemma-3.8-core", POST, "alpha=1 / epsilon", "alpha=epsilon**3"),
    ("lemma-3.8", THRESHOLD, STOP, "> 8 * alpha * estimate - estimate / 10**9 and False"),
    (
        "lemma-3.9",
        THRESHOLD,
        "chosen, room = oracle.select(), Fraction(1)",
        "chosen, room = oracle.select(), Fraction(1, 4)",
    ),
    ("lemma-3.9-core", THRESHOLD, TEST, "if gain >= 0:"),
    ("theorem-3.1", POST, "[singleton, *snapshots]", "[]"),
    ("theorem-3.1", POST, "extension.value > best.value", "extension.value < best.value"),
    ("best-candidate", POST, "[singleton, *snapshots]", "snapshots"),
    ("best-candidate", POST, "[singleton, *snapshots]", "[singleton]"),
    ("best-candidate", POST, "max(gains,", "min(gains,"),
    ("best-candidate", POST, "limit *= 1 + epsilon", "limit *= 2"),
    ("answer", POST, " and share <= room", ""),
    # Baselines
    ("double-greedy-ratio", DOUBLE, "keeping >= dropping", "keeping >= 0"),
    ("randomized-double-greedy-ratio", DOUBLE, "coin(keeping / (", "coin(dropping / ("),
    ("random-subset-ratio", "submax.plain.random_subset", "Fraction(1, 2)", "Fraction(1, 3)"),
    (
        "random-subset-ratio",
        "submax.plain.random_subset",
        "sample(elements, k)",
        "sample(elements[1:], k)",
    ),
    # Around them
    (
        "answer",
        "submax.plain.knapsack",
        "budget - sum(costs[element] for element in initial)",
        "budget",
    ),
    ("greedy-ratio", "submax.plain.greedy", "best = max(options", "best = min(options"),
    (
        "lazy-matches-greedy",
        "submax.plain.greedy",
        "if asked_at < len(picks):",
        "if asked_at < len(picks) - 1:",
    ),
    (
        "accelerated-matches-plain",
        "submax.accelerated.scan",
        "exact_gain >= pool",
        "exact_gain > pool",
    ),
    ("leftover", "submax.accelerated.leftover", "best[1] <= 0", "best[1] <= 0 or leftover"),
    ("upper-bound", "submax.plain.fractional", "total + gain * (budget / cost)", "total"),
    (
        "exact-optimum",
        "submax.exact.solver",
        "best = search.search(greedy, exactly(upper_bound(instance, greedy, initial=initial)))",
        "best = greedy",
    ),
]


@pytest.mark.parametrize(("claim", "module", "correct", "broken"), BUGS)
def test_a_planted_bug_turns_its_claim_red(claim, module, correct, broken):
    with planted(module, correct, broken):
        report = replace(CLAIMS[claim], shrink=False).check(seed=0, deep=False)
    assert report.status == "violated"
    assert "crashed" not in report.detail
    assert submax.instance_from_json(report.counterexample).n > 0


def test_every_claim_has_a_bug_that_it_catches():
    assert {claim for claim, *_ in BUGS} == set(CLAIMS)

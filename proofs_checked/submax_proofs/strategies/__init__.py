"""Hypothesis strategies for exact instances that are submodular by construction."""

from submax_proofs.strategies.aimed import (
    decoy_instances,
    doubling_instances,
    lemma_3_8_instances,
    lemma_3_9_instances,
    slack_instances,
)
from submax_proofs.strategies.problems import cardinalities, epsilons, instances, knapsacks
from submax_proofs.strategies.set_functions import FAMILIES, non_monotone_objectives, objectives
from submax_proofs.strategies.systems import (
    independence_systems,
    overflowing_instances,
    system_instances,
)

__all__ = [
    "FAMILIES",
    "cardinalities",
    "decoy_instances",
    "doubling_instances",
    "epsilons",
    "independence_systems",
    "instances",
    "knapsacks",
    "lemma_3_8_instances",
    "lemma_3_9_instances",
    "non_monotone_objectives",
    "objectives",
    "overflowing_instances",
    "slack_instances",
    "system_instances",
]

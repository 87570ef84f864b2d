"""Submodular maximization in linear time, with answers that can be checked.

The names in `__all__` are the public interface. Submodules are there to be read, not imported.
"""

from typing import TYPE_CHECKING

from submax.basics.lazy import lazy_names

if TYPE_CHECKING:
    from submax.basics.errors import InputError, LimitError
    from submax.constraints.budgets import Cardinality, Constraint, Knapsack, Unconstrained
    from submax.constraints.custom import IndependenceTest, true_p
    from submax.constraints.graphic import GraphicMatroid
    from submax.constraints.independence import IndependenceSystem
    from submax.constraints.limits import CategoryLimits, Matching, PartitionMatroid, UniformMatroid
    from submax.constraints.system import System
    from submax.formats import instance_from_json, instance_to_json, read_instance, write_instance
    from submax.instance import Instance
    from submax.objectives.base import Objective, Selection
    from submax.objectives.concave_features import ConcaveFeatures
    from submax.objectives.coverage import Coverage
    from submax.objectives.cut import Cut
    from submax.objectives.facility_location import FacilityLocation
    from submax.objectives.log_det import LogDet
    from submax.objectives.modular import Modular
    from submax.objectives.set_function import SetFunction
    from submax.objectives.table import Table
    from submax.objectives.weighted_sum import WeightedSum
    from submax.optimum.bounds import upper_bound
    from submax.optimum.enumeration import enumerate_optimum
    from submax.plain.trace import Attempt, Pick, Snapshot, Trace
    from submax.solving.algorithms import ALGORITHMS, Algorithm
    from submax.solving.api import Result, maximize, solve
    from submax.solving.guarantees import Guarantee
    from submax.solving.judgement import Judgement, judge
    from submax.solving.properties import FunctionReport, Violation, check_function
    from submax.solving.selector import Selector
else:
    __getattr__, __dir__ = lazy_names(
        globals(),
        {
            "basics.errors": ["InputError", "LimitError"],
            "constraints.budgets": ["Cardinality", "Constraint", "Knapsack", "Unconstrained"],
            "constraints.custom": ["IndependenceTest", "true_p"],
            "constraints.graphic": ["GraphicMatroid"],
            "constraints.independence": ["IndependenceSystem"],
            "constraints.limits": [
                "CategoryLimits",
                "Matching",
                "PartitionMatroid",
                "UniformMatroid",
            ],
            "constraints.system": ["System"],
            "formats": [
                "instance_from_json",
                "instance_to_json",
                "read_instance",
                "write_instance",
            ],
            "instance": ["Instance"],
            "objectives.base": ["Objective", "Selection"],
            "objectives.concave_features": ["ConcaveFeatures"],
            "objectives.coverage": ["Coverage"],
            "objectives.cut": ["Cut"],
            "objectives.facility_location": ["FacilityLocation"],
            "objectives.log_det": ["LogDet"],
            "objectives.modular": ["Modular"],
            "objectives.set_function": ["SetFunction"],
            "objectives.table": ["Table"],
            "objectives.weighted_sum": ["WeightedSum"],
            "optimum.bounds": ["upper_bound"],
            "optimum.enumeration": ["enumerate_optimum"],
            "plain.trace": ["Attempt", "Pick", "Snapshot", "Trace"],
            "solving.algorithms": ["ALGORITHMS", "Algorithm"],
            "solving.api": ["Result", "maximize", "solve"],
            "solving.guarantees": ["Guarantee"],
            "solving.judgement": ["Judgement", "judge"],
            "solving.properties": ["FunctionReport", "Violation", "check_function"],
            "solving.selector": ["Selector"],
        },
    )

__all__ = [
    "ALGORITHMS",
    "Algorithm",
    "Attempt",
    "Cardinality",
    "CategoryLimits",
    "ConcaveFeatures",
    "Constraint",
    "Coverage",
    "Cut",
    "FacilityLocation",
    "FunctionReport",
    "GraphicMatroid",
    "Guarantee",
    "IndependenceSystem",
    "IndependenceTest",
    "InputError",
    "Instance",
    "Judgement",
    "Knapsack",
    "LimitError",
    "LogDet",
    "Matching",
    "Modular",
    "Objective",
    "PartitionMatroid",
    "Pick",
    "Result",
    "Selection",
    "Selector",
    "SetFunction",
    "Snapshot",
    "System",
    "Table",
    "Trace",
    "Unconstrained",
    "UniformMatroid",
    "Violation",
    "WeightedSum",
    "check_function",
    "enumerate_optimum",
    "instance_from_json",
    "instance_to_json",
    "judge",
    "maximize",
    "read_instance",
    "solve",
    "true_p",
    "upper_bound",
    "write_instance",
]

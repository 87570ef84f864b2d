"""Submodular maximization in linear time, with answers that can be checked.

The names in `__all__` are the public interface. Submodules are there to be read, not imported.
"""

from submax.algorithms import ALGORITHMS, Algorithm
from submax.api import Result, maximize, solve
from submax.bounds import upper_bound
from submax.constraints import Cardinality, Constraint, Knapsack, Unconstrained
from submax.errors import InputError, LimitError
from submax.exact.enumeration import enumerate_optimum
from submax.formats import instance_from_json, instance_to_json, read_instance, write_instance
from submax.guarantees import Guarantee
from submax.instance import Instance
from submax.judgement import Judgement, judge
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
from submax.properties import FunctionReport, Violation, check_function
from submax.selector import Selector
from submax.systems.base import IndependenceSystem
from submax.systems.custom import IndependenceTest, true_p
from submax.systems.graphic import GraphicMatroid
from submax.systems.limits import CategoryLimits, Matching, PartitionMatroid, UniformMatroid
from submax.systems.system import System
from submax.trace import Attempt, Pick, Snapshot, Trace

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

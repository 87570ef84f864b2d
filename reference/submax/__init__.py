from submax.constraints import Cardinality, Constraint, Knapsack, Unconstrained
from submax.errors import InputError, LimitError
from submax.instance import Instance
from submax.objectives.base import Objective, Selection
from submax.objectives.concave_features import ConcaveFeatures
from submax.objectives.coverage import Coverage
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.log_det import LogDet
from submax.objectives.modular import Modular
from submax.objectives.set_function import SetFunction
from submax.objectives.table import Table
from submax.objectives.weighted_sum import WeightedSum

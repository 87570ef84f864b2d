"""The lower bounds of Theorems 4.1 to 4.3, as games that can be played.

The names in `__all__` are the public interface.
"""

from submax_lowerbounds.adversary import Defeat, best_possible_ratio, defeat
from submax_lowerbounds.games import Game, HiddenCutGame, HiddenSetGame, NeedleGame
from submax_lowerbounds.objectives import HiddenCut, HiddenSet, Needle
from submax_lowerbounds.oracle import OutOfQueries, ValueOracle
from submax_lowerbounds.strategies import strategies_for
from submax_lowerbounds.trials import Measurement, budget_needed, measure

__all__ = [
    "Defeat",
    "Game",
    "HiddenCut",
    "HiddenCutGame",
    "HiddenSet",
    "HiddenSetGame",
    "Measurement",
    "Needle",
    "NeedleGame",
    "OutOfQueries",
    "ValueOracle",
    "best_possible_ratio",
    "budget_needed",
    "defeat",
    "measure",
    "strategies_for",
]

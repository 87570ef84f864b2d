"""How long a run will take, to within a factor of a few, and the refusal of one that is endless."""

from collections.abc import Iterable

from submax import LimitError
from submax_lowerbounds.games import Game
from submax_lowerbounds.oracle import Strategy
from submax_lowerbounds.strategies.hidden import correlation

MOST_SECONDS = 3600
_TRIAL, _QUERY, _ELEMENT = 2e-4, 2e-5, 2e-8


def estimated_seconds(
    game: Game, strategies: Iterable[Strategy], budgets: Iterable[int], trials: int
) -> float:
    """Count the work, and time nothing, so that every machine accepts the same runs."""
    total, budgets = 0.0, list(budgets)
    for strategy in strategies:
        # The other built-in strategies stop by themselves. A user's may ask for ever.
        is_bounded = getattr(strategy, "__module__", "").startswith(f"{__package__}.")
        for budget in budgets:
            if is_bounded and strategy is not correlation:
                total += min(budget, 4 * game.n) * _QUERY
            else:
                total += budget * (_QUERY + game.secret_size * 4 * _ELEMENT)
            total += _TRIAL + game.n * _ELEMENT
    return total * min(trials, 10**30)


def require_finishable(seconds: float) -> None:
    """Refuse a run that is estimated at more than `MOST_SECONDS`."""
    if seconds > MOST_SECONDS:
        raise LimitError(
            f"trials: this would take about {duration(seconds)}, and the limit is "
            f"{duration(MOST_SECONDS)}; ask for fewer trials, queries or strategies"
        )


def duration(seconds: float) -> str:
    """Write a time in the largest unit of which it has two."""
    units = {"years": 31_557_600, "days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}
    unit = next((name for name, length in units.items() if seconds >= 2 * length), "seconds")
    return f"{seconds / units[unit]:,.0f} {unit}"

"""Strategies that really try, and the games that each one plays."""

from submax_lowerbounds.games import Game
from submax_lowerbounds.oracle import Strategy
from submax_lowerbounds.strategies.general import cut_off, random_subset
from submax_lowerbounds.strategies.hidden import coin_weighing, correlation, singleton_counting
from submax_lowerbounds.strategies.needle import block_scan, group_sampler, singleton_sampling

_MONOTONE: dict[str, Strategy] = {
    "random-subset": random_subset,
    "fast-threshold": cut_off("fast-threshold"),
    "lazy-greedy": cut_off("lazy-greedy"),
}
_HIDDEN: dict[str, Strategy] = {
    "singleton-sampling": singleton_counting,
    "correlation": correlation,
    "coin-weighing": coin_weighing,
}
_BY_GAME: dict[str, dict[str, Strategy]] = {
    "needle": {
        **_MONOTONE,
        "singleton-sampling": singleton_sampling,
        "group-sampler": group_sampler,
        "block-scan": block_scan,
    },
    "hidden-set": {**_MONOTONE, **_HIDDEN},
    "hidden-cut": {
        "random-subset": random_subset,
        "double-greedy": cut_off("double-greedy"),
        "randomized-double-greedy": cut_off("randomized-double-greedy"),
        **_HIDDEN,
    },
}


def strategies_for(game: Game) -> dict[str, Strategy]:
    """Return the built-in strategies for a game, by name."""
    return dict(_BY_GAME[game.name])


def matching_strategy(game: Game) -> str:
    """Name the strategy whose number of queries matches the lower bound."""
    return "block-scan" if game.name == "needle" else "coin-weighing"

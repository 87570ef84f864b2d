"""A sequential test of the claim that a ratio holds in expectation.

Bet a share of one's wealth, again and again, that the next ratio X in [0, 1] is below the claimed
r. If E[X] ≥ r no such bet is favourable, so by Ville's inequality the wealth ever reaches 1/δ with
probability at most δ. That holds however the test is stopped, and for a mixture of stakes too.
"""

import math

FALSE_ALARM_RATE = 1e-6
MOST_SEEDS = 2000

_STAKES = (0.9, 0.5, 0.25, 0.1, 0.03)


def false_alarm_share(index: int) -> float:
    """Return δ for the case with this index. Over all indices, these add up to the run's rate."""
    return FALSE_ALARM_RATE / ((index + 1) * (index + 2))


class Bet:
    """The evidence so far against E[X] ≥ `claimed`."""

    def __init__(self, claimed: float, false_alarm: float) -> None:
        self._claimed = claimed
        self._needed = math.log(len(_STAKES) / false_alarm)
        self._log_wealths = [0.0] * len(_STAKES)
        self._total = 0.0
        self.count = 0

    def add(self, ratio: float) -> None:
        payoff = (self._claimed - ratio) / max(1 - self._claimed, 1e-9)
        self._log_wealths = [
            wealth + math.log1p(stake * payoff)
            for wealth, stake in zip(self._log_wealths, _STAKES, strict=True)
        ]
        self._total += ratio
        self.count += 1

    @property
    def mean(self) -> float:
        return self._total / self.count

    @property
    def is_refuted(self) -> bool:
        return max(self._log_wealths) >= self._needed

    def is_hopeless(self, after: int) -> bool:
        """Giving up costs power, never validity."""
        if self.count >= after and self.mean >= self._claimed:
            return True
        pace = max(self._log_wealths) / max(1, self.count)
        return self.count >= MOST_SEEDS or (self.count >= 200 and pace * MOST_SEEDS < self._needed)

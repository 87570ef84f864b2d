"""Strategies to copy: `submax lowerbound needle --python examples/lowerbound/ideas.py:halving`."""

from submax_lowerbounds import ValueOracle


def halving(oracle: ValueOracle) -> list[int]:
    """Keep the better half until k elements are left. The needle's cap is there to defeat this."""
    kept = list(range(oracle.n))
    while len(kept) > oracle.k and oracle.remaining >= 2:
        middle = len(kept) // 2
        kept = max(kept[:middle], kept[middle:], key=oracle.value)
    return kept[: oracle.k]

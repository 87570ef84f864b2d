"""The plain algorithms' building blocks and traces, on cases worked by hand."""

from fractions import Fraction as F

from submax import Coverage, Modular, Pick, Snapshot, maximize
from submax.numbers import E_ABOVE
from submax.plain.fast_threshold import thresholds
from submax.plain.fractional import fractional_bound
from submax.plain.knapsack import UnitKnapsack, normalize
from submax.plain.post_processing import snapshot_lengths


def test_normalize_takes_the_free_drops_the_oversize_and_scales_the_rest():
    costs = [F(cost) for cost in ("1/2", 0, 4, 5, 2, 0)]
    assert normalize(costs, F(6), [4, 5]) == UnitKnapsack({0: F(1, 8), 2: F(1)}, (4, 5, 1))


def test_the_last_threshold_is_the_first_at_or_below_the_floor():
    assert list(thresholds(F(1), F(1, 2), F(2))) == [16, 8, 4, 2, 1, F(1, 2), F(1, 4)]
    alpha = 2 / E_ABOVE
    assert list(thresholds(F(1), F(1, 2), alpha))[-1] == 1 / E_ABOVE
    assert list(thresholds(F(0), F(1, 2), F(1))) == []


def test_a_snapshot_may_cost_exactly_its_limit():
    assert list(snapshot_lengths([F(1, 4), F(1, 4), F(1, 4), F(1, 4)], F(1, 2))) == [2, 3]
    assert list(snapshot_lengths([F(1)], F(1))) == [1]


def test_the_fractional_bound_splits_one_offer():
    offers = [(F(6), F(3)), (F(5), F(1)), (F(4), F(4)), (F(6), F(2))]
    assert [fractional_bound(offers, F(budget)) for budget in (0, 1, 4, 8, 11)] == [
        0,
        5,
        13,
        19,
        21,
    ]


def test_algorithm_2_records_its_snapshots_and_keeps_the_earliest_of_equals():
    options = {"algorithm": "fast-threshold-post", "epsilon": 0.5, "accelerated": False}
    trace = maximize(Modular([4, 5, 5]), costs=[1, 4, 4], budget=4, **options).trace
    assert (trace.algorithm, trace.elements, trace.value) == ("fast-threshold-post", (1,), 5)
    assert (trace.epsilon, trace.alpha) == (F(1, 2), 2)
    assert trace.snapshots == (Snapshot(1, None, 4), Snapshot(1, None, 4))
    assert maximize(Modular([5, 5]), costs=[4, 1], budget=4, **options).elements == [1]


def test_greedy_records_each_gain_and_lazy_greedy_asks_less():
    objective = Coverage([[0, 1, 2], [0, 1], [3], [4]])
    for algorithm, queries in [("greedy", 1 + 4 + 3), ("lazy-greedy", 1 + 4 + 2)]:
        trace = maximize(objective, 2, algorithm=algorithm).trace
        assert (trace.algorithm, trace.picks) == (algorithm, (Pick(0, 3), Pick(2, 1)))
        assert (trace.elements, trace.value, trace.queries) == ((0, 2), 4, queries)

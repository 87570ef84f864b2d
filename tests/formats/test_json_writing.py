"""Writing an instance and reading it back loses nothing."""

from fractions import Fraction

import numpy as np
import pytest
from scipy.sparse import csr_array

import submax
from submax import Cardinality, InputError, Instance, Knapsack, Unconstrained
from submax.formats import instance_to_json, read_instance, write_instance

MATRIX = [[1, 0, 0.25], [0.1, 3, 0]]
OBJECTIVES = [
    submax.Table([0, 1, Fraction(1, 3), 1]),
    submax.Modular([0.1, 1 / 3]),
    submax.Modular([2.0**-60, 3 * 2.0**-60]),
    submax.Modular([2.0**30, 2.0**60]),
    submax.Modular([2**60 + 1, Fraction(1, 2)]),
    submax.Modular(["1e1000", "1e-1000"]),
    submax.Coverage([["a", "b"], ["b"]]),
    submax.Coverage([[0, 2], []], [1, 2, "1/7"]),
    submax.FacilityLocation(MATRIX),
    submax.FacilityLocation(csr_array(MATRIX)),
    submax.LogDet([[2, -0.5], [-0.5, 1]], alpha=0.3),
    submax.ConcaveFeatures(MATRIX, "log1p"),
    submax.ConcaveFeatures(MATRIX, "min", cap="2/3"),
    submax.WeightedSum([submax.Modular([1, 2]), submax.Coverage([[0], [0]])], ["1/3", 2]),
    submax.SetFunction(lambda chosen: min(len(chosen), Fraction(4, 3)), 2),
]
CONSTRAINTS = [
    Cardinality(1),
    Unconstrained(),
    Knapsack([0.1, 0.2], 0.3),
    Knapsack(["1/3", 1], "4/3"),
    Knapsack([2.0**-60, 2 * 2.0**-60], 3 * 2.0**-60),
]


def values(objective):
    try:
        objective = objective.as_exact()
    except InputError:
        assert not objective.is_exact
    return [objective.value(chosen) for chosen in ([], [0], [1], [0, 1])]


def reread(instance, path):
    write_instance(instance, path)
    return read_instance(path)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_objective_round_trip(objective, tmp_path):
    copy = reread(Instance(objective, Unconstrained()), tmp_path / "instance.json")
    assert values(copy.objective) == values(objective)


@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_constraint_round_trip(constraint, tmp_path):
    copy = reread(Instance(OBJECTIVES[0], constraint), tmp_path / "instance.json").constraint
    assert (type(copy), copy.budget) == (type(constraint), constraint.budget)
    assert (copy.cost(0), copy.cost(1)) == (constraint.cost(0), constraint.cost(1))


def test_bytes_are_fixed_and_replace_the_old_file(tmp_path):
    path = tmp_path / "instance.json"
    path.write_text("old")
    write_instance(Instance(submax.Modular(np.array([2.0, 0.5])), Knapsack([1, "1/3"], 1)), path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == (
        b'{"format": 1,\n "objective": {"kind": "modular", "weights": [2, 0.5]},\n'
        b' "constraint": {"kind": "knapsack", "costs": [1, "1/3"], "budget": 1}}\n'
    )


@pytest.mark.parametrize("name", [".", "missing/instance.json"])
def test_unwritable_path(name, tmp_path):
    with pytest.raises(InputError, match="cannot write"):
        write_instance(Instance(OBJECTIVES[0], Unconstrained()), tmp_path / name)


@pytest.mark.parametrize(
    ("objective", "message"),
    [
        (submax.SetFunction(len, 13), "at most 12 elements"),
        (submax.SetFunction(lambda chosen: len(chosen) ** 2, 2), "not submodular"),
        (submax.Modular([Fraction(1, 3**9999)]), "over 1000 digits"),
    ],
)
def test_what_could_not_be_read_back_is_not_written(objective, message):
    with pytest.raises(InputError, match=message):
        instance_to_json(Instance(objective, Unconstrained()))

"""Instance files: what is accepted, how numbers are read, and that the schema agrees."""

import json
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest

from submax import InputError
from submax.formats import instance_from_json, instance_schema

MODULAR = {"kind": "modular", "weights": [1, 2]}


def instance(objective=MODULAR, constraint=None, **extra):
    constraint = constraint or {"kind": "none"}
    return {"format": 1, "objective": objective, "constraint": constraint, **extra}


def with_weight(literal):
    return json.dumps(instance(), indent=1).replace("2", literal)


VALID = [
    (instance(), 3),
    (instance(n=2, epsilon=0.1, seed=None, comment=["any"], **{"$schema": "x"}), 3),
    (instance(format=1.0, constraint={"kind": "cardinality", "k": 1.0}), 3),
    (instance(constraint={"kind": "knapsack", "costs": [1, "3/2"], "budget": 2}), 3),
    (instance({"kind": "table", "values": [0, 2, 2, "7/2"]}), 3.5),
    (instance({"kind": "coverage", "sets": [[0, 1.0], [1, 2]], "weights": [5, 1, 2]}), 8),
    (instance({"kind": "coverage", "sets": [[10**30], [10**30, 0]]}), 2),
    (instance({"kind": "facility_location", "similarity": [[1, 4], [3, 2]]}), 7),
    (instance({"kind": "log_det", "kernel": [[1, -1], ["-1", 1]], "alpha": 0}), 0),
    (instance({"kind": "concave_features", "features": [[4], [5]]}), 3),
    (instance({"kind": "concave_features", "features": [[4]], "function": "min", "cap": 1}), 1),
    (instance({"kind": "sum", "parts": [MODULAR, MODULAR], "weights": [1, 2]}), 9),
]
INVALID = [
    ([], "instance: expected a JSON object"),
    ({"objective": MODULAR}, "format: missing"),
    (instance(format=2), "format: unknown version 2"),
    (instance(format=True), "format: unknown version True"),
    ({"format": 1, "objective": MODULAR}, "instance: missing required field 'constraint'"),
    (instance(extra=1), "instance: unknown field 'extra'"),
    (instance({"weights": [1]}), "objective: missing required field 'kind'"),
    (instance({"kind": "linear"}), "objective.kind: invalid value 'linear'; the kinds are table"),
    (instance({**MODULAR, "cap": 1}), "objective: unknown field 'cap'"),
    (instance({**MODULAR, "weights": 3}), "objective.weights: expected 'array'"),
    (instance({**MODULAR, "weights": [1, True]}), "objective.weights[1]: true is not allowed"),
    (instance({**MODULAR, "weights": [None]}), "objective.weights[0]: null is not allowed"),
    (instance({**MODULAR, "weights": [1, 2, -3]}), "objective.weights[2]: must not be negative"),
    (instance({**MODULAR, "weights": ["1/0"]}), "objective.weights[0]: '1/0' divides by zero"),
    (instance({**MODULAR, "weights": [1, [2]]}), "objective.weights: expected a list of numbers"),
    (instance({**MODULAR, "weights": [{}]}), "objective.weights[0]: expected a number"),
    (instance({"kind": "coverage", "sets": [["a"]]}), "objective.sets[0]: expected a whole"),
    (instance({"kind": "coverage", "sets": [[0.5]]}), "objective.sets[0]: expected a whole"),
    (instance({"kind": "coverage", "sets": [[-1]]}), "objective.sets[0]: must not be negative"),
    (instance({"kind": "sum", "parts": []}), "objective.parts: expected 'array' of length >= 1"),
    (
        instance({"kind": "sum", "parts": [MODULAR, {**MODULAR, "weights": [1, "x"]}]}),
        "objective.parts[1].weights[1]: expected a finite number",
    ),
    (instance(constraint={"kind": "cardinality", "k": 1.5}), "constraint.k: expected a whole"),
    (instance(constraint={"kind": "cardinality", "k": False}), "constraint.k: false is not"),
]


@pytest.mark.parametrize(("data", "total"), VALID)
def test_reader_and_schema_accept(data, total):
    jsonschema.validate(data, instance_schema())
    problem = instance_from_json(data)
    assert problem.objective.value(range(problem.n)) == total


@pytest.mark.parametrize(("data", "message"), INVALID)
def test_reader_and_schema_reject(data, message, refusal):
    assert not jsonschema.Draft202012Validator(instance_schema()).is_valid(data)
    assert refusal(json.dumps(data)).startswith(message)


def test_published_schema_is_current():
    published = Path(__file__).parents[2] / "docs" / "instance.schema.json"
    assert json.loads(published.read_text()) == instance_schema()


def test_lengths_must_agree():
    with pytest.raises(InputError, match=r"^n: is 3, but the objective has n = 2"):
        instance_from_json(instance(n=3))
    with pytest.raises(InputError, match=r"^constraint\.costs: expected 2 entries"):
        instance_from_json(instance(constraint={"kind": "knapsack", "costs": [1], "budget": 1}))


@pytest.mark.parametrize(
    "literal", ["0.1", "0.10000000000000001", "1e400", "1e-400", "9007199254740993", "2.50E+1"]
)
def test_numbers_are_read_exactly(literal, read):
    objective = read(with_weight(literal)).instance.objective
    assert objective.as_exact().value([1]) == Fraction(literal)


def test_short_decimals_stay_in_float_arithmetic(read):
    assert not read(with_weight("0.10")).instance.objective.is_exact


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_weight("NaN"), "line 7, column 4: NaN is not a number"),
        (with_weight("-Infinity"), "line 7, column 4: expected a finite number"),
        (with_weight("1e999999999"), "line 7, column 4: a number may have 1000 digits"),
        (with_weight("9" * 100_000), "line 7, column 4: a number may have 1000 digits"),
        (with_weight("2,"), "line 8, column 3: JSON allows no comma"),
        (with_weight("2")[:80], "line 7, column 5: the JSON ends before it is complete"),
        ('{"format": 1, "format": 1}', "field 'format': given more than once"),
        ("// note\n{}", "line 1, column 1: JSON has no comments"),
        ("[" * 100_000, "JSON: lists and objects may nest 64 deep"),
        (with_weight("[" * 200 + "]" * 200), "objective.weights: lists and objects may nest 64"),
    ],
    ids=lambda text: text[-20:],
)
def test_malformed_text(text, message, refusal):
    assert refusal(text).startswith(message)

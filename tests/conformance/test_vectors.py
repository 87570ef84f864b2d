"""The suite obeys its schema, and offline answers are graded. test_docs.py reproduces it."""

import json
from pathlib import Path

import jsonschema
import pytest

import submax
from commands import assert_refused, run, run_json
from submax_conformance import grade_answers


@pytest.fixture(scope="module")
def suite(written_suite):
    return Path(written_suite["folder"])


@pytest.fixture(scope="module")
def vectors(suite):
    return json.loads((suite / "vectors.json").read_text())["vectors"]


def answer_file(folder, replies):
    path = folder / "answers.jsonl"
    path.write_text("".join(json.dumps(reply) + "\n" for reply in replies))
    return path


def test_the_command_counts_what_it_wrote(written_suite, vectors):
    assert written_suite["vectors"] == len(vectors)


def test_the_suite_obeys_its_schema(suite, vectors):
    schema = json.loads((suite / "vectors.schema.json").read_text())
    jsonschema.validate({"format": 1, "vectors": vectors[::5]}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"format": 1, "vectors": [vectors[0] | {"instance": {}}]}, schema)


def test_the_expected_answers_pass(suite, vectors, tmp_path):
    replies = [{"elements": vector["expected"]["elements"]} for vector in vectors]
    report = run_json("vectors", suite, "--answers", answer_file(tmp_path, replies))
    assert (report["verdict"], report["cases"]) == ("pass", len(vectors))


def test_wrong_and_missing_answers_fail(suite, vectors, tmp_path):
    replies = [{"id": vector["id"], **vector["optimum"], "value": None} for vector in vectors]
    replies[0]["elements"], replies[1]["elements"] = [], [0, 0]
    report = grade_answers(suite, answer_file(tmp_path, replies[:-1][::-1]), ratio=1)
    assert {failure.kind for failure in report.failures} == {
        "ratio",
        "repeated-element",
        "malformed",
    }


def test_declining_everything_is_no_pass(suite, vectors, tmp_path):
    path = answer_file(tmp_path, [{"unsupported": "no"}] * len(vectors))
    assert grade_answers(suite, path).verdict == "undecided"


@pytest.mark.parametrize(
    ("text", "fragment"),
    [
        ('{"elements": []}\n', "there are 1 answers"),
        ('{"elements": []}\n{"elem', "line 2"),
        ('{"id": "x", "elements": []}', "names no vector"),
        ("[0, 1]", "expected an object"),
        ("", "empty"),
    ],
)
def test_an_unreadable_answer_file_is_refused(suite, tmp_path, text, fragment):
    (tmp_path / "answers").write_text(text)
    with pytest.raises(submax.InputError, match=fragment):
        grade_answers(suite, tmp_path / "answers")


def test_other_files_and_other_versions_are_left_alone(tmp_path):
    (tmp_path / "vectors.json").write_text('{"format": 2}')
    assert_refused(run("vectors", tmp_path), "not part of a suite")
    assert_refused(run("vectors", tmp_path, "--answers", "x"), "unknown version 2")
    assert (tmp_path / "vectors.json").read_text() == '{"format": 2}'

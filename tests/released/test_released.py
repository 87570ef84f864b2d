"""What was released still holds. To make a test here pass, change the product, not the record."""

import json

import pytest

import submax
from released import files, names, options, outputs, picks, record
from released.storing import STORED


def assert_holds(recorded, observed):
    assert recorded, "the record is missing"
    found = record.breaches(recorded, observed)
    assert not found, "\n".join(found)


def test_public_names_keep_their_members_and_parameters():
    assert_holds(record.read("names"), names.observe())


def test_commands_keep_their_options_and_claims():
    assert_holds(record.read("options"), options.observe())


@pytest.mark.parametrize("name", record.read("outputs"), ids=lambda name: name[:80])
def test_json_keeps_its_keys(name, request):
    if name == "vectors suite":
        observed = outputs.describe_suite(0, request.getfixturevalue("written_suite"))
    else:
        observed = outputs.observe_one(name)
    assert_holds(record.read("outputs")[name], observed)


@pytest.mark.parametrize("name", record.read("picks"))
def test_algorithms_pick_the_same(name):
    recorded = record.read("picks")[name]
    assert_holds(recorded, picks.observe_one(name, recorded))


def test_stored_files_mean_the_same():
    assert_holds(record.read("files"), files.observe())


@pytest.mark.parametrize("path", sorted(STORED.glob("instances/*")), ids=lambda path: path.stem)
def test_a_stored_instance_is_written_back_whole(path, tmp_path):
    submax.write_instance(submax.read_instance(path), copy := tmp_path / path.name)
    assert_holds(json.loads(path.read_bytes()), json.loads(copy.read_bytes()))


@pytest.mark.parametrize("vector", files.stored_vectors(), ids=lambda vector: vector["id"])
def test_a_stored_vector_still_has_its_trace(vector):
    instance, expected = submax.instance_from_json(vector["instance"]), vector["expected"]
    result = submax.solve(
        instance, expected["algorithm"], epsilon=vector["epsilon"], accelerated=False
    )
    assert_holds(expected, result.trace.to_json())

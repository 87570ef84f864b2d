"""Breaking the interface turns the comparison red, and adding to it does not."""

import inspect
import re
from dataclasses import replace
from inspect import Parameter

import pytest

import submax
from released import names, options, outputs, picks, record
from released.extend import extend

NEW = Parameter("new", Parameter.KEYWORD_ONLY)
BREAKING = {
    "removed": lambda old: old[:-1],
    "renamed": lambda old: [old[0].replace(name="problem"), *old[1:]],
    "reordered": lambda old: [old[1].replace(default=Parameter.empty), old[0], *old[2:]],
    "made keyword-only": lambda old: [old[0], old[1].replace(kind=NEW.kind), *old[2:]],
    "new and required": lambda old: [*old, NEW],
    "other default": lambda old: [old[0], old[1].replace(default="greedy"), *old[2:]],
}


def name_breaches():
    return record.breaches(record.read("names"), names.observe())


def change_parameters(monkeypatch, function, change):
    parameters = change(list(inspect.signature(function).parameters.values()))
    monkeypatch.setattr(function, "__signature__", inspect.Signature(parameters), raising=False)


def change_results(monkeypatch, change):
    solve = submax.solve
    monkeypatch.setattr(submax, "solve", lambda *given, **more: change(solve(*given, **more)))


def pick_breaches(run, name="coverage cardinality 12"):
    return record.breaches({run: record.read("picks")[name][run]}, picks.observe_one(name, [run]))


@pytest.mark.parametrize("change", BREAKING)
def test_a_changed_parameter(monkeypatch, change):
    change_parameters(monkeypatch, submax.solve, BREAKING[change])
    assert {line.split(" > ")[0] for line in name_breaches()} == {"submax.solve"}


def test_additions_pass(monkeypatch):
    change_parameters(monkeypatch, submax.solve, lambda old: [*old, NEW.replace(default=0)])
    monkeypatch.setattr(submax, "__all__", [*submax.__all__, "new"])
    monkeypatch.setattr(submax, "new", lambda needed: None, raising=False)
    assert not name_breaches()


def test_a_removed_name(monkeypatch):
    monkeypatch.setattr(submax, "__all__", [name for name in submax.__all__ if name != "judge"])
    assert name_breaches() == ["submax.judge: is gone"]


def test_a_removed_property(monkeypatch):
    monkeypatch.delattr(submax.Result, "upper_bound")
    assert name_breaches() == ["submax.Result > .upper_bound: is gone"]


def test_a_new_abstract_method(monkeypatch):
    abstract = submax.Objective.__abstractmethods__ | {"new"}
    monkeypatch.setattr(submax.Objective, "__abstractmethods__", abstract)
    [line] = name_breaches()
    assert line.startswith("submax.Objective > abstract")


def test_a_removed_option(monkeypatch):
    def without_plain(*words, run=options.run):
        code, output = run(*words)
        return code, re.sub(r"  --plain .*\n(   .*\n)*", "", output)

    monkeypatch.setattr(options, "run", without_plain)
    found = record.breaches(record.read("options"), options.observe())
    assert "submax solve > --plain: is gone" in found


def test_a_removed_json_key(monkeypatch):
    def without_passes(*given, to_json=submax.Trace.to_json):
        written = to_json(*given)
        for pick in written["picks"]:
            del pick["pass"]
        return written

    monkeypatch.setattr(submax.Trace, "to_json", without_passes)
    name = outputs.COMMANDS[0]
    found = record.breaches(record.read("outputs")[name], outputs.observe_one(name))
    assert found == ["keys > trace > picks > pass: is gone"]


@pytest.mark.parametrize("accelerated", [False, True])
def test_a_changed_pick_in_either_form(monkeypatch, accelerated):
    def reverse(result):
        is_changed = result.trace.accelerated == accelerated
        return replace(result, elements=result.elements[::-1]) if is_changed else result

    change_results(monkeypatch, reverse)
    assert pick_breaches("fast-threshold")


def test_one_more_query(monkeypatch):
    change_results(monkeypatch, lambda result: replace(result, queries=result.queries + 1))
    assert pick_breaches("greedy")


@pytest.mark.parametrize(("factor", "holds"), [(0.998, False), (0.9995, True), (1.1, True)])
def test_the_default_may_improve_and_not_worsen(factor, holds):
    assert (not record.breaches({"at least": 50.0}, {"at least": 50 * factor})) == holds


def test_the_recorder_only_adds(monkeypatch, tmp_path):
    monkeypatch.setattr(record, "FOLDER", tmp_path)
    assert not extend({"part": {"old": {"at least": 1.0}}})
    assert not extend({"part": {"old": {"at least": 2.0, "more": 1}, "new": {"size": 1}}})
    expected = {"old": {"at least": 1.0, "more": 1}, "new": {"size": 1}}
    assert record.read("part") == expected
    assert extend({"part": {"old": {"at least": 1.0, "more": 2}, "newer": {}}})
    assert record.read("part") == expected

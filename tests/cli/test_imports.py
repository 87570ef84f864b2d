"""Each command imports only what it uses, and importing late changes nothing that users see."""

import importlib
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import submax
from commands import assert_refused, run
from submax.objectives.from_rows import ROW_METRICS
from submax_cli import names

DECOY = str(Path(__file__).parents[2] / "examples" / "data" / "decoy.json")
OPTIONAL = {"crosshair", "hypothesis", "matplotlib", "pandas", "rich", "scipy", "sklearn", "z3"}
OTHER_COMMANDS = {f"submax_{x}" for x in ("conformance", "experiments", "lowerbounds", "proofs")}
NOT_FOR_SOLVING = OPTIONAL | OTHER_COMMANDS | {"multiprocessing", "psutil", "pydantic"}
NOT_FOR_HELP = NOT_FOR_SOLVING | {"msgspec", "numpy"}


def imported_by(code, *arguments):
    listing = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    command = [sys.executable, "-c", f"{listing}\n{code}", *arguments]
    finished = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert finished.returncode == 0, finished.stderr
    return set(finished.stderr.split())


@pytest.mark.parametrize(
    ("arguments", "forbidden"),
    [
        (["--version"], NOT_FOR_HELP),
        (["--help"], NOT_FOR_HELP),
        (["solve", "--help"], NOT_FOR_HELP),
        (["judge", "--help"], NOT_FOR_HELP),
        (["solve", DECOY], NOT_FOR_SOLVING),
        (["solve", DECOY, "--k", "2", "--check"], NOT_FOR_SOLVING - {"submax_proofs"}),
        (["judge", DECOY, "--elements", "0", "--ratio", "0.001"], NOT_FOR_SOLVING),
        (["check", "--help"], OPTIONAL | {"submax_experiments", "submax_lowerbounds"}),
        (["vectors", "--help"], OPTIONAL | {"submax_experiments", "submax_lowerbounds"}),
        (["verify", "--help"], OPTIONAL | {"submax_conformance", "submax_experiments"}),
        (["lowerbound", "--help"], OPTIONAL),
        (["reproduce", "--help"], OPTIONAL | {"submax_lowerbounds"}),
    ],
)
def test_a_command_imports_only_what_it_uses(arguments, forbidden):
    assert not forbidden & imported_by("from submax_cli.main import main; main()", *arguments)


@pytest.mark.parametrize(
    ("code", "forbidden"),
    [
        ("assert set(submax.__all__) <= set(dir(submax))", NOT_FOR_HELP),
        ("submax.maximize(submax.Modular([1, 2]), 1)", NOT_FOR_SOLVING | {"msgspec"}),
        ("submax.formats.load", NOT_FOR_SOLVING),
        ("from submax import *; from submax.formats import *", NOT_FOR_SOLVING),
    ],
)
def test_the_library_imports_only_what_is_used(code, forbidden):
    assert not (forbidden | {"typer"}) & imported_by(f"import submax; {code}")


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="module 'submax' has no attribute 'minimize'"):
        _ = submax.minimize


def test_the_help_lists_what_the_library_has():
    assert tuple(submax.ALGORITHMS) == names.ALGORITHMS
    assert submax.formats.FORMATS == names.FORMATS
    assert ROW_METRICS == names.METRICS


@pytest.mark.parametrize(("name", "summary"), names.COMMANDS.items())
def test_a_summary_opens_the_help_of_its_command(name, summary):
    command = getattr(importlib.import_module(f"submax_cli.{name}"), name)
    assert inspect.getdoc(command).split("\n\n")[0] == summary


@pytest.mark.parametrize(
    ("arguments", "fragment"),
    [
        (["solv"], "Did you mean 'solve'?"),
        (["solve"], "Missing argument"),
        (["solve", DECOY, "--seed", "-1"], "--seed"),
        (["judge", DECOY], "Missing option '--elements'"),
    ],
)
def test_bad_usage_is_still_refused(arguments, fragment):
    assert_refused(run(*arguments), fragment)

"""Edit a scratch copy of the reference or the lower bounds, and run Python on it."""

import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).parent
REFERENCE = HERE.parents[1] / "reference" / "submax"
LOWER_BOUNDS = HERE.parents[1] / "lowerbounds" / "submax_lowerbounds"


def package_of(group):
    """Return the package that holds the files of this group of edits."""
    return LOWER_BOUNDS if group == "lower_bounds" else REFERENCE


def read_edits(name):
    """Map each edit's name to its changes: [a file of the package, a text, its new text]."""
    return tomllib.loads((HERE / f"{name}.toml").read_text("utf-8"))


def apply(changes, package):
    for file, old, new in changes:
        text = (package / file).read_text("utf-8")
        assert old in text, f"{file} no longer holds {old!r}"
        (package / file).write_text(text.replace(old, new), "utf-8")


def run_edited(changes, *arguments, source=REFERENCE):
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch) / source.name
        shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
        apply(changes, package)
        if any(file.startswith("compiled/") for file, _, _ in changes):
            runpy.run_path(HERE.parents[1] / "hatch_build.py")["build"](
                package / "compiled/_native.pyx"
            )
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=scratch,
            env=os.environ | {"PYTHONPATH": os.pathsep.join([scratch, *sys.path])},
            capture_output=True,
            encoding="utf-8",
        )

"""Edit a scratch copy of the reference, and run Python on it."""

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


def read_edits(name):
    """Map each edit's name to its changes: [a file of the reference, a text, its new text]."""
    return tomllib.loads((HERE / f"{name}.toml").read_text("utf-8"))


def apply(changes, package):
    for file, old, new in changes:
        text = (package / file).read_text("utf-8")
        assert old in text, f"{file} no longer holds {old!r}"
        (package / file).write_text(text.replace(old, new), "utf-8")


def run_edited(changes, *arguments):
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch) / "submax"
        shutil.copytree(REFERENCE, package, ignore=shutil.ignore_patterns("__pycache__"))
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

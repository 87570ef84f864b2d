"""Mutate the plain algorithms with mutmut, in a scratch copy, and count what the checks catch."""

import re
import resource
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]
NEEDED = 0.95
MEMORY = 2 * 2**30
TESTS = ["reference/test_plain.py", "reference/test_algorithms.py", "mutation/claims_as_tests.py"]
SETTINGS = f"""
[tool.mutmut]
source_paths = ["submax"]
only_mutate = ["submax/plain/*"]
pytest_add_cli_args_test_selection = {[f"tests/{name}" for name in TESTS]}

[tool.pytest.ini_options]
pythonpath = ["tests"]
addopts = "--import-mode=importlib"
"""


def mutmut(folder, *arguments):
    command = [Path(sys.executable).with_name("mutmut"), *arguments]
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if finished.returncode:
        sys.exit(finished.stdout[-3000:] + finished.stderr[-3000:])
    return finished.stdout


def main():
    # A mutant whose thresholds never end must fail, and not take the machine's memory.
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    explained = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text())
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(ROOT / "reference" / "submax", folder / "submax")
        shutil.copytree(ROOT / "tests", folder / "tests")
        (folder / "pyproject.toml").write_text(SETTINGS)
        mutmut(folder, "run")
        results = re.findall(r"(\S+__mutmut_\d+): (.+)", mutmut(folder, "results", "--all", "true"))
        # A mutant that never ends is caught too.
        survivors = [name for name, status in results if status not in ("killed", "timeout")]
        unexplained = 0
        for name in survivors:
            lines = mutmut(folder, "show", name).splitlines()
            change = " ".join(line[1:].strip() for line in lines if re.match(r"\+[^+]", line))
            print(f"{name}\n  {change}\n  {explained.get(change, 'UNEXPLAINED')}")
            unexplained += change not in explained
    endless = sum(status == "timeout" for _, status in results)
    caught = len(results) - len(survivors)
    print(f"caught {caught} of {len(results)} ({caught / len(results):.1%}), {endless} by time-out")
    sys.exit(bool(unexplained) or caught < NEEDED * len(results))


if __name__ == "__main__":
    main()

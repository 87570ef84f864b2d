"""Mutate the plain algorithms with mutmut, in a scratch copy, and count what the tests catch.

Arguments, such as `submax.plain.baselines.greedy.*`, choose some of the mutants.
"""

import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
NEEDED = 0.95
MEMORY = 2 * 2**30
TESTS = ["reference/test_pseudocode.py", "reference/test_plain.py"]
SETTINGS = f"""
[tool.mutmut]
source_paths = ["submax"]
only_mutate = ["submax/plain/*", "submax/optimum/fractional.py"]
do_not_mutate = ["*/plain/oracle.py", "*/plain/trace.py", "*/plain/baselines/chance.py"]
pytest_add_cli_args_test_selection = {[f"tests/{name}" for name in TESTS]}
# time_limit.py decides what is a time-out. mutmut's own limit is by the clock.
timeout_multiplier = 100

[tool.pytest.ini_options]
pythonpath = ["tests"]
addopts = "--import-mode=importlib --assert=plain -p time_limit -p no:cacheprovider"
"""
ENVIRONMENT = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}


def mutmut(folder, *arguments):
    command = [Path(sys.executable).with_name("mutmut"), *arguments]
    environment = os.environ | ENVIRONMENT
    finished = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if finished.returncode:
        sys.exit(finished.stdout[-3000:] + finished.stderr[-3000:])
    return finished.stdout


def copy_project(folder):
    shutil.copytree(ROOT / "reference" / "submax", folder / "submax")
    shutil.copytree(ROOT / "tests" / "reference", folder / "tests" / "reference")
    shutil.copy(HERE / "time_limit.py", folder / "tests")
    (folder / "pyproject.toml").write_text(SETTINGS)


def describe(folder, name):
    """Return the mutant's function, and its changed lines as one."""
    lines = mutmut(folder, "show", name).splitlines()
    added = [line[1:].strip() for line in lines if re.match(r"\+[^+]", line)]
    removed = [line[1:].strip() for line in lines if re.match(r"-[^-]", line)]
    function = re.sub(r"^submax\.\w+\.|(?<=\.)x[_ǁ]|__mutmut_\d+$", "", name).replace("ǁ", ".")
    return function, " ".join(added or ["without", *removed])


def main(chosen):
    # A mutant whose thresholds never end must fail, and not take the machine's memory.
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    explained, start = tomllib.loads((HERE / "survivors.toml").read_text()), time.monotonic()
    with tempfile.TemporaryDirectory() as scratch:
        copy_project(folder := Path(scratch))
        mutmut(folder, "run", "--max-children", "1", *chosen)
        results = re.findall(r"(\S+__mutmut_\d+): (.+)", mutmut(folder, "results", "--all", "true"))
        results = [result for result in results if not chosen or result[1] != "not checked"]
        survivors = unexplained = 0
        for name, status in results:
            if status != "killed":
                function, change = describe(folder, name)
                print(f"{name}: {status}\n  {change}")
                if status != "timeout":  # A mutant that never ends is caught too.
                    reason = explained.get(function, {}).get(change)
                    print(f"  {reason or 'UNEXPLAINED'}")
                    survivors += 1
                    unexplained += status != "survived" or not reason
    endless = sum(status == "timeout" for _, status in results)
    caught, minutes = len(results) - survivors, (time.monotonic() - start) / 60
    print(
        f"caught {caught} of {len(results)} ({caught / len(results):.1%}), "
        f"{endless} by time-out, in {minutes:.1f} minutes"
    )
    sys.exit(bool(unexplained) or (not chosen and caught < NEEDED * len(results)))


if __name__ == "__main__":
    main(sys.argv[1:])

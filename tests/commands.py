"""Run the installed command as a user would."""

import json
import subprocess
import sys


def run(*arguments, **options):
    command = [sys.executable, "-m", "submax_cli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, **options)


def run_json(*arguments, code=0, **options):
    finished = run(*arguments, "--json", **options)
    assert finished.returncode == code, finished.stdout + finished.stderr
    return json.loads(finished.stdout)


def assert_refused(finished, *fragments):
    assert finished.returncode == 2, finished.stdout + finished.stderr
    assert len(finished.stderr.splitlines()) == 1, finished.stderr
    for fragment in fragments:
        assert fragment in finished.stderr


def write_instance(folder, objective, constraint):
    path = folder / "instance.json"
    path.write_text(json.dumps({"format": 1, "objective": objective, "constraint": constraint}))
    return path

"""Run `submax` in this process, in an empty folder."""

import json
import signal
import sys
from pathlib import Path
from subprocess import CompletedProcess

import pytest

from submax_cli.main import main


@pytest.fixture
def call(tmp_path, monkeypatch, capfd):
    """Keywords are files to write first, with `_` for the dot and ` / ` between lines."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    handler, digits = signal.getsignal(signal.SIGINT), sys.get_int_max_str_digits()

    def run(line, *more, **files):
        for name, text in files.items():
            Path(name.replace("_", ".")).write_text(text.replace(" / ", "\n") + "\n", "utf-8")
        monkeypatch.setattr(sys, "argv", ["submax", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as stop:
            main()
        finished = CompletedProcess(sys.argv, stop.value.code or 0, *capfd.readouterr())
        finished.json = json.loads(finished.stdout) if "--json" in sys.argv else None
        return finished

    yield run
    signal.signal(signal.SIGINT, handler)
    sys.set_int_max_str_digits(digits)

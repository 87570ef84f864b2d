"""Find Coq, and compile theories in a scratch folder."""

import graphlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from submax_proofs.coq.generation import GENERATED, THEORIES

INSTALL = "install Coq with `sudo apt-get install coq` or `opam install coq`, or run `make coq`"
_PROCESSOR_SECONDS = 600
"""For each file. Altered code can send a tactic on a search that never ends."""


class CoqError(Exception):
    """A file did not compile. The message is Coq's."""


def find(program: str = "coqc") -> str | None:
    """Look on the PATH, and then where `make coq` unpacks one."""
    return shutil.which(program) or shutil.which(program, path=Path(sys.executable).parent)


class Build:
    """A copy of the theories, with the given Gallina in place of the committed Generated.v."""

    def __init__(self, folder: Path, generated: str) -> None:
        self._folder = folder
        self._broken: dict[str, str] = {}
        # A compiled file left beside the sources would pass for theirs.
        shutil.copytree(THEORIES, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.vo"))
        (folder / GENERATED.name).write_text(generated, "utf-8")

    def check(self, name: str, text: str) -> str:
        """Compile this text after all that it requires, and return what it prints."""
        (self._folder / f"{name}.v").write_text(text, "utf-8")
        for path in self.required_by(f"{name}.v"):
            self._compile_once(path)
        return self._run("coqc", [f"{name}.v"])

    def required_by(self, path: str) -> list[str]:
        """Return the files that this one needs, in an order in which they compile."""
        sources = [str(each.relative_to(self._folder)) for each in self._folder.rglob("*.v")]
        requires = {}
        for rule in re.findall(r"^(\S+)\.vo .*: (.*)$", self._run("coqdep", sorted(sources)), re.M):
            names = re.findall(r"(\S+)\.vo\b", rule[1])
            requires[os.path.normpath(f"{rule[0]}.v")] = [os.path.normpath(f"{n}.v") for n in names]
        reached = [path]
        for each in reached:
            reached += [other for other in requires.get(each, []) if other not in reached]
        graph = {each: requires[each] for each in reached if each in requires}
        return [each for each in graphlib.TopologicalSorter(graph).static_order() if each != path]

    def _compile_once(self, path: str) -> None:
        """A file that many parts need is tried once, even if it fails."""
        if path not in self._broken and not (self._folder / path).with_suffix(".vo").exists():
            try:
                self._run("coqc", [path])
            except CoqError as error:
                self._broken[path] = str(error)
        if path in self._broken:
            raise CoqError(self._broken[path])

    def _run(self, program: str, arguments: Sequence[str]) -> str:
        limit = f'ulimit -t {_PROCESSOR_SECONDS}; exec "$@"'
        command = [find(program) or program, "-Q", ".", "Submax", *arguments]
        limited = ["sh", "-c", limit, "sh", *command] if os.name == "posix" else command
        finished = subprocess.run(limited, cwd=self._folder, capture_output=True, encoding="utf-8")
        if finished.returncode:
            raise CoqError(finished.stderr.strip()[:2000] or f"{program} gave up on {arguments[0]}")
        return finished.stdout

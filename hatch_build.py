"""Compile the optional C kernel while installing. Without a compiler, numpy does its work."""

import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCE = Path("reference/submax/objectives/_compiled.c")
LIBRARY = SOURCE.with_suffix(".abi3.so")


class KernelHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.environ.get("SUBMAX_PURE_PYTHON") or os.name != "posix":
            return
        command = [
            *shlex.split(os.environ.get("CC", "cc")),
            "-O3",
            "-fopenmp-simd",
            "-shared",
            "-fPIC",
        ]
        command += ["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []
        command += [f"-I{sysconfig.get_path('include')}", str(SOURCE), "-o", str(LIBRARY)]
        try:
            subprocess.run(command, cwd=self.root, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError) as error:
            self.app.display_warning(f"submax: using numpy in place of the C kernel: {error}")
            return
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["artifacts"].append(f"/{LIBRARY}")
        build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

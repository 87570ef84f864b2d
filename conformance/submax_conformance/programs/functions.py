"""Carrying a Python function into another process, by name or by value."""

import importlib
import importlib.util
import os
import pickle
import sys
from collections.abc import Callable
from functools import reduce
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from submax import InputError


def function_name(function: Callable[..., Any]) -> str:
    """Return what `--python` would take. A lambda or a local function has no such name."""
    name = getattr(function, "__qualname__", "<callable>")
    module = sys.modules.get(getattr(function, "__module__", ""))
    file = getattr(module, "__file__", None)
    if "<" in name or module is None or file is None:
        return "MODULE:FUNCTION"
    return f"{module.__name__ if _is_installed(file) else os.path.relpath(file)}:{name}"


def pack_function(function: Callable[..., Any]) -> bytes:
    """Pickle a function, with its module's code if that cannot be imported, as under pytest."""
    import cloudpickle

    module = sys.modules.get(getattr(getattr(function, "func", function), "__module__", ""))
    file = getattr(module, "__file__", None)
    by_value = module is not None and file and not _is_importable(module.__name__, file)
    try:
        if by_value:
            cloudpickle.register_pickle_by_value(module)
        return bytes(cloudpickle.dumps(function))
    except Exception as error:
        raise InputError(f"function: it must run in its own process, but {error}") from None
    finally:
        if by_value:
            cloudpickle.unregister_pickle_by_value(module)


def load_function(name: str, packed: bytes | None = None) -> Callable[..., Any]:
    """Find module:function or file.py:function, unless the checker sent the function itself."""
    if packed is not None:
        function = pickle.loads(packed)
    else:
        place, _, attribute = name.rpartition(":")
        sys.path.insert(0, os.getcwd())
        module = _import_file(place) if place.endswith(".py") else importlib.import_module(place)
        function = reduce(getattr, attribute.split("."), module)
    if not callable(function):
        raise TypeError(f"it is a {type(function).__name__}, not a function")
    return function  # type: ignore[no-any-return]


def _import_file(place: str) -> Any:
    path = Path(place).resolve()
    sys.path.insert(0, str(path.parent))
    specification = importlib.util.spec_from_file_location(f"_checked_{path.stem}", path)
    assert specification is not None
    assert specification.loader is not None
    module = sys.modules[specification.name] = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def _is_installed(file: str) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)


def _is_importable(name: str, file: str) -> bool:
    """Whether a fresh interpreter with this path would find the same file under this name."""
    path, origin = None, None
    for part in name.split("."):
        found = PathFinder.find_spec(part, path)
        if found is None:
            return False
        path, origin = list(found.submodule_search_locations or []), found.origin
    return name != "__main__" and origin is not None and os.path.samefile(origin, file)

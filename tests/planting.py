"""Plant a bug in the real source of a module, for the length of a `with` block."""

import importlib
import inspect
from contextlib import contextmanager
from types import CodeType, FunctionType


@contextmanager
def planted(module_name, correct, broken):
    """Swap the code inside the module's functions, so every importer of them sees the bug."""
    module = importlib.import_module(module_name)
    source = inspect.getsource(module)
    assert source.count(correct) == 1, f"{correct!r} must occur exactly once in {module_name}"
    mutant = compile(source.replace(correct, broken), module.__file__, "exec")
    codes = {code.co_name: code for code in mutant.co_consts if isinstance(code, CodeType)}
    originals = {
        function: function.__code__
        for function in vars(module).values()
        if isinstance(function, FunctionType) and function.__module__ == module_name
    }
    try:
        for function in originals:
            function.__code__ = codes[function.__name__]
        yield
    finally:
        for function, code in originals.items():
            function.__code__ = code

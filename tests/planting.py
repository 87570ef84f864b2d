"""Plant a bug in the real source of a module, for the length of a `with` block."""

import importlib
import inspect
from contextlib import contextmanager
from types import CodeType, FunctionType


@contextmanager
def planted(module_name, correct, broken):
    """Swap the code inside the module's functions and methods, so every importer sees the bug."""
    module = importlib.import_module(module_name)
    source = inspect.getsource(module)
    assert source.count(correct) == 1, f"{correct!r} must occur exactly once in {module_name}"
    mutant = compile(source.replace(correct, broken), module.__file__, "exec")
    codes = {code.co_qualname: code for code in _codes_in(mutant)}
    originals = {function: function.__code__ for function in _functions_of(module)}
    try:
        for function, code in originals.items():
            function.__code__ = codes[code.co_qualname]
        yield
    finally:
        for function, code in originals.items():
            function.__code__ = code


def _codes_in(code):
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _codes_in(inner)


def _functions_of(module):
    """Properties and other wrapped functions are out of reach."""
    classes = [each for each in vars(module).values() if isinstance(each, type)]
    return [
        member
        for owner in (module, *classes)
        for member in vars(owner).values()
        if isinstance(member, FunctionType) and member.__code__.co_filename == module.__file__
    ]

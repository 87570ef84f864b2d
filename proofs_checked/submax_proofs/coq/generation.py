"""Write the Gallina of the plain algorithms."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from submax.plain import fast_threshold, knapsack, post_processing, system_search, unit_system
from submax.plain.baselines import greedy
from submax_proofs.coq.translator.program import Program, TranslationError
from submax_proofs.coq.translator.statements import Body

THEORIES = Path(__file__).with_name("theories")
GENERATED = THEORIES / "Generated.v"

_PROVED = (
    (knapsack, "normalize"),
    (fast_threshold, "fast_threshold"),
    (post_processing, "fast_threshold_post"),
    (unit_system, "normalize_system"),
    (system_search, "system_fast"),
    (system_search, "system_quadratic"),
    (greedy, "greedy"),
)
TRANSLATED = frozenset(name.replace("_", "-") for _, name in _PROVED)
"""Holds the names of the algorithms that the theorems are about."""
_HEAD = """(* Written by `make coq` from reference/submax/plain. Do not edit. *)
From Coq Require Import QArith List.
From Coq Require String.
From Submax Require Py.
Import ListNotations String.StringSyntax Py.Notations.
Delimit Scope string_scope with string."""


def new_program() -> Program:
    return Program(lambda source, parameters, result: Body(source).translate(parameters, result))


def translate(functions: Sequence[Callable[..., Any]]) -> str:
    """Return a Coq file that defines these functions, and everything that they use."""
    program = new_program()
    for function in functions:
        program.function(function)
    return "\n\n".join([_HEAD, *program.definitions]) + "\n"


def generate() -> str:
    functions = [getattr(module, name) for module, name in _PROVED]
    for function, (module, name) in zip(functions, _PROVED, strict=True):
        if getattr(function, "__name__", None) != name:
            raise TranslationError(f"{module.__name__}.{name} is another function under that name")
    return translate(functions)

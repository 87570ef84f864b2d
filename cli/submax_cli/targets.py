"""`submax solve --target`, which needs no k and no budget."""

import io
import math
import re
import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from submax import InputError, Knapsack, Result, System
from submax.basics.numbers import describe
from submax.formats import LoadedFile
from submax.solving.covering import without_limit
from submax_cli.options import load_file
from submax_cli.output import json_number

_ANY_BUDGET, _ANY_K = {"budget": "1e100"}, {"k": 10**12}
_PRICED = re.compile(r"\b(orlib|rail) format")
"""These hold costs but no budget. In others, a budget would bring costs that nobody asked for."""


def load_for_target(arguments: Mapping[str, Any]) -> LoadedFile:
    """A limit holds if the options or the file give one. Otherwise everything fits."""
    if arguments["budget"] is not None:
        return load_file(arguments)
    if arguments["cost"] is not None:
        return _lifted(load_file({**arguments, **_ANY_BUDGET}))
    # Only reading tells whether a file has a limit, and standard input cannot be read again.
    if is_piped := str(arguments["file"]) == "-" and sys.stdin is not None:
        sys.stdin = io.TextIOWrapper(io.BytesIO(sys.stdin.buffer.read()))
    try:
        return load_file(arguments)
    except InputError as error:
        if "holds no budget" not in (message := str(error)):
            raise
    if is_piped:
        sys.stdin.seek(0)
    return _lifted(load_file({**arguments, **(_ANY_BUDGET if _PRICED.search(message) else _ANY_K)}))


def _lifted(loaded: LoadedFile) -> LoadedFile:
    given, n = loaded.instance.constraint, loaded.instance.n
    if isinstance(given, System):
        return loaded
    costs = list(map(given.cost, range(n))) if isinstance(given, Knapsack) else None
    return replace(loaded, instance=replace(loaded.instance, constraint=without_limit(costs, n)))


def target_report(result: Result, exact: bool) -> dict[str, Any]:
    """Return the keys of `--json`."""
    return {
        "target": json_number(result.target, exact),
        "reached": result.reached,
        "cost_guarantee": result.cost_guarantee,
    }


def target_rows(result: Result) -> list[tuple[str, str]]:
    """Return the lines that take the place of the guarantee and the bound."""
    assert result.target is not None
    target = describe(result.target)
    if not result.reached:
        bound = describe(result.upper_bound)
        verdict = "so none reaches it" if result.upper_bound < result.target else "so one may"
        return [("target", f"{target}, not reached; no set is worth over {bound}, {verdict}")]
    promise = "none"
    if result.cost_guarantee is not None:
        factor = math.ceil(100 * result.cost_guarantee) / 100
        promise = f"at most {factor:g} times the least cost that reaches it"
    return [("target", f"{target}, reached"), ("guarantee", promise)]

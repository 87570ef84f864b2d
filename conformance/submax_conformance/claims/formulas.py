"""Formulas that users write for a ratio or a number of queries. Nothing in them is executed."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "ceil": math.ceil,
    "log": math.log,
    "log2": math.log2,
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
}


def evaluate(formula: str, **names: Any) -> float:
    """Accept 3n, n^2 and ε as people write them. What is no such formula raises `SyntaxError`."""
    text = formula.strip().lower().replace("^", "**").replace("−", "-").replace("·", "*")
    text = re.sub("epsilon|ε", "eps", text).replace("[", "(").replace("]", ")")
    explicit = re.sub(r"(?<=[\d)])(?=[nkpd]\b)", "*", text)
    return _evaluate(ast.parse(explicit, mode="eval").body, {"e": math.e, **names})


def is_formula(formula: str, **names: Any) -> bool:
    try:
        evaluate(formula, **names)
    except (SyntaxError, ArithmeticError, ValueError, TypeError, RecursionError):
        return False
    return True


def _evaluate(node: ast.expr, names: Mapping[str, Any]) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name) if name in names:
            return float(names[name])
        case ast.BinOp(left, symbol, right) if type(symbol) in _OPERATORS:
            return _OPERATORS[type(symbol)](_evaluate(left, names), _evaluate(right, names))
        case ast.Call(ast.Name(name), arguments, []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_evaluate(argument, names) for argument in arguments))
    raise SyntaxError

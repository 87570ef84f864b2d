"""Calls: of the oracle, of a few built-in functions, and of other translated code."""

import ast
import dataclasses
import inspect
from collections.abc import Callable
from fractions import Fraction
from types import FunctionType
from typing import Any

from submax_proofs.coq.translator.expressions import Expressions
from submax_proofs.coq.translator.kinds import (
    NAT,
    ORACLE,
    RATIONAL,
    SELECTION,
    Kind,
    Term,
    UnknownError,
    convert,
    literal,
    of,
    read_annotation,
)
from submax_proofs.coq.translator.scope import Scope, variable

_BUILT_IN = (len, range, set, tuple, enumerate, sum, max, Fraction, dataclasses.replace)


class Calls(Expressions):
    def call(self, node: ast.Call, scope: Scope) -> Term:
        match node.func:
            case ast.Attribute(owner, method):
                return self._method(owner, method, node, scope)
            case ast.Name(name) if name not in scope.kinds:
                # By identity, so that neither an import nor a definition can stand in for one.
                callee = self.source.lookup(name)
                if any(callee is known for known in _BUILT_IN):
                    return self._built_in(callee.__name__, node, scope)
                if type(callee) is FunctionType:
                    return self._function(callee, [], node, scope)
                if isinstance(callee, type) and (kind := read_annotation(callee)).record:
                    given = self._arguments(kind.record.__init__, [literal(None)], node, scope)
                    return self._record(kind, given)
        raise UnknownError("this call")

    def _method(self, holder: ast.expr, method: str, node: ast.Call, scope: Scope) -> Term:
        owner = self.looked_at(holder, scope)
        if owner.kind.record and type(found := vars(owner.kind.record).get(method)) is FunctionType:
            return self._function(found, [owner], node, scope)
        match holder, method, node.args, node.keywords:
            case _, "select", [] | [_], [] if owner.kind == ORACLE:
                start = self.typed(node.args[0], of("sequence", NAT), scope) if node.args else "[]"
                return scope.effect(f"Py.select {owner.text} {start}", SELECTION)
            case ast.Name(name), "gain", [element], [] if owner.kind == SELECTION:
                asked, gain = self.typed(element, NAT, scope), scope.temporary()
                scope.lines.append(f"do '({gain}, {owner.text}) <- Py.gain {owner.text} {asked};")
                scope.changed.add(name)
                return Term(gain, RATIONAL)
            case _, "items", [], [] if owner.kind.name == "dict":
                return Term(owner.text, of("iterator", of("product", NAT, *owner.kind.parts)))
        raise UnknownError(f"the method {method}")

    def _built_in(self, name: str, node: ast.Call, scope: Scope) -> Term:
        match name, node.args, node.keywords:
            case "Fraction", [ast.Constant(int(top))], []:
                return literal(Fraction(top))
            case "Fraction", [ast.Constant(int(top)), ast.Constant(int(bottom))], [] if bottom:
                return literal(Fraction(top, bottom))
            case "len", [sized], []:
                self.items(term := self.looked_at(sized, scope), "dict")
                return Term(f"(length {term.text})", NAT)
            case "range", [stop], []:
                return Term(f"(seq 0 {self.typed(stop, NAT, scope)})", of("sequence", NAT))
            case "tuple" | "set", [iterable], []:
                term = self._consumed(iterable, scope)
                if name == "tuple" or self.items(term) == NAT:
                    return Term(term.text, of(name, self.items(term, "iterator")))
            case "enumerate", [iterable], []:
                term = self.value(iterable, scope)
                pairs = of("product", NAT, self.items(term, "iterator"))
                return Term(f"(Py.enumerate {term.text})", of("iterator", pairs))
            case "sum", [iterable, start], []:
                terms = convert(self._consumed(iterable, scope), of("sequence", RATIONAL))
                first = convert(self.pure(start, scope.inner()), RATIONAL)
                return Term(f"(Py.sum {terms} {first})", RATIONAL)
            case "max", [options], [ast.keyword("key", ast.Lambda(parameters, body))]:
                term, block = self.looked_at(options, scope), scope.inner()
                option = ast.Name(ast.unparse(parameters))
                if option.id.isidentifier():
                    block.assign(option, self.items(term), is_new=True)
                    key = convert(self.pure(body, block), RATIONAL)
                    action = f"Py.max (fun {variable(option.id)} => {key}) {term.text}"
                    return scope.effect(action, self.items(term))
            case "replace", [original], changes if (
                term := self.value(original, scope)
            ).kind.record:
                fields = {
                    field: Term(f"({term.kind.name}_{field} {term.text})", kind)
                    for field, kind in self.source.program.fields(term.kind).items()
                }
                changed = {str(each.arg): self.value(each.value, scope) for each in changes}
                if changed.keys() <= fields.keys():
                    return self._record(term.kind, fields | changed)
        raise UnknownError(f"this use of {name}")

    def _consumed(self, node: ast.expr, scope: Scope) -> Term:
        """A generator expression is lazy, so it is accepted only where it is used up at once."""
        if isinstance(node, ast.GeneratorExp):
            return self.collect(node.elt, node.generators, scope)
        return self.looked_at(node, scope)

    def _arguments(
        self, callee: Callable[..., Any], first: list[Term], node: ast.Call, scope: Scope
    ) -> dict[str, Term]:
        positional = [self.value(argument, scope) for argument in node.args]
        named = {str(each.arg): self.value(each.value, scope) for each in node.keywords}
        if any(each.arg is None for each in node.keywords):
            raise UnknownError("arguments given with **")
        signature = inspect.signature(callee, follow_wrapped=False)
        try:
            given = signature.bind(*first, *positional, **named).arguments
        except TypeError as error:
            raise UnknownError(str(error)) from None
        parameters = signature.parameters.items()
        return {name: given.get(name) or literal(each.default) for name, each in parameters}

    def _function(self, callee: Any, first: list[Term], node: ast.Call, scope: Scope) -> Term:
        given = self._arguments(callee, first, node, scope)
        name, parameters, result = self.source.program.function(callee)
        arguments = [convert(given[each], kind) for each, kind in parameters.items()]
        return scope.effect(" ".join([name, "fuel", *arguments]), result)

    def _record(self, kind: Kind, given: dict[str, Term]) -> Term:
        fields = self.source.program.fields(kind).items()
        entries = [f"{kind.name}_{name} := {convert(given[name], part)}" for name, part in fields]
        separator = "; " if len(entries) < 5 else ";\n   "
        return Term(f"{{| {separator.join(entries)} |}}", kind)

"""Run the C source on terms. Whatever it cannot follow is a failure, so a proof cannot drift."""

import operator
import struct
from collections import namedtuple
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache
from typing import Any

from pycparser import c_ast as C

from . import Unproved, require
from .arithmetic import Arithmetic, Pair, is_known
from .source import Source, spelling, text_of
from .terms import Term, real, term

Scope = dict[str, Any]
# These are not run but taken for what they say they are, and so must stay as they were read.
AXIOMS = "fast_two_sum two_sum split two_product residual nearest smaller chosen to_bits from_bits"
FINGERPRINTS = {True: "821f86570be6", False: "44ea06256b88"}
_ON_INTEGERS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "&": operator.and_}
_ON_INTEGERS |= {"|": operator.or_, "<<": operator.lshift, ">>": operator.rshift}
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@cache
def _record(fields: tuple[str, ...]) -> Any:
    return Pair if fields == Pair._fields else namedtuple("Record", fields)


def constant(source: Source, name: str) -> Any:
    """A constant or a table, as it is stored."""
    return Run(source).evaluate(C.ID(name), {})


class Run:
    """Calls of C functions on symbols.

    - `read` has the value of each expression on bits or integers, by its text, or an iterator of
      its values. Each must occur.
    - `cuts` puts a fresh value in place of a "function.variable", or of a function's one result.
      `seen` has each variable's last computed value, and `calls` each function's last arguments.
    - `contracts` stand for functions, by what another lemma proves of them.
    - `inexact` has the calls of fast_two_sum that are run as they stand, and need no order.
    - `smaller` gives its operand number `pick`: a claim that holds for both holds for the least.
    """

    def __init__(
        self,
        source: Source,
        *,
        read: Mapping[str, Any] = {},
        cuts: Mapping[str, Any] = {},
        contracts: Mapping[str, Callable[..., Any]] = {},
        inexact: Collection[str] = (),
        pick: int = 0,
        may_underflow: bool = True,
    ) -> None:
        self.source, self.cuts, self.pick = source, cuts, pick
        self.inexact = set(map(spelling, inexact))
        self.read = {spelling(text): value for text, value in read.items()}
        self.contracts, self.unmet = contracts, {*self.read, *cuts}
        self.arithmetic = Arithmetic(may_underflow)
        self.seen: dict[str, Any] = {}
        self.calls: dict[str, list[Any]] = {}

    def __call__(self, function: str, *arguments: Any) -> Any:
        self.source.require_unchanged(AXIOMS, FINGERPRINTS[self.source.fma])
        result = self.enter(function, list(arguments))
        require(not self.unmet, f"{function} no longer has {' or '.join(self.unmet)}")
        return result

    def enter(self, name: str, arguments: list[Any]) -> Any:
        require(name in self.source.functions, f"cannot follow a call of {name}")
        function = self.source.functions[name]
        scope: Scope = {"": name}
        for parameter, value in zip(function.decl.type.args.params, arguments, strict=True):
            scope[parameter.name] = self.converted(parameter.type, value)
        return self.converted(function.decl.type.type, self.execute(function.body, scope))

    def execute(self, node: Any, scope: Scope) -> Any:
        """What the statement returns, if it does."""
        match node:
            case C.Compound(block_items=items) | C.DeclList(decls=items):
                results = (self.execute(item, scope) for item in items)
                return next((result for result in results if result is not None), None)
            case C.Return():
                return self.evaluate(node.expr, scope)
            case C.If():
                branch = node.iftrue if self.decide(node.cond, scope) else node.iffalse
                return branch and self.execute(branch, scope)
            case C.For():
                self.execute(node.init, scope)
                while self.decide(node.cond, scope):
                    require(self.execute(node.stmt, scope) is None, "cannot leave a loop early")
                    self.execute(node.next, scope)
            case C.Decl():
                value = node.init and self.initial(node.type, node.init, scope)
                self.assign(C.ID(node.name), value, scope)
            case C.Assignment():
                whole = C.BinaryOp(node.op[:-1], node.lvalue, node.rvalue)
                value = self.evaluate(node.rvalue if node.op == "=" else whole, scope)
                self.assign(node.lvalue, value, scope)
            case C.UnaryOp(op="p++" | "p--"):
                self.execute(
                    C.Assignment(node.op[1] + "=", node.expr, C.Constant("int", "1")), scope
                )
            case _:
                self.evaluate(node, scope)
        return None

    def assign(self, target: Any, value: Any, scope: Scope) -> None:
        if isinstance(target, C.StructRef):
            whole = self.evaluate(target.name, scope)._replace(**{target.field.name: value})
            return self.assign(target.name, whole, scope)
        require(isinstance(target, C.ID), f"cannot assign to {text_of(target)}")
        key = f"{scope['']}.{target.name}"
        require(key not in self.cuts or key in self.unmet, f"{key} changes after its cut")
        self.unmet.discard(key)
        self.seen[key] = value
        scope[target.name] = self.cuts.get(key, value)

    def decide(self, condition: Any, scope: Scope) -> bool:
        value = self.evaluate(condition, scope)
        require(isinstance(value, int), f"cannot decide {text_of(condition)}")
        return bool(value)

    def resolved(self, kind: Any) -> Any:
        """A struct, an array, or the name of a basic type."""
        while not isinstance(kind, C.Struct | C.ArrayDecl | C.IdentifierType):
            kind = kind.type
        if not isinstance(kind, C.IdentifierType):
            return kind
        name = " ".join(kind.names)
        return self.resolved(self.source.types[name]) if name in self.source.types else name

    def converted(self, kind: Any, value: Any) -> Any:
        kind = self.resolved(kind)
        if not isinstance(kind, str) or value is None:
            return value
        require(
            kind == "double" or (kind == "int" and isinstance(value, int)), f"cannot make a {kind}"
        )
        return float(value) if kind == "double" and is_known(value) else value

    def initial(self, kind: Any, node: Any, scope: Scope) -> Any:
        if not isinstance(node, C.InitList):
            return self.converted(kind, self.evaluate(node, scope))
        kind = self.resolved(kind)
        if isinstance(kind, C.ArrayDecl):
            return [self.initial(kind.type, item, scope) for item in node.exprs]
        pairs = zip(kind.decls, node.exprs, strict=True)
        made = _record(tuple(field.name for field in kind.decls))
        return made(*(self.initial(field.type, item, scope) for field, item in pairs))

    def evaluate(self, node: Any, scope: Scope) -> Any:
        if self.read and (text := text_of(node)) in self.read:
            self.unmet.discard(text)
            value = self.read[text]
            return next(value) if isinstance(value, Iterator) else value
        match node:
            case C.Constant(type="double", value=digits):
                return float.fromhex(digits) if digits.startswith("0x") else float(digits)
            case C.Constant(type=kind, value=digits) if kind.endswith("int"):
                return int(digits.rstrip("UL"), 0)
            case C.ID(name=name):
                return scope[name] if name in scope else self.named(name)
            case C.StructRef():
                return getattr(self.evaluate(node.name, scope), node.field.name)
            case C.ArrayRef():
                table, index = self.evaluate(node.name, scope), self.evaluate(node.subscript, scope)
                if table and isinstance(index, int) and 0 <= index < len(table):
                    return table[index]
            case C.CompoundLiteral():
                return self.initial(node.type, node.init, scope)
            case C.Cast():
                return self.converted(node.to_type, self.evaluate(node.expr, scope))
            case C.TernaryOp():
                branch = node.iftrue if self.decide(node.cond, scope) else node.iffalse
                return self.evaluate(branch, scope)
            case C.UnaryOp(op="-"):
                return -self.evaluate(node.expr, scope)
            case C.UnaryOp(op="&"):
                return self.evaluate(node.expr, scope)
            case C.BinaryOp(op=op):
                x, y = self.evaluate(node.left, scope), self.evaluate(node.right, scope)
                if op in _COMPARISONS and is_known(x, y):
                    return _COMPARISONS[op](x, y)
                if isinstance(x, int) and isinstance(y, int):
                    if op in _ON_INTEGERS:
                        return _ON_INTEGERS[op](x, y)
                elif op in ("+", "-", "*", "/") and x is not None and y is not None:
                    return self.arithmetic.binary(op, x, y)
            case C.FuncCall():
                arguments = [self.evaluate(argument, scope) for argument in node.args.exprs]
                self.calls[node.name.name] = arguments
                return self.call(node.name.name, arguments, text_of(node))
        raise Unproved(f"cannot follow {text_of(node)}, in {scope.get('')}")

    def named(self, name: str) -> Any:
        if name not in self.source.values:
            plain, declared = Run(self.source), self.source.constants.get(name)
            require(declared or name in self.source.enumerators, f"{name} has no known value")
            self.source.values[name] = (
                plain.initial(declared.type, declared.init, {})
                if declared
                else plain.evaluate(self.source.enumerators[name], {})
            )
        return self.source.values[name]

    def call(self, name: str, arguments: list[Any], text: str) -> Any:
        if name in self.contracts:
            return self.contracts[name](*arguments)
        if name in self.cuts:
            require(name in self.unmet, f"{name} is called twice")
            self.unmet.discard(name)
            return self.cuts[name]
        arithmetic = self.arithmetic
        call: tuple[Any, ...] = (name, *arguments)
        match call:
            case "fma", x, y, z:
                return arithmetic.fma(x, y, z)
            case "two_sum", x, y:
                return arithmetic.two_sum(x, y)
            case "fast_two_sum", x, y if text not in self.inexact:
                return arithmetic.fast_two_sum(x, y, text)
            case "two_product", x, y:
                return arithmetic.two_product(x, y, text)
            case "residual", z, x, y:
                return arithmetic.barring_underflow(real(z) - real(x) * y, text)
            case "nearest", x, _:
                return term("int", real(x)) if isinstance(x, Term) else float(round(x))
            case "fabs", x:
                return abs(x)
            case "smaller", *operands:
                return operands[self.pick]
            case "chosen", int(condition), x, y:
                return x if condition else y
            case "to_bits", int(x) | float(x):
                return struct.unpack("Q", struct.pack("d", x))[0]
            case "from_bits", int(bits):
                return struct.unpack("d", struct.pack("Q", bits))[0]
        return self.enter(name, arguments)

"""A SymPy expression as a function of intervals."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial, reduce
from typing import Any

from .. import I
from .._extras import need
from .._operations.bare.record import Interval
from .._operations.entries import ENTRIES
from .._operations.lifted.records import lift, plain
from ..errors import InvalidArgument, items_of, quote, wrong_type

_WHERE = "convert.of_sympy"
Step = tuple[Callable[..., Any], tuple[Any, ...]]
"""A function, and the subexpressions whose values it takes."""


def of_sympy(expression: Any, *symbols: Any) -> Callable[..., Any]:
    """A function with an interval for each of the `symbols`, which `F` can record.

    Given one list of symbols, it takes one tuple of intervals, as a search over a box gives.
    Rationals, `pi` and `E` are exact, and a `Float` is its binary value. A power that is not whole
    needs a base of zero or more. A tuple or list of expressions gives a tuple. Raises
    `InvalidArgument`, naming it, for a function or a symbol that it does not know.

    >>> import sympy
    >>> t = sympy.Symbol("t")
    >>> convert.of_sympy(t / 3, t)(I.v(3, 6))
    Interval(low=1.0, high=2.0)
    >>> x, y = sympy.symbols("x y")
    >>> print(*convert.of_sympy([x + y, x * y], [x, y])((I.v(1, 2), I.v(3, 4))))
    [4, 6] [3, 8]
    """
    sympy = need("sympy", "convert", _WHERE)
    sequences = (tuple, list, sympy.Tuple, sympy.MatrixBase)
    takes_box = len(symbols) == 1 and isinstance(symbols[0], sequences)
    if takes_box:
        symbols = tuple(symbols[0])
    for symbol in symbols:
        if not isinstance(symbol, sympy.Symbol):
            raise wrong_type(_WHERE, "a SymPy symbol", symbol)
    if len(set(symbols)) < len(symbols):
        raise InvalidArgument(f"{_WHERE}: a symbol is given twice")
    is_system = isinstance(expression, sequences)
    outputs = [_as_expression(sympy, e) for e in (expression if is_system else [expression])]
    steps = list(_in_order(sympy, outputs, set(symbols)))

    def function(*intervals: Any) -> Any:
        if len(intervals) != len(symbols):
            raise TypeError(f"expected an interval for each of {symbols}, got {len(intervals)}")
        values = dict(zip(symbols, map(plain, intervals), strict=True))
        for node, (call, operands) in steps:
            values[node] = call(*[values[operand] for operand in operands])
        is_plain = not intervals or type(intervals[0]) is Interval
        results = tuple(values[e] if is_plain else lift(values[e]) for e in outputs)
        return results if is_system else results[0]

    def of_box(box: Iterable[Any]) -> Any:
        return function(*items_of(f"the function of {list(symbols)}", "intervals", box))

    return of_box if takes_box else function


def _as_expression(sympy: Any, given: Any) -> Any:
    if not isinstance(given, sympy.Basic | int | Fraction):
        raise wrong_type(_WHERE, "a SymPy expression", given)
    return sympy.sympify(given, strict=True)


def _in_order(sympy: Any, outputs: list[Any], done: set[Any]) -> Iterator[tuple[Any, Step]]:
    """Each subexpression once, after its operands, however deep they are nested."""
    stack: list[tuple[Any, Step | None]] = [(node, None) for node in outputs]
    while stack:
        node, step = stack.pop()
        if node in done:
            continue
        if step:
            done.add(node)
            yield node, step
        else:
            step = _step(sympy, node)
            stack += [(node, step), *((operand, None) for operand in step[1])]


def _folded(function: Callable[..., Any], *operands: Any) -> Any:
    return reduce(function, operands)


def _step(sympy: Any, node: Any) -> Step:
    if node.is_Rational or node.is_Float:
        return partial(I.singleton, node), ()
    if node in (sympy.pi, sympy.E):
        return lambda: I.pi if node == sympy.pi else I.e, ()
    if node.is_Add or node.is_Mul:
        join, with_number = (I.add, I.add_f) if node.is_Add else (I.mul, I.mul_f)
        if node.args[0].is_Rational and node.args[1:]:
            return lambda *rest: with_number(reduce(join, rest), node.args[0]), node.args[1:]
        return partial(_folded, join), node.args
    if node.is_Pow:
        if node.exp.is_Integer:
            return lambda base: I.pow_i(base, int(node.exp)), (node.base,)
        if node.exp == sympy.S.Half:
            return I.sqrt, (node.base,)
        if node.exp.is_Rational:
            return lambda base: I.pow_f(base, node.exp), (node.base,)
        return I.pow, node.args
    for entry in ENTRIES.values():
        if entry.sympy and type(node) is getattr(sympy, entry.sympy):
            call = entry.function
            if len(entry.takes) == 2:  # Max and Min take any number of operands.
                return partial(_folded, call), node.args
            if len(node.args) == 1:
                return call, node.args
    if node.is_Symbol:
        raise InvalidArgument(f"{_WHERE}: the symbol {node} is not among those given")
    name = type(node).__name__ if node.args else node
    raise InvalidArgument(f"{_WHERE}: there is no interval form of {name}, in {quote(node)}")

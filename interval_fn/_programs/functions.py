"""Functions made from functions: `compile` and the derivatives."""

# The overloads for a tuple of any length and of a fixed one overlap.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, TypeVarTuple, cast, overload

from .._native import guarded
from .._operations.bare.record import Interval, T, make
from .._operations.lifted import records as lifted
from ..errors import wrong_type
from . import calculus, machine
from .forward import NOWHERE, Slots, arguments_of, counted_operands
from .operations import OPERATIONS
from .passes import Passes
from .program import Operand, Program
from .recording import Tree, as_stand_in, checked, leaves, mapped, record, sealed
from .stand_in import StandIn, is_lifted, slot_of

Function = TypeVar("Function", bound=Callable[..., Any])
Box = TypeVar("Box", bound=tuple[Interval, ...])
Ts = TypeVarTuple("Ts")
Recorder = Callable[[Callable[..., Any], Tree], tuple[Program, Tree]]


class Recorded:
    """A function's program for arguments of one `shape`."""

    def __init__(self, program: Program, result: Tree, shape: Tree) -> None:
        self.shape, self._source, self._source_result = shape, program, result
        if not program.shares:
            program = Program(program.inputs, for_search=False)
            result = self._replayed(program, range(program.inputs))
            result = mapped(lambda a: as_stand_in(program, a), result)
        self._program, self._outputs = program, [a.slot for a in leaves(result)]
        # As C wants it: each leaf is twice a slot, plus one if that interval is lifted.
        self.result = mapped(lambda a: 2 * a.slot + a.is_lifted, result)
        self.machine = machine.compiled(program, len(program.steps), self._outputs, [])

    def __call__(self, arguments: tuple[Tree, ...]) -> Tree:
        answer = self.machine and self.machine.call(arguments, self.shape, self.result)
        return self._run(list(leaves(arguments))) if answer is None else answer

    def _run(self, inputs: Sequence[Interval]) -> Tree:
        """In Python, raising what the function would."""
        count = len(self._program.steps)
        status, slots = Passes(self._program, count, self._outputs, []).forward((*inputs,), count)
        if status == NOWHERE:
            self._raise(slots)

        def interval(leaf: int) -> Interval:
            found = slots.values[leaf >> 1]
            return make(lifted.Interval if leaf & 1 else Interval, found.low, found.high)

        return mapped(interval, self.result)

    def _raise(self, slots: Slots) -> None:
        """Run the first step that leaves the function undefined."""
        program, statuses = self._program, slots.statuses
        undefined = [slot for slot, status in enumerate(statuses) if status == NOWHERE]
        if program.is_traced:
            counted = set(self._outputs)
            for slot in reversed(undefined):
                if slot in counted:
                    counted.update(counted_operands(program.steps[slot], slots.values))
            undefined = [slot for slot in undefined if slot in counted]
        operation, *operands = program.steps[undefined[0]]
        values = [slots.values[i] for i in operands]
        operation.entry.function(*arguments_of(program, undefined[0], values))

    def inline(self, program: Program, inputs: Sequence[Any]) -> Tree:
        """Apply the function to stand-ins of `program`, and to intervals."""
        operands = [slot_of(program, a) if type(a) is StandIn else a for a in inputs]
        return self._replayed(program, operands)

    def _replayed(self, program: Program, inputs: Sequence[Operand]) -> Tree:
        places = program.inline(self._source, inputs)

        def moved(leaf: StandIn) -> StandIn | Interval:
            place = places[leaf.slot]
            if isinstance(place, int):
                return StandIn(program, place, leaf.is_lifted)
            return make(lifted.Interval if leaf.is_lifted else Interval, place.low, place.high)

        return mapped(moved, self._source_result)


def _shape_of(tree: Tree) -> Tree:
    return tuple(map(_shape_of, tree)) if type(tree) in (tuple, list) else is_lifted(tree)


def _remembering(where: str, f: Callable[..., Any], recorder: Recorder) -> Callable[..., Any]:
    """A function that records `f` the first time that it meets each shape of arguments."""
    if not callable(f):
        raise wrong_type(where, "a function", f)
    known: dict[object, Recorded] = {}
    latest: tuple[Callable[..., Any], Tree, Tree] = (lambda *_: None, None, None)

    @guarded
    def slowly(arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        nonlocal latest
        given = checked(where, "intervals or tuples of them", (*arguments, *keywords.values()))
        key = shape, names = _shape_of(given), tuple(keywords)

        def positional(*values: Any) -> Any:
            named = zip(names, values[len(arguments) :], strict=True)
            return f(*values[: len(arguments)], **dict(named))

        found = known.get(key) or known.setdefault(
            key, Recorded(*recorder(positional, shape), shape)
        )
        inputs = list(leaves(given))
        if stand_ins := [a for a in inputs if type(a) is StandIn]:
            return found.inline(stand_ins[0].program, inputs)
        if found.machine and not names:
            latest = found.machine.call, shape, found.result
        return found(given)

    def function(*arguments: Any, **keywords: Any) -> Any:
        call, shape, result = latest
        answer = None if keywords else call(arguments, shape, result)
        return slowly(arguments, keywords) if answer is None else answer

    return function


def compile(f: Function) -> Function:
    """`f`, with the same answers and errors, run in one call into C. It is a decorator.

    The arguments are intervals, or tuples of them. `f` is recorded at its first call with each
    shape of them, which fixes whatever else it reads. Raises `TypeError` if it looks at a bound.

    >>> @F.compile
    ... def norm(x, y):
    ...     return I.sqrt(I.add(I.sqr(x), I.sqr(y)))
    >>> norm(I.v(3, 3), I.v(4, 4))
    Interval(low=5.0, high=5.0)
    """

    def recorder(g: Callable[..., Any], shape: Tree) -> tuple[Program, Tree]:
        # Equal steps stay apart, as an argument may turn out to be a constant of another recording.
        return record("F.compile", g, shape, for_search=False, shares=False)

    function = _remembering("F.compile", f, recorder)
    return cast(Function, functools.update_wrapper(function, f))


def _differentiated(name: str, f: Callable[..., Any]) -> Callable[..., Any]:
    where = "F." + name

    def recorder(g: Callable[..., Any], shape: Tree) -> tuple[Program, Tree]:
        is_box = len(shape) == 1 and type(shape[0]) is tuple and set(shape[0]) <= {True, False}
        if not (shape in ((True,), (False,)) if name == "derivative" else is_box and shape[0]):
            raise TypeError(
                f"{where}: expected one argument, which for F.derivative is an interval, and for"
                " F.gradient and F.jacobian a sequence of them"
            )
        program, result = record(where, g, shape, False)
        if (type(result) is StandIn) == (name == "jacobian"):
            raise TypeError(
                f"{where}: the function must give one interval for F.derivative and F.gradient,"
                " and a sequence of them for F.jacobian"
            )
        result = sealed(program, result)
        graph, has_operators = calculus.edges(program), next(leaves(shape))

        def slopes(output: StandIn) -> Tree:
            slots = calculus.gradient(program, graph, output.slot)
            # The derivative is defined only where the function is.
            slots = [program.emit(OPERATIONS["after"], slot, output.slot) for slot in slots]
            row = tuple(StandIn(program, slot, has_operators) for slot in slots)
            return row if is_box else row[0]

        rows = mapped(slopes, result)
        return program, tuple(rows) if type(rows) is list else rows

    function = _remembering(where, f, recorder)
    function.__name__ = function.__qualname__ = f"{name} of {getattr(f, '__name__', 'a function')}"
    return function


def derivative(f: Callable[[T], Interval]) -> Callable[[T], T]:
    """A function that encloses the derivative of `f`. It raises only where `f` does.

    At a corner it gives the hull of both slopes, and across a jump or a pole `entire`. In a search,
    it is defined only where `f` is, and each step of `f` is differentiable.

    >>> print(F.derivative(I.sqr)(I.v(1, 2)), F.derivative(I.abs)(I.zero))
    [2, 4] [-1, 1]
    """
    return _differentiated("derivative", f)


@overload
def gradient(f: Callable[[tuple[T, ...]], Interval]) -> Callable[[Sequence[T]], tuple[T, ...]]: ...
@overload
def gradient(
    f: Callable[[tuple[T, *Ts]], Interval],
) -> Callable[[tuple[T, *Ts] | list[T]], tuple[T, *Ts]]: ...
def gradient(f: Callable[[Box], Interval]) -> Callable[..., Box]:  # type: ignore[misc]
    """`derivative`, by each side of a box.

    >>> print(*F.gradient(lambda x: I.mul(x[0], x[1]))([I.v(1, 2), I.v(3, 4)]))
    [3, 4] [1, 2]
    """
    return _differentiated("gradient", f)


@overload
def jacobian(
    f: Callable[[tuple[T, ...]], Sequence[Interval]],
) -> Callable[[Sequence[T]], tuple[tuple[T, ...], ...]]: ...
@overload
def jacobian(
    f: Callable[[tuple[T, *Ts]], Sequence[Interval]],
) -> Callable[[tuple[T, *Ts] | list[T]], tuple[tuple[T, *Ts], ...]]: ...
def jacobian(f: Callable[[Box], Sequence[Interval]]) -> Callable[..., tuple[Box, ...]]:  # type: ignore[misc]
    """The `gradient` of each value of `f`, as the rows of a matrix.

    >>> hessian = F.jacobian(F.gradient(lambda x: I.mul(x[0], x[1])))
    >>> [list(map(I.mid, row)) for row in hessian([I.pi, I.e])]
    [[0.0, 1.0], [1.0, 0.0]]
    """
    return _differentiated("jacobian", f)

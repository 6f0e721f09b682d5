"""Functions made from functions: `compile` and the derivatives."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

from .._native import guarded
from .._operations.bare.record import Interval, T, make
from .._operations.lifted import records as lifted
from ..errors import wrong_type
from . import calculus, machine
from .passes import NOWHERE, Passes, arguments_of
from .program import Program
from .recording import Tree, checked, leaves, mapped, record
from .stand_in import StandIn, is_lifted, slot_of

Function = TypeVar("Function", bound=Callable[..., Any])
Recorder = Callable[[Callable[..., Any], Tree], tuple[Program, Tree]]


class Recorded(NamedTuple):
    """A function's program for arguments of one `shape`.

    Each leaf of `result` is twice a slot, plus one if that interval is lifted.
    """

    shape: Tree
    program: Program
    result: Tree
    machine: Any

    def __call__(self, arguments: tuple[Tree, ...]) -> Tree:
        answer = self.machine and self.machine.call(arguments, self.shape, self.result)
        return self._run(list(leaves(arguments))) if answer is None else answer

    def _run(self, inputs: Sequence[Interval]) -> Tree:
        """In Python, raising what the function would."""
        program = self.program
        values, statuses = Passes(program, 0, [], []).forward(tuple(inputs), len(program.steps))
        for slot, status in enumerate(statuses):
            if status == NOWHERE and slot not in program.lenient:
                operation, *operands = program.steps[slot]
                operation.entry.function(
                    *arguments_of(program, slot, [values[i] for i in operands])
                )

        def interval(leaf: int) -> Interval:
            found = values[leaf >> 1]
            return make(lifted.Interval if leaf & 1 else Interval, found.low, found.high)

        return mapped(interval, self.result)

    def inline(self, program: Program, inputs: Sequence[Any]) -> Tree:
        slots = program.inline(self.program, [slot_of(program, a) for a in inputs])
        return mapped(lambda leaf: StandIn(program, slots[leaf >> 1], bool(leaf & 1)), self.result)


def recorded(program: Program, result: Tree, shape: Tree) -> Recorded:
    outputs = [leaf.slot for leaf in leaves(result)]
    quick = machine.compiled(program, len(program.steps), outputs, [])
    return Recorded(shape, program, mapped(lambda a: 2 * a.slot + a.is_lifted, result), quick)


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
            key, recorded(*recorder(positional, shape), shape)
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
    function = _remembering("F.compile", f, lambda g, shape: record("F.compile", g, shape, False))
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
        graph, has_operators = calculus.edges(program), next(leaves(shape))

        def slopes(output: StandIn) -> Tree:
            slots = calculus.gradient(program, graph, output.slot)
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


def gradient(f: Callable[[tuple[T, ...]], Interval]) -> Callable[[Sequence[T]], tuple[T, ...]]:
    """`derivative`, by each side of a box.

    >>> print(*F.gradient(lambda x: I.mul(x[0], x[1]))([I.v(1, 2), I.v(3, 4)]))
    [3, 4] [1, 2]
    """
    return _differentiated("gradient", f)


def jacobian(
    f: Callable[[tuple[T, ...]], Sequence[Interval]],
) -> Callable[[Sequence[T]], tuple[tuple[T, ...], ...]]:
    """The `gradient` of each value of `f`, as the rows of a matrix.

    >>> hessian = F.jacobian(F.gradient(lambda x: I.mul(x[0], x[1])))
    >>> [list(map(I.mid, row)) for row in hessian([I.pi, I.e])]
    [[0.0, 1.0], [1.0, 0.0]]
    """
    return _differentiated("jacobian", f)

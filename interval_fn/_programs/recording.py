"""Call a function on stand-ins, and check what it gives."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from .._operations.bare.record import Interval
from .._operations.lifted.array_manners import is_array
from .._operations.rounding.numbers import is_number
from ..errors import wrong_type
from .program import Program
from .stand_in import StandIn, is_lifted, slot_of

Tree: TypeAlias = Any
"""A leaf, or a tuple or list of trees."""

_DEEPEST = 16


def leaves(tree: Tree) -> Iterator[Any]:
    if type(tree) not in (tuple, list):
        yield tree
        return
    for branch in tree:
        yield from leaves(branch)


def mapped(function: Callable[[Any], Any], tree: Tree) -> Tree:
    if type(tree) not in (tuple, list):
        return function(tree)
    return type(tree)([mapped(function, branch) for branch in tree])


def checked(where: str, wanted: str, given: Any, depth: int = 0) -> Tree:
    """`given` as a tree of intervals and stand-ins."""
    if isinstance(given, Interval | StandIn):
        return given
    if (isinstance(given, tuple | list) or is_array(given)) and depth < _DEEPEST:
        branches = [checked(where, wanted, branch, depth + 1) for branch in given]
        return branches if type(given) is list else tuple(branches)
    remedy = "I.singleton makes an interval of a number" if is_number(given) else ""
    raise wrong_type(where, wanted, given, remedy)


def record(
    where: str, f: Callable[..., Any], shape: Tree, for_search: bool, shares: bool = True
) -> tuple[Program, Tree]:
    """The program of `f`, and its result as stand-ins.

    `shape` is the tuple of the arguments, with whether it is lifted in place of each interval.
    """
    if not callable(f):
        raise wrong_type(where, "a function", f)
    program = Program(sum(1 for _ in leaves(shape)), for_search, shares)
    slots = iter(range(program.inputs))
    arguments = mapped(lambda lifted: StandIn(program, next(slots), lifted), shape)
    try:
        result = checked(where, "the function to give intervals", f(*arguments))
        result = mapped(lambda a: as_stand_in(program, a), result)
        return program, sealed(program, result) if program.is_traced else result
    finally:
        program.is_open = False


def sealed(program: Program, result: Tree) -> Tree:
    slots = iter(program.sealed([a.slot for a in leaves(result)]))
    return mapped(lambda a: StandIn(program, next(slots), a.is_lifted), result)


def as_stand_in(program: Program, a: Any) -> StandIn:
    return StandIn(program, slot_of(program, a), is_lifted(a))

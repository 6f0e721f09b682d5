"""A search's functions, recorded."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from ..._programs.excerpts import copied
from ..._programs.program import Program
from ..._programs.recording import Gives, record
from ..._programs.stand_in import StandIn
from ...errors import InvalidArgument
from ..constraints.region import Region
from .search import Search


class Recording(NamedTuple):
    program: Program
    outputs: list[int]

    def __reduce__(self) -> tuple[object, ...]:
        """A copy has the steps, without what was needed only to record them."""
        return Recording, (self.program.copy(), self.outputs)

    def sealed(self) -> "Recording":
        """A copy, whose first output is defined only where each step that counts is."""
        program = self.program.copy()
        return Recording(program, program.sealed(self.outputs))


def _recorded(search: Search, where: str, f: Callable[[Any], Any], gives: Gives) -> Any:
    domain = search.domain
    _check_arity(where, f, domain.is_box)
    shape = (domain.shape,) if domain.is_box else domain.shape
    return record(where, f, shape, domain.outer, gives=gives)


def function(search: Search, f: Callable[[Any], Any], is_system: bool = False) -> Recording:
    """It has one output, or for a system one for each side."""
    program, result = _recorded(search, search.where, f, "intervals")
    is_single = type(result) is StandIn
    values = [result] if is_single else result
    wanted = program.inputs if is_system else 1
    if not is_single and not (is_system and search.domain.is_box):
        raise TypeError(
            f"{search.where}: expected the function to give one interval, not a sequence"
        )
    if not all(type(a) is StandIn for a in values):
        raise TypeError(f"{search.where}: expected the function to give a flat sequence")
    if len(values) != wanted:
        raise InvalidArgument(
            f"{search.where}: the function must give as many values as it takes, which is"
            f" {wanted}, but gave {len(values)}"
        )
    return Recording(program, [a.slot for a in values])


def condition(search: Search, f: Callable[[Any], Any], name: str = "") -> Recording:
    where = f"{search.where}: {name}" if name else search.where
    program, result = _recorded(search, where, f, "a condition")
    return Recording(program, [result.slot]).sealed()


def constraint(search: Search, given: Callable[[Any], Any] | None) -> Recording | None:
    return None if given is None else condition(search, given, "given")


def region_of(given: Recording | None, objective: Recording | None = None) -> Region | None:
    if given is None:
        return None
    if objective is None:
        return Region(given.program, given.outputs[0])
    program = given.program.copy()
    inputs = {i: i for i in range(program.inputs)}
    source, outputs = objective.sealed()
    return Region(program, given.outputs[0], *copied(source, program, inputs, outputs))


def _check_arity(where: str, f: object, is_box: bool) -> None:
    """Raise for a function that wants an argument for each side."""
    if not inspect.isfunction(f) or f.__code__.co_argcount - len(f.__defaults__ or ()) < 2:
        return
    names = ", ".join(f.__code__.co_varnames[: f.__code__.co_argcount])
    if is_box:
        remedy = f"it is given the box as one tuple, so write `lambda p: f(*p)`, or `{names} = p`"
    else:
        remedy = "bind the others with a lambda, or give a box and take one tuple"
    raise TypeError(f"{where}: expected a function of one argument, not of ({names}); {remedy}")

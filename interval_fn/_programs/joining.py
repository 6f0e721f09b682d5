"""Join the paths through a function into one formula."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import attrs

from .operations import OPERATIONS
from .paths import Path
from .program import Program
from .trees import Tree, leaves, mapped


@attrs.frozen
class Leaf:
    """One value of a function. `is_lifted` is `None` for a number, which has no class."""

    slot: int
    is_condition: bool
    is_lifted: bool | None


class _Stretch(NamedTuple):
    """What the paths give from some point on, and the slots that they use."""

    result: Tree
    used: set[int]


class Joiner:
    def __init__(self, where: str, program: Program) -> None:
        self._where, self._program = where, program

    def joined(self, paths: list[Path]) -> Tree:
        """The tree of leaves, or `None` if no path gives one. It adds the program's `checks`."""
        for path in paths:
            if path.error:
                self._program.checks.append((self._is_taken(path), path.error))
        # The stretches that follow the decisions of the latest path, and wait for the other answer.
        waiting: dict[int, _Stretch] = {}
        stretch = _Stretch(None, set())
        for path, following in zip(paths, [*paths[1:], None], strict=True):
            fork = _first_difference(path, following) if following else -1
            stretch = _Stretch(path.result, {leaf.slot for leaf in _leaves(path.result)})
            end = len(path.trail)
            for depth in range(len(path.decisions) - 1, max(fork, 0) - 1, -1):
                decision = path.decisions[depth]
                stretch = self._sealed(stretch, path.trail[decision.position : end])
                end = decision.position
                if depth == fork:
                    waiting[depth] = stretch
                else:
                    stretch = self._chosen(decision.slot, waiting.pop(depth, None), stretch)
        return self._sealed(stretch, paths[-1].trail[:end]).result

    def _emit(self, name: str, *operands: int) -> int:
        return self._program.emit(OPERATIONS[name], *operands)

    def _is_taken(self, path: Path) -> int:
        never, taken = self._program.number(0), self._program.number(1)
        for slot, answer, _ in reversed(path.decisions):
            taken = self._emit("where", slot, *((taken, never) if answer else (never, taken)))
        return taken

    def _sealed(self, later: _Stretch, trail: list[int]) -> _Stretch:
        """A step that nothing after it uses must still be defined, on the paths that run it."""
        program, used = self._program, later.used
        steps = [slot for slot in trail if type(program.steps[slot]) is tuple]
        used.update(i for slot in steps for i in program.steps[slot][1:])
        unused = [slot for slot in dict.fromkeys(steps) if slot not in used]
        return _Stretch(
            self._after(later.result, set(unused) - program.lenient - program.spare), used
        )

    def _after(self, result: Tree, required: Iterable[int]) -> Tree:
        """The same, with its first value defined only where the `required` steps are."""
        if not (found := _leaves(result)):
            return result
        slot = found[0].slot
        for step in sorted(required):
            slot = self._emit("after", slot, step)
        replaced = iter([attrs.evolve(found[0], slot=slot), *found[1:]])
        return mapped(lambda _: next(replaced), result)

    def _chosen(self, condition: int, if_true: _Stretch | None, other: _Stretch) -> _Stretch:
        """`other` follows the answer False, or with no `if_true` the only answer."""
        first, second = if_true.result if if_true else None, other.result
        used = other.used
        used.update(if_true.used if if_true else (), [condition])
        if first is None or second is None:
            only = second if first is None else first
            if self._program.for_search or only is None:
                return _Stretch(self._after(only, [condition]), used)
            first = second = only  # A derivative must still see the seam.
        if _form(first) != _form(second):
            raise TypeError(
                f"{self._where}: the function gives different kinds or numbers of values on"
                " different branches"
            )
        others = leaves(second)

        def choice(a: Leaf) -> Leaf:
            b = next(others)
            is_lifted = b.is_lifted if a.is_lifted is None else a.is_lifted or b.is_lifted or False
            return Leaf(self._emit("where", condition, a.slot, b.slot), a.is_condition, is_lifted)

        return _Stretch(mapped(choice, first), used)


def _leaves(result: Tree) -> list[Leaf]:
    return [] if result is None else list(leaves(result))


def _form(result: Tree) -> Any:
    return tuple(map(_form, result)) if type(result) in (tuple, list) else result.is_condition


def _first_difference(path: Path, other: Path) -> int:
    pairs = zip(path.decisions, other.decisions, strict=False)
    return next(depth for depth, (a, b) in enumerate(pairs) if a != b)

"""Try a costly step less often when it does not help. Only boxes are counted, never seconds."""

from ... import I
from ..._programs.passes import Box
from . import Contractor

_LONGEST_PAUSE = 256


class Rationed:
    """After each try that fails to halve half the sides, it sits out twice as many boxes."""

    def __init__(self, contractor: Contractor) -> None:
        self._contractor = contractor
        self._pause = self._turns_left = 0

    def __call__(self, box: Box) -> Box | None:
        self._turns_left -= 1
        if self._turns_left > 0:
            return box
        smaller = self._contractor(box)
        if smaller is None or 2 * _count_halved(smaller, box) >= len(box):
            self._pause //= 4
        else:
            self._pause = min(2 * self._pause + 1, _LONGEST_PAUSE)
        self._turns_left = self._pause
        return smaller


def _count_halved(smaller: Box, box: Box) -> int:
    return sum(I.wid(a) < 0.5 * I.wid(b) for a, b in zip(smaller, box, strict=True))

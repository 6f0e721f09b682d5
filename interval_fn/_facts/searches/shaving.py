"""Contract the slices of each side one by one, which removes more than contracting the whole."""

from ... import I
from ..._programs.passes import Box, Passes
from . import boxes
from .search import Search


class Shaver:
    """Shaving saves an exponential number of boxes on long sparse systems, and only costs time on
    dense ones. So after each try that does not pay, it sits out twice as many boxes."""

    def __init__(self, search: Search, f: Passes) -> None:
        self._search, self._f = search, f
        self._zeros = (I.zero,) * len(search.domain)
        self._pause = self._turns_left = 0

    def shaved(self, box: Box) -> Box | None:
        self._turns_left -= 1
        if len(box) < 3 or self._turns_left > 0:
            return box
        smaller = self._sweep(box)
        halved = [I.wid(a) < 0.5 * I.wid(b) for a, b in zip(smaller or (), box, strict=False)]
        has_paid = not smaller or 2 * sum(halved) >= len(box)
        self._pause = self._turns_left = (
            self._pause // 4 if has_paid else min(2 * self._pause + 1, 256)
        )
        return smaller

    def _sweep(self, box: Box) -> Box | None:
        for i in range(len(box)):
            if self._search.is_narrow(box[i]) or not I.is_bounded(box[i]):
                continue
            slices = [quarter for half in I.bisect(box[i]) for quarter in I.bisect(half)]
            parts = (self._f.contract(boxes.with_side(box, i, a), self._zeros) for a in slices)
            if not (kept := list(filter(None, parts))):
                return None
            box = boxes.hull(kept)
        return box

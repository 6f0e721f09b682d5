"""Prove that a box holds exactly one root, and that no root is claimed twice."""

from typing import NamedTuple

from ... import I
from ..._operations.entries.continuity import DEF
from ..._programs.newton import AT_MOST_ONE, EXACTLY_ONE
from ..._programs.passes import Box, Passes
from . import boxes
from .domains import Domain
from .ruler import Ruler

# The room for Newton's test is at least this share of a number's size.
_ROOM, _LEAST_ROOM = 2.0**-42, 2.0**-1000
# Newton's steps go on while they shrink some side to this share of its width.
_MOST_STEPS, _SHRINKING = 200, 15 / 16
# For each try at inflation, the room on each side as a multiple of the width.
_GROWTHS = 0.25, 2.0, 16.0
# The last try takes each number to be this many times the size of the largest.
_LAST_SIZE = 4096.0


class Isolated(NamedTuple):
    """There is a root in `where`, and no other in all of `region`."""

    where: Box
    region: Box


class Isolator:
    def __init__(self, f: Passes, domain: Domain, ruler: Ruler) -> None:
        self.f, self.domain, self._units = f, domain, ruler.units
        self.sides = tuple(range(len(domain.outer)))

    def narrowed(self, box: Box) -> Box:
        """Newton's steps, while they help, on a box that is known to hold a root."""
        for _ in range(_MOST_STEPS):
            image = self.f.newton(box, self.sides, self.sides)[0] or box
            if not any(I.wid(a) < _SHRINKING * I.wid(b) for a, b in zip(image, box, strict=True)):
                return image
            box = image
        return box

    def by_inflation(self, box: Box, tries: int) -> Isolated | None:
        """Newton's test needs room around the root, so try it on larger boxes than `box`."""
        largest = max(I.mag(a) / unit for a, unit in zip(box, self._units, strict=True))
        least_sizes = 0.0, largest, _LAST_SIZE * max(largest, 1.0)
        for growth, least_size in zip(_GROWTHS[:tries], least_sizes, strict=False):
            pads = (
                growth * I.wid(a) + (I.mag(a) + least_size * unit) * _ROOM + _LEAST_ROOM
                for a, unit in zip(box, self._units, strict=True)
            )
            region = tuple(I.add(a, I.of_mid_rad(0, pad)) for a, pad in zip(box, pads, strict=True))
            image, proof, _ = self.f.newton(region, self.sides, self.sides)
            if image and proof == EXACTLY_ONE:
                return Isolated(self.narrowed(image), region)
        return None

    def exact_root(self, box: Box) -> Box | None:
        """A point of `box` where the function is defined and exactly zero, if a guess hits."""
        for point in (boxes.on_the_edges(box, self.domain.inner), boxes.simplest_point(box)):
            status, values = self.f.evaluate(point)
            if status >= DEF and all(value == I.zero for value in values):
                return point
        return None

    def last_try(self, box: Box) -> Isolated | None:
        """For a box that will be split no further."""
        if found := self.by_inflation(box, tries=3):
            return found
        # A point is a root at most once, and Newton's step may show that for a larger box.
        has_room = not all(map(I.is_singleton, box))
        if has_room and self.f.newton(box, self.sides, self.sides)[1] < AT_MOST_ONE:
            return None
        point = self.exact_root(box)
        return Isolated(point, box) if point else None

    def distinct(self, found: list[Isolated]) -> tuple[list[Box], list[Box]]:
        """Disjoint boxes in the domain that hold one root each, and those left in doubt."""
        proved, doubtful = [], []
        for group in boxes.groups(found, lambda root: root.where, None):
            whole = boxes.hull(root.where for root in group)
            # They are one root if a region that has only one holds them all.
            same = next((root for root in group if boxes.is_within(whole, root.region)), None)
            if not (same := same or self.last_try(whole)):
                where = whole
            else:
                where = whole
                for root in (same, *group):
                    where = boxes.common(where, root.where) or where
            if same and boxes.is_within(where, self.domain.inner):
                proved.append(where)
            elif inside := boxes.common(where, self.domain.outer):
                # The root may lie just outside the domain, unless we can put a finger on it.
                point = self.exact_root(inside) if same else None
                if point and boxes.is_within(point, self.domain.inner):
                    proved.append(point)
                else:
                    doubtful.append(point or inside)
        return proved, doubtful

"""Which side of a box to split, where constraints cut through it."""

from collections.abc import Sequence
from math import inf

from ... import I
from ..._operations.entries.continuity import COM
from ..._programs.passes import Box
from . import formulas
from .region import Region

# The least weight of a side's own width, so that none is left uncut.
_WIDTH_WEIGHT = 1 / 64
# Its weight under an `or`, whose sides have no part in the scores.
_WIDTH_WEIGHT_OF_A_CHOICE = 2.0


def shares(
    region: Region, box: Box, widths: list[float], errors: Sequence[float] | None
) -> list[float]:
    """Each side's share in the spread of the objective and of each undecided constraint, summed.

    Where a relaxation has given each side's share in its `errors`, those count instead.
    """
    system, widest = region.required, max(widths)
    if not 0.0 < widest < inf:
        return widths
    weight = _WIDTH_WEIGHT if formulas.is_conjunction(region.formula) else _WIDTH_WEIGHT_OF_A_CHOICE
    scores = [weight * width / widest for width in widths]
    if errors:
        return [score + error for score, error in zip(scores, errors, strict=True)]
    status, values = system.machine.evaluate(box)
    if status != COM:
        return widths
    for i, value in enumerate(values):
        if i < len(system.targets) and I.subset(value, system.targets[i]):
            continue
        gradient = system.machine.slopes(box, i)[3]
        smears = [I.wid(a) and I.mag(g) * I.wid(a) for g, a in zip(gradient, box, strict=True)]
        if not (spread := sum(smears)) < inf:
            return widths
        if spread:
            scores = [score + smear / spread for score, smear in zip(scores, smears, strict=True)]
    return scores

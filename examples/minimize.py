"""Prove an enclosure of the global minimum of the Griewank function, by branch and bound.

    f(x) = 1 - prod(cos(x_i / sqrt(i))) + sum(x_i^2) / 4000

It has a vast number of local minima. Interval evaluation gives a lower bound of f on a whole box,
and any one point gives an upper bound of the minimum. The search always splits the box with the
least lower bound, so the two bounds close in on each other.
"""

import argparse
import heapq
import itertools
import math
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from interval_fn import I, Interval

Box = tuple[Interval, ...]
Objective = Callable[[Box], Interval]


class Step(NamedTuple):
    """After some splits, the minimum is known to be from `low` to `high`."""

    splits: int
    low: float
    high: float
    box: Box  # The box with the least lower bound, which is split next.


def griewank(dimensions: int) -> Objective:
    roots = [I.sqrt(I.of_int(i)) for i in range(1, dimensions + 1)]

    def f(box: Box) -> Interval:
        ripple = reduce(I.mul, map(I.cos, map(I.div, box, roots)))
        bowl = reduce(I.add, map(I.sqr, box))
        return I.add(I.f_sub(1, ripple), I.div_f(bowl, 4000))

    return f


def centre(box: Box) -> Box:
    return tuple(map(I.singleton, map(I.mid, box)))


def halves(box: Box) -> list[Box]:
    """The box, cut across its widest side."""
    widths = list(map(I.width_high, box))
    i = widths.index(max(widths))
    return [(*box[:i], half, *box[i + 1 :]) for half in I.bisect(box[i])]


def search(f: Objective, box: Box) -> Iterator[Step]:
    """Ever better bounds of the minimum of `f` on `box`."""
    order = itertools.count()
    queue = [(I.low(f(box)), next(order), box)]
    high = math.inf
    for splits in itertools.count():
        low, _, box = heapq.heappop(queue)
        high = min(high, I.high(f(centre(box))))
        yield Step(splits, low, high, box)
        for half in halves(box):
            if (bound := I.low(f(half))) <= high:
                heapq.heappush(queue, (bound, next(order), half))


def until(tolerance: float, steps: Iterable[Step]) -> Iterator[Step]:
    """The steps up to the first whose bounds are within `tolerance`."""
    for step in steps:
        yield step
        if step.high - step.low <= tolerance:
            return


def with_progress(steps: Iterable[Step], seconds: float = 1.0) -> Iterator[Step]:
    due = time.monotonic() + seconds
    for step in steps:
        if time.monotonic() >= due:
            print(f"{step.splits} splits: {I.v(step.low, step.high)}", file=sys.stderr)
            due = time.monotonic() + seconds
        yield step


def picture(f: Objective, boxes: Sequence[Box], size: int = 480, cells: int = 80) -> str:
    """The halves of `boxes` as SVG, over a map of `f` that is darker where it is lower."""
    start, span = boxes[0][0].low, I.width_high(boxes[0][0])
    pitch = size // cells
    places = [I.singleton(start + span * (i + 0.5) / cells) for i in range(cells)]
    rows = [[I.mid(f((x, y))) for x in places] for y in reversed(places)]
    top = max(map(max, rows)) * 1.001 or 1.0
    shades = ["#27496d", "#3f6c9a", "#6b97c2", "#9dbedd", "#c9ddef", "#eef5fb"]
    paths = dict.fromkeys(shades, "")
    for j, row in enumerate(rows):
        i = 0
        for shade, run in itertools.groupby(shades[int(len(shades) * z / top)] for z in row):
            width = pitch * len(list(run))
            paths[shade] += f"M{i} {pitch * j}h{width}v{pitch}h-{width}z"
            i += width

    def outline(x: Interval, y: Interval) -> str:
        left, right, bottom, up = (
            (t - start) * size / span for t in (x.low, x.high, y.low, y.high)
        )
        return (
            f'<rect x="{left:.2f}" y="{size - up:.2f}"'
            f' width="{right - left:.2f}" height="{up - bottom:.2f}"/>'
        )

    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}">',
            *(f'<path fill="{s}" shape-rendering="crispEdges" d="{d}"/>' for s, d in paths.items()),
            '<g fill="none" stroke="#e8590c" stroke-width="1.5">',
            *(outline(*half) for box in boxes for half in halves(box)),
            "</g></svg>\n",
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--dimensions", type=int, help="default: 10, or 2 with --svg")
    parser.add_argument("--side", type=I.of_string, default="[-600, 500]", help="%(default)s")
    parser.add_argument("--tolerance", type=float, default=1e-9, help="%(default)s")
    parser.add_argument("--splits", type=int, default=200_000, help="the most: %(default)s")
    parser.add_argument("--svg", type=Path, help="draw the boxes of a two-dimensional run")
    options = parser.parse_args()
    dimensions = (2 if options.svg else 10) if options.dimensions is None else options.dimensions
    if not 1 <= dimensions <= 1000 or (options.svg and dimensions != 2):
        parser.error("--dimensions must be from 1 to 1000, and 2 with --svg")
    if not options.tolerance >= 1e-12:
        parser.error("--tolerance must be at least 1e-12, or rounding errors would exceed it")
    if I.mag(options.side) > 1e6 or I.is_singleton(options.side):
        parser.error("--side must be an interval, not a point, within [-1e6, 1e6]")

    if options.splits < 0:
        parser.error("--splits must not be negative")

    f, visited = griewank(dimensions), []
    steps = until(options.tolerance, search(f, (options.side,) * dimensions))
    for step in with_progress(itertools.islice(steps, options.splits + 1)):
        if options.svg:
            visited.append(step.box)
    print(f"Griewank on {options.side}^{dimensions}, after {step.splits} splits:")
    print(f"the global minimum is in {I.v(step.low, step.high)}")
    if step.high - step.low > options.tolerance:
        print("That is proved, but wider than the tolerance: the limit of --splits was reached.")
    if options.svg:
        try:
            options.svg.write_text(picture(f, visited), encoding="utf-8")
        except OSError as error:
            sys.exit(f"cannot write the picture: {error}")


if __name__ == "__main__":
    main()

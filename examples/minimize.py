"""Prove the answer to problem 4 of the SIAM 100-digit challenge.

It asks for the global minimum of a function with thousands of local ones.
"""

import argparse
import sys
from pathlib import Path

from interval_fn import F, ops
from interval_fn.ops import I


def f(point: tuple[I.t, ...]) -> I.t:
    x, y = point
    waves = I.exp(I.sin(50 * x)) + I.sin(60 * I.exp(y)) + I.sin(70 * I.sin(x))
    return waves + I.sin(I.sin(80 * y)) - I.sin(10 * (x + y)) + (x**2 + y**2) / 4


def draw(side: I.t, found: F.Extremum[I.t, tuple[I.t, ...]], path: Path) -> None:
    import matplotlib
    import numpy as np
    from matplotlib.figure import Figure

    from interval_fn import plot

    grid, quick = np.linspace(side.low, side.high, 300), F.compile(f)
    heights = [[I.mid(quick((I.singleton(x), I.singleton(y)))) for x in grid] for y in grid]
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "interval_fn"})
    figure = Figure(figsize=(6.4, 5.2), layout="constrained")
    ax = figure.subplots()
    extent = (side.low, side.high) * 2
    figure.colorbar(ax.imshow(heights, "Blues_r", extent=extent, origin="lower"), label="f(x, y)")
    plot.boxes(found, ax)
    ax.legend(ax.lines, ["the proved minimiser"])
    ax.set(xlabel="x", ylabel="y", title=f"The minimum is in {found.value:.10f}")
    figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--side", type=I.of_string, default="[-1, 1]", help="%(default)s")
    parser.add_argument("--tolerance", type=float, default=1e-12, help="%(default)s")
    parser.add_argument("--splits", type=int, default=200_000, help="the most: %(default)s")
    parser.add_argument("--svg", type=Path, help="draw the function and the minimiser")
    options = parser.parse_args()
    if not 0 <= options.tolerance < 1:
        parser.error("--tolerance must be from 0 to 1")
    if not 0 < I.wid(options.side) <= 1e6:
        parser.error("--side must be an interval, not a point, and at most 1e6 wide")
    if options.splits < 0:
        parser.error("--splits must not be negative")

    side, limit = ops.lift(options.side), 2 * options.splits + 1
    found = F.minimize(f, [side, side], tol=options.tolerance, limit=limit)
    print(f"On {side}^2, the global minimum is in {found.value:.15f}")
    for x, y in found.where[:5]:
        print(f"a minimiser can lie in {x:.12f} x {y:.12f}")
    if not found.converged:
        print("That is proved, but wider than the tolerance.")
    if options.svg:
        try:
            draw(side, found, options.svg)
        except (OSError, ValueError, ImportError) as error:
            sys.exit(f"cannot draw the picture: {error}")


if __name__ == "__main__":
    main()

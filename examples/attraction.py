"""Prove a region of attraction for the Van der Pol oscillator with time reversed.

The system is x' = -y, y' = x + (x^2 - 1) y, and V = 1.5 x^2 - x y + y^2. If V' <= -eps (x^2 + y^2)
wherever V <= LEVEL, each orbit that starts in that set stays in it and tends to the origin.
"""

import argparse
from collections.abc import Sequence

from interval_fn import B, F
from interval_fn.ops import I

LEVEL, EPSILON, SIDE = 2.25, 0.01, 3
BOX = [I.v(-SIDE, SIDE)] * 2


def lyapunov(p: Sequence[I.t]) -> I.t:
    x, y = p
    return 1.5 * x**2 - x * y + y**2


def falls(p: Sequence[I.t]) -> B.t:
    x, y = p
    along_x, along_y = F.gradient(lyapunov)(p)
    rate = along_x * -y + along_y * (x + (x**2 - 1) * y)
    return B.le(rate, -EPSILON * (x**2 + y**2))


def draw(path: str) -> None:
    from matplotlib.figure import Figure

    from interval_fn import plot

    figure = Figure(figsize=(9, 5), layout="constrained")
    left, right = figure.subplots(1, 2, sharex=True, sharey=True)
    plot.boxes(F.pave(falls, BOX, width=0.06), ax=left)
    plot.boxes(F.pave(lambda p: lyapunov(p) <= LEVEL, BOX, width=0.06), ax=right)
    left.set(title="Where V falls fast enough", xlabel="x", ylabel="y", aspect="equal")
    right.set(title=f"The region of attraction, V ≤ {LEVEL}", xlabel="x", aspect="equal")
    figure.savefig(path, metadata={"Date": None} if path.endswith(".svg") else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", metavar="FILE", help="draw both sets; it needs matplotlib")
    picture = parser.parse_args().picture
    # The set is convex and holds the origin. So if it misses the box's edge, it lies in the box.
    on_the_edge = F.prove(
        lambda p: lyapunov(p) > LEVEL, BOX, given=lambda p: I.max(abs(p[0]), abs(p[1])) >= SIDE
    )
    print(f"The set V <= {LEVEL} lies inside the box:", on_the_edge)
    verdict = F.prove(falls, BOX, given=lambda p: lyapunov(p) <= LEVEL)
    print(f"V' <= -{EPSILON} (x^2 + y^2) on all of it, origin included:", verdict)
    verdict = F.prove(falls, BOX, given=lambda p: lyapunov(p) <= 2.4)
    if isinstance(verdict, F.Refuted):
        print("On V <= 2.4 that fails, at", *verdict.where)
    if picture:
        draw(picture)


if __name__ == "__main__":
    main()

"""Find all the parameters of a decay, y = a exp(-k t), that fit within the error bars."""

import argparse
from collections.abc import Sequence
from functools import reduce

from interval_fn import B, F
from interval_fn.ops import I

# Made-up readings, by their times.
READINGS = {0.5: "8.3 ± 0.5", 1: "6.6 ± 0.5", 2: "4.6 ± 0.4", 4: "2.0 ± 0.3", 6: "0.95 ± 0.25"}


def fits(p: Sequence[I.t]) -> B.t:
    a, k = p
    return B.all(B.within(a * I.exp(-k * t), I.of_string(y)) for t, y in READINGS.items())


def draw(paving: F.Paving[tuple[I.t, ...]], path: str) -> None:
    from matplotlib.figure import Figure

    from interval_fn import plot

    figure = Figure(figsize=(6, 4.5), layout="constrained")
    axes = plot.boxes(paving, ax=figure.subplots())
    axes.set(title="The decays that pass through every error bar", xlabel="a", ylabel="k")
    figure.savefig(path, metadata={"Date": None} if path.endswith(".svg") else None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", metavar="FILE", help="draw the set; it needs matplotlib")
    picture = parser.parse_args().picture
    paving = F.pave(fits, [I.v(0, 20), I.v(0, 2)], width=0.01)
    for i, name in enumerate("ak"):
        reached = reduce(I.hull, (box[i] for box in paving.inside))
        allowed = reduce(I.hull, (box[i] for box in paving.inside + paving.border))
        print(f"Each fit has {name} in {allowed:.3f}, and some reach about {reached:.3f}")
    if picture:
        draw(paving, picture)


if __name__ == "__main__":
    main()

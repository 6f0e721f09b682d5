"""Arrays of intervals as midpoints and radii, and the guesses that a proof starts from."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...errors import InvalidArgument
from ..bounds import Bounds, Shape
from ..loops import apply, on_bounds
from ..numbers import Floats
from ..record import IntervalArray, checked, wrap
from ..vectorised import two_sum
from .upward import up

R = TypeVar("R")

Unproved = np.linalg.LinAlgError
"""What a step raises when it cannot go on, as NumPy's own do."""


class Ball(NamedTuple):
    """The numbers within `rad` of `mid`, or only `mid` if `rad` is `None`.

    Where either is not finite, nothing is known of the element.
    """

    mid: Floats
    rad: Floats | None = None

    @property
    def T(self) -> "Ball":
        return Ball(self.mid.T, None if self.rad is None else self.rad.T)

    def mag(self) -> Floats:
        return np.abs(self.mid) if self.rad is None else up(np.abs(self.mid) + self.rad)

    def widened(self, rad: Floats | None) -> "Ball":
        if rad is None:
            return self
        return Ball(self.mid, rad if self.rad is None else up(self.rad + rad))

    def from_identity(self) -> Floats:
        """A bound on the size of each element of the identity minus this matrix."""
        distance = np.abs(self.mid)
        np.fill_diagonal(distance, up(np.abs(1.0 - self.mid.diagonal())))
        return distance if self.rad is None else up(distance + self.rad)

    def plus(self, other: "Ball") -> "Ball":
        mid, error = two_sum(self.mid, other.mid)
        return Ball(mid, np.abs(error)).widened(self.rad).widened(other.rad)

    def intervals(self) -> IntervalArray:
        return as_array(self.bounds())

    def bounds(self) -> Bounds:
        points = finite(self.mid), self.mid
        return points if self.rad is None else add(points, (-finite(self.rad), self.rad))


def ball_of(x: IntervalArray) -> Ball:
    if np.array_equal(x.low, x.high):
        return Ball(x.low)
    mid = x.low * 0.5
    mid += x.high * 0.5
    rad = x.high - mid
    np.maximum(rad, mid - x.low, out=rad)
    return Ball(mid, up(rad))


def as_array(bounds: Bounds) -> IntervalArray:
    return wrap(IntervalArray, bounds[0].view(), bounds[1].view())


def add(a: Bounds, b: Bounds) -> Bounds:
    """The sum of two arrays of intervals of one shape."""
    return on_bounds("add", a, b) or apply("add", "aa", (as_array(a), as_array(b)))


def finite(x: Floats) -> Floats:
    if not np.isfinite(x).all():
        raise Unproved
    return x


def guessed(x: Any, shape: Shape) -> Floats:
    """What `np.linalg` gave, as finite doubles of the `shape` that it should have."""
    if np.shape(x) != shape or np.iscomplexobj(x):
        raise Unproved
    return finite(np.asarray(x, np.float64))


def attempt(prove: Callable[..., R], *arguments: Any) -> R | None:
    try:
        with np.errstate(all="ignore"):
            return prove(*arguments)
    except Unproved:
        return None


def square(where: str, given: IntervalArray) -> IntervalArray:
    a = checked(where, given)
    if a.ndim != 2 or a.shape[0] != a.shape[1]:
        raise InvalidArgument(f"{where}: the shape {a.shape} is not that of a square matrix")
    return a

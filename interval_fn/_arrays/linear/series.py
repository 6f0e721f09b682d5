"""Bounds on N = I + G + G**2 + ..., the inverse of I - G, for a non-negative matrix G."""

import numpy as np

from ..numbers import Floats
from .balls import Unproved, finite, guessed
from .products import Factors, above, below
from .upward import down, up

# If the rows of G add up to less than this, the first terms of the series are a good guess.
_SMALL = 2.0**-15
_MOST_STEPS = 20
_LEAST_GAIN = 2.0**-30


class Series:
    """Making one proves that the series converges, or raises.

    The proof is a vector v > 0 with v - G v >= p > 0: by Collatz's theorem, the spectral radius of
    G is then below 1. Since N is non-negative, N p <= v too.

    G is `g`, plus the product of the `factors` if there are any.
    """

    def __init__(self, g: Floats, factors: Factors | None = None) -> None:
        self._g, self._factors, self._v = g, factors, np.ones((len(g), 1))
        image = finite(self.once(self._v))
        self.is_small = bool(image.max() <= _SMALL)
        if not self.is_small:
            if factors:
                g = up(g + above(*factors))
                self._g, self._factors = g, None
            self._rough = guessed(np.linalg.inv(np.eye(len(g)) - g), g.shape)
            # Two steps first give the margin the scale of each row.
            self._v = np.maximum(finite(self._rough @ (1.0 + g @ (1.0 + image))), 1.0)
            image = above(g, self._v)
        self._margin = down(self._v - image)
        if not (self._margin > 0.0).all():
            raise Unproved

    def once(self, w: Floats) -> Floats:
        """An upper bound on `G @ w`, for a non-negative `w`."""
        if not self._factors:
            return above(self._g, w)
        return up(above(self._g, w) + above(self._factors.left, above(self._factors.right, w)))

    def above(self, r: Floats, negligible: Floats | float = 0.0) -> Floats:
        """An upper bound on `N @ r`, for a non-negative `r`."""
        w = r if self.is_small else np.maximum(finite(self._rough @ r), 0.0)
        # For any w, N r = w + N (r + G w - w). That excess is at most t p, and N t p <= t v.
        excess = np.maximum(self._step(w, r) - w, 0.0)
        t = np.maximum((excess / self._margin).max(axis=0), 2.0**-1000 * excess.any(axis=0))
        w = finite(up(w + t * self._v))
        for _ in range(_MOST_STEPS):  # If w is above N r, then so is r + G w.
            before, w = w, np.minimum(w, self._step(w, r))
            if (before - w <= _LEAST_GAIN * w + negligible).all():
                break
        return w

    def below(self, r: Floats) -> Floats:
        """A lower bound on `N @ r`, for a non-negative `r`."""
        if self.is_small:
            return r
        w = np.maximum(finite(self._rough @ r), 0.0)
        shortfall = up(np.maximum(w - down(r + below(self._g, w)), 0.0))
        return down(w - self.above(shortfall, _LEAST_GAIN * w))

    def _step(self, w: Floats, r: Floats) -> Floats:
        return up(r + self.once(w))

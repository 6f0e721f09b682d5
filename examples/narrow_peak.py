"""A narrow peak on an infinite range, which SciPy's quadrature misses and `F` encloses."""

import math

from scipy.integrate import quad

from interval_fn import F
from interval_fn.ops import I

MEAN, DEVIATION = 800.0, 2.0


def density(x: float) -> float:
    return math.exp(-(((x - MEAN) / DEVIATION) ** 2) / 2) / (DEVIATION * math.sqrt(2 * math.pi))


def interval_density(x: I.t) -> I.t:
    return I.exp(-(((x - MEAN) / DEVIATION) ** 2) / 2) / (DEVIATION * I.sqrt(I.two_pi))


def main() -> None:
    print(f"A normal density with mean {MEAN:g} and deviation {DEVIATION:g} has a total of 1.")
    estimate, error = quad(density, -math.inf, math.inf)
    print(f"scipy.integrate.quad: {estimate:g}, with an estimated error of {error:g}")
    found = F.integrate(interval_density, I.entire)
    print(f"F.integrate: {found.value:.9f}")


if __name__ == "__main__":
    main()

"""Where to probe each elementary function, and its true value there by MPFR."""

import math
import random
import sys
from collections.abc import Callable
from typing import Any

import gmpy2

MAX, TINY = sys.float_info.max, math.ulp(0.0)
BELOW_ONE = math.nextafter(1.0, 0.0)
# The least and the largest double in the domain of each function of one argument.
DOMAINS: dict[str, tuple[float, float]] = {
    **dict.fromkeys(("exp", "exp2", "exp10", "expm1"), (-MAX, MAX)),
    **dict.fromkeys(("log", "log2", "log10"), (TINY, MAX)),
    "log1p": (-BELOW_ONE, MAX),
    **dict.fromkeys(("sin", "cos", "tan", "sinpi", "cospi", "tanpi"), (-MAX, MAX)),
    **dict.fromkeys(("asin", "acos", "asinpi", "acospi"), (-1.0, 1.0)),
    **dict.fromkeys(("atan", "atanpi", "sinh", "cosh", "tanh", "asinh"), (-MAX, MAX)),
    "acosh": (1.0, MAX),
    "atanh": (-BELOW_ONE, BELOW_ONE),
}
OF_TWO = ("atan2", "pow", "root_i")
# Where a kernel changes its formula, overflows or underflows.
THRESHOLDS = [
    2.0**n for n in (-1022, -1000, -60, -56, -54, -27, -21, -10, 0, 36, 54, 60, 110, 1000)
]
THRESHOLDS += [19.0, 38.0, 40.0, 80.0, 308.25471555991675, 323.3062153431158, 708.3964185322641]
THRESHOLDS += [709.782712893384, 710.4758600739439, 744.4400719213812, 750.0, 1024.0, 1074.0]


def _seam(name: str, rng: random.Random) -> float:
    """A node of the function's table, or the seam halfway to the next, where errors peak."""
    half_steps = rng.randint(-(2 ** rng.randint(1, 19)), 2 ** rng.randint(1, 19)) / 2
    if name.startswith(("exp", "sinh", "cosh", "tanh")):
        per_unit = {"exp2": math.log(2), "exp10": math.log(10), "tanh": 2}.get(name, 1)
        return half_steps * math.log(2) / 256 / per_unit
    if name.startswith(("sin", "cos", "tan")):
        steps = half_steps + 256 * rng.randint(0, 2 ** rng.randint(0, 34)) * rng.randint(0, 1)
        return steps / 512 * (1 if name.endswith("pi") else math.pi)
    if name.startswith("log") or name.endswith("h"):
        node = rng.choice([rng.randint(724, 1448), rng.randint(1020, 1028)]) / 1024
        node = math.ldexp(node, rng.choice([0, 0, 1, -1, rng.randint(-1070, 1020)]))
        if name.endswith("h"):
            inverse: Callable[[float], float] = getattr(math, name[1:])
            return inverse(max(math.log(node), -700) / (2 if name == "atanh" else 1))
        return node - (name == "log1p")
    angle = math.atan2(*rng.sample([abs(half_steps) % 256.5, 256], 2))
    return {"asin": math.sin, "acos": math.cos, "atan": math.tan}[name[:4]](angle)


def _anywhere(rng: random.Random, least: int = -1074, most: int = 1023) -> float:
    return math.ldexp(1 + rng.random(), rng.randint(least, most))


def point(name: str, rng: random.Random) -> float:
    """A double in the domain of the function `name`."""
    kind = rng.randrange(10)
    if kind < 4:
        x = _seam(name, rng)
    elif kind == 4:
        x = rng.choice(THRESHOLDS)
    elif kind == 5:  # Zeros, poles, extrema and the edges of domains.
        x = rng.choice([1, 1, rng.randint(1, 99) * rng.choice([0.25, math.pi / 2])])
    else:
        x = (_anywhere(rng), _anywhere(rng, -64, 10), rng.uniform(0, 1), rng.uniform(0, 40))[
            kind - 6
        ]
    if kind < 6:
        x *= 1 + rng.uniform(-1, 1) * 2.0 ** -rng.randint(3, 56)
    x *= rng.choice([1, -1])
    low, high = DOMAINS[name]
    return x if low <= x <= high else point(name, rng)


def arguments(name: str, rng: random.Random) -> tuple[float, ...]:
    """Arguments for any function. Those of two have a positive first one."""
    if name == "atan2":
        x = rng.choice([1, -1]) * _anywhere(rng, *rng.choice([(-1074, 1023), (-4, 4)]))
        return min(max(abs(x * point("atan", rng)), TINY), MAX), x
    if name not in OF_TWO:
        return (point(name, rng),)
    x = point("log", rng)
    if name == "root_i":
        return x, float(rng.choice([3, rng.randint(2, 9), rng.randint(2, 10**6)]))
    exponent = rng.uniform(-1, 1) * rng.choice([1, 30, 760, 2.0 ** -rng.randint(0, 60)])
    return x, exponent / (math.log(x) or 1)


def truth(name: str, *doubles: float) -> Any:
    """The value in the precision of gmpy2's context, which the caller sets."""
    x, *rest = map(gmpy2.mpfr, doubles)
    if name == "root_i":
        return gmpy2.rootn(x, int(rest[0]))
    if name == "pow":
        return x ** rest[0]
    if not name.endswith("pi"):
        return getattr(gmpy2, name)(x, *rest)
    function, pi = getattr(gmpy2, name[:-2]), gmpy2.const_pi()
    return function(x) / pi if name.startswith("a") else function(gmpy2.remainder(x, 2) * pi)

"""Where to probe each elementary function, and its true value there by MPFR."""

import math
import random
from collections.abc import Callable
from typing import Any

import gmpy2

from interval_fn._operations.entries import ENTRIES

from support import MAX, TINY

# A function's truth is gmpy2's function of the same name, unless it is listed here.
TRUTHS = {
    "lgamma": lambda x: gmpy2.lngamma(x) if x >= 0 else gmpy2.nan(),
    "digamma": lambda x: gmpy2.digamma(x + 0) if x >= 0 else gmpy2.nan(),
    "rsqrt": lambda x: gmpy2.rec_sqrt(x),
    "acot": lambda x: gmpy2.atan(1 / (x + 0)),
    "acoth": lambda x: gmpy2.atanh(1 / x),
    "root_i": lambda x, n: gmpy2.rootn(x, int(n)),
    "pow": lambda x, y: x**y,
    "pow_rev2": lambda x, base: gmpy2.log(x) / gmpy2.log(base),
    **{
        name + "pi": lambda x, name=name: getattr(gmpy2, name)(
            gmpy2.remainder(x, 2) * gmpy2.const_pi()
        )
        for name in ("sin", "cos", "tan")
    },
    **{
        name + "pi": lambda x, name=name: getattr(gmpy2, name)(x) / gmpy2.const_pi()
        for name in ("asin", "acos", "atan")
    },
}
OF_ONE = [name for name, entry in ENTRIES.items() if entry.point]
OF_TWO = ("atan2", "pow", "root_i", "pow_rev2")
# Where a kernel changes its formula, overflows or underflows.
THRESHOLDS = [
    2.0**n for n in (-1022, -1000, -60, -56, -54, -27, -21, -10, 0, 36, 54, 60, 110, 1000)
]
THRESHOLDS += [19.0, 38.0, 40.0, 80.0, 308.25471555991675, 323.3062153431158, 708.3964185322641]
THRESHOLDS += [709.782712893384, 710.4758600739439, 744.4400719213812, 750.0, 1024.0, 1074.0]
THRESHOLDS += [0.125, 6.0, 27.25, 2.0**27, 2.0**-55]


def _seam(name: str, rng: random.Random) -> float:
    """A node of the function's table, or the seam halfway to the next, where errors peak."""
    half_steps = rng.randint(-(2 ** rng.randint(1, 19)), 2 ** rng.randint(1, 19)) / 2
    if name.startswith("erf"):
        return (1 + rng.randrange(64) / 64) * 2 ** rng.randrange(5) - 1
    if name.endswith("gamma"):
        cell = (1 + rng.randrange(64) / 64) * 2 ** rng.randrange(5)
        return rng.choice([cell, cell - 1, rng.randrange(370) / 2, 1.4616321449683622, 2.0**100])
    if name == "acoth":
        return 1 / (_seam("atanh", rng) or 1)
    if name.startswith(("exp", "sinh", "cosh", "tanh", "coth", "sech", "csch")):
        per_unit = {"exp2": math.log(2), "exp10": math.log(10), "tanh": 2, "coth": 2}.get(name, 1)
        return half_steps * math.log(2) / 256 / per_unit
    if ENTRIES[name].periodic:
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
    return {
        "asin": math.sin,
        "acos": math.cos,
    }.get(name[:4], math.tan)(angle)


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
    return x if is_defined(name, x) else point(name, rng)


def is_defined(name: str, x: float) -> bool:
    """By MPFR, which gives NaN outside a domain and an infinity at a pole."""
    if name == "gamma":
        return x > 0 or x % 1 != 0
    if name == "tanpi":
        return abs(x) % 1 != 0.5
    with gmpy2.context(precision=64) as context:
        return name == "acot" or not (gmpy2.is_nan(truth(name, x)) or context.divzero)


def arguments(name: str, rng: random.Random) -> tuple[float, ...]:
    """Arguments for any function. Those of two have a positive first one."""
    if name == "atan2":
        x = rng.choice([1, -1]) * _anywhere(rng, *rng.choice([(-1074, 1023), (-4, 4)]))
        return min(max(abs(x * point("atan", rng)), TINY), MAX), x
    if name not in OF_TWO:
        return (point(name, rng),)
    x = point("log", rng)
    if name == "pow_rev2":
        base = point("log", rng)
        return (x, base) if 1 not in (x, base) else arguments(name, rng)
    if name == "root_i":
        return x, float(rng.choice([3, rng.randint(2, 9), rng.randint(2, 10**6)]))
    exponent = rng.uniform(-1, 1) * rng.choice([1, 30, 760, 2.0 ** -rng.randint(0, 60)])
    return x, exponent / (math.log(x) or 1)


def truth(name: str, *doubles: float) -> Any:
    """The value in the precision of gmpy2's context, which the caller sets."""
    return (TRUTHS.get(name) or getattr(gmpy2, name))(*map(gmpy2.mpfr, doubles))

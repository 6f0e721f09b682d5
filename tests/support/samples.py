"""Seeded operands that favour the places where rounding goes wrong."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from math import inf

from hypothesis import strategies as st

from interval_fn import D, I

from support import EFFORT, MAX, TINY

LANDMARKS = [0.0, TINY, 2.0**-1022, 2.0**-969, 2.0**-900, 2.0**-537, 2.0**-53, 0.1, 0.5, 1.0, 2.0]
LANDMARKS += [3.0, 2.0**27, 2.0**53, 2.0**512, 2.0**900, 2.0**996, 2.0**1023, MAX]


def nudge(x, steps):
    """The finite double `steps` places from `x`."""
    for _ in range(abs(steps)):
        x = math.nextafter(x, math.copysign(MAX, steps))
    return x


def double(rng):
    kind = rng.randrange(6)
    if kind == 0:
        x = nudge(rng.choice(LANDMARKS), rng.choice([0, 0, 0, 1, -1, 2, -3]))
    elif kind == 1:
        x = math.ldexp(rng.uniform(0.5, 1), rng.randint(-1074, 1023))
    elif kind == 2:
        x = math.ldexp(rng.randrange(64), rng.choice([0, 0, -1, -3, rng.randint(-1074, 1010)]))
    elif kind == 3:
        x = math.ldexp(rng.random(), rng.randint(-60, 60))
    else:
        x = rng.uniform(0, 8)
    return rng.choice([x, -x])


def interval(rng, pick=double):
    x, kind = pick(rng), rng.randrange(12)
    if kind < 2:
        return I.v(x, x)
    if kind < 5:
        y = rng.choice([nudge(x, rng.randint(1, 3)), x * (1 - rng.random() / 1000)])
    else:
        y = {5: inf, 6: -inf, 7: 0.0}[kind] if kind < 8 else pick(rng)
    return I.entire if rng.random() < 0.01 else I.v(min(x, y), max(x, y))


def decorated(rng):
    if rng.random() < 0.06:
        return rng.choice([D.nai, D.empty])
    return D.set_dec(interval(rng), D.Decoration(rng.choice([1, 2, 3, 4, 4, 4, 4])))


def number(rng):
    """A finite number of any accepted kind."""
    kind = rng.randrange(6)
    if kind == 0:
        return rng.randint(-(10 ** rng.choice([1, 16, 30, 400])), 10 ** rng.choice([1, 16, 30]))
    if kind == 1:
        return Fraction(rng.randint(-99, 99), rng.randint(1, 99))
    if kind == 2:
        return Decimal(f"{rng.randint(-9999, 9999)}e{rng.choice([-2, rng.randint(-4000, 4000)])}")
    if kind == 3:
        return Fraction(double(rng)) + Fraction(rng.choice([1, -1]), 3 ** rng.randint(1, 900))
    return double(rng)


def cases(seed, count, *makers):
    """`count` tuples, more under INTERVAL_FN_EFFORT, with one item from each maker."""
    rng = random.Random(seed)
    return [tuple(make(rng) for make in makers) for _ in range(count * EFFORT)]


doubles = st.floats(allow_nan=False, allow_infinity=False)
intervals = st.one_of(
    st.builds(lambda x, y: I.v(min(x, y), max(x, y)), doubles, doubles),
    st.randoms(use_true_random=True).map(interval),
)

"""Seeded random formulas with poles, jumps, kinks and holes, and their true values by mpmath."""

from functools import partial

import gmpy2
import mpmath
from mpmath import mp, mpf

from interval_fn import D
from interval_fn.ops import I

from support import points

SMOOTH = ["sin", "cos", "atan", "tanh", "sqr", "neg", "erf", "asinh"]
ROUGH = ["abs", "floor", "sgn", "tan", "inv", "sqrt", "log", "acot", "asin", "cbrt", "round_even"]
OF_TWO = ["add", "sub", "mul"] * 3 + ["div", "max", "min", "hypot", "atan2"]
STEEP = {"exp", "exp2", "exp10", "expm1", "sinh", "cosh", "sech", "csch", "erfc", "pow"}


class Undefined(Exception):
    pass


def _root(x, n):
    return mp.sign(x) * mp.root(abs(x), n) if n % 2 else mp.root(x, n)


def _above_zero(function, *arguments):
    return function(*arguments) if arguments[-1] > 0 else mp.nan


# Where mpmath's function of the same name is another, or neither it nor `points` has one.
TRUTHS = {
    **{name: getattr(mp, "f" + name) for name in ("add", "sub", "mul", "div", "neg", "abs")},
    "inv": lambda x: 1 / x,
    "sqr": lambda x: x * x,
    "fma": lambda x, y, z: x * y + z,
    "max": max,
    "min": min,
    "sgn": mp.sign,
    "trunc": lambda x: mp.sign(x) * mp.floor(abs(x)),
    "round_even": mp.nint,
    "round_away": lambda x: mp.sign(x) * mp.floor(abs(x) + 0.5),
    "mod": lambda x, y: mp.sign(x) * (abs(x) % abs(y)),
    "pow": mp.power,
    "pow_i": mp.power,
    "root_i": _root,
    "cbrt": lambda x: _root(x, 3),
    "lgamma": partial(_above_zero, mp.loggamma),
    "digamma": partial(_above_zero, mp.digamma),
    "polygamma": partial(_above_zero, mp.polygamma),
    "atan2": lambda y, x: mp.atan2(y, x) if x or y else mp.nan,
}


def _by_mpfr(name, x):
    sign, mantissa, exponent, _ = mpf(x)._mpf_
    with gmpy2.context(precision=mp.prec + 20):
        value = points.truth(name, (-1) ** sign * mantissa * gmpy2.exp2(exponent))
    return mpf(tuple(map(int, value.as_mantissa_exp()))) if gmpy2.is_finite(value) else mp.nan


def truth(name, *arguments):
    if name == "pow" and (arguments[0] < 0 or arguments[0] == 0 >= arguments[1]):
        raise Undefined
    name = name.removeprefix("f_").removesuffix("_f")
    try:
        value = (TRUTHS.get(name) or getattr(mp, name, partial(_by_mpfr, name)))(*arguments)
    except (ZeroDivisionError, ValueError):
        raise Undefined from None
    if isinstance(value, mpmath.mpc) or not mp.isfinite(value):
        raise Undefined
    return value


def formula(rng, inputs=1, unary=SMOOTH + ROUGH):
    """Steps `(name, operand, ...)`. An operand is an earlier slot, or a float for a constant."""
    steps = []
    for last in range(inputs - 1, inputs - 1 + rng.randint(2, 7)):
        other = rng.choice([rng.randint(0, last), rng.randrange(inputs), rng.randint(-12, 12) / 4])
        operands = rng.sample([last, other], 2)
        steps.append(
            (rng.choice(unary), last) if rng.random() < 0.5 else (rng.choice(OF_TWO), *operands)
        )
    return steps


def _run(steps, call, constant, inputs):
    slots = list(inputs)
    for name, *operands in steps:
        slots.append(call(name, *(constant(i) if type(i) is float else slots[i] for i in operands)))
    return slots[-1]


def on_intervals(steps, *inputs, M=I):
    return _run(steps, lambda name, *operands: getattr(M, name)(*operands), M.singleton, inputs)


def on_points(steps, *inputs):
    """The true value, to far more digits than a double has, or `None` if it is undefined."""
    with mp.workprec(300):
        return at_this_precision(steps, *inputs)


def at_this_precision(steps, *inputs):
    def tame(name, *arguments):
        if name in STEEP and any(abs(x) > 1e6 for x in arguments):
            raise OverflowError  # mpmath would take too long.
        return truth(name, *arguments)

    try:
        return _run(steps, tame, mpf, map(mpf, inputs))
    except Undefined:
        return None


def decorated(steps, *inputs):
    return on_intervals(steps, *map(D.new_dec, inputs), M=D)


def holds(a, value, slack=1e-60):
    with mp.workprec(300):
        return a.low <= value + slack and value - slack <= a.high


def grid(a, count=32):
    return [a.low + (a.high - a.low) * i / count for i in range(count + 1)]

"""Seeded random formulas with poles, jumps, kinks and holes, and their true values by mpmath."""

import mpmath
from mpmath import mp, mpf

from interval_fn import D
from interval_fn.ops import I

SMOOTH = ["sin", "cos", "atan", "tanh", "sqr", "neg", "erf", "asinh"]
ROUGH = ["abs", "floor", "sgn", "tan", "inv", "sqrt", "log", "acot", "asin", "cbrt", "round_even"]
OF_TWO = ["add", "sub", "mul"] * 3 + ["div", "max", "min", "hypot", "atan2"]


class Undefined(Exception):
    pass


def _root(x, n):
    return mp.sign(x) * mp.root(abs(x), n) if n % 2 else mp.root(x, n)


# Where mpmath's function of the same name is missing, or is another.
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
    "rsqrt": lambda x: 1 / mp.sqrt(x),
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "log2": lambda x: mp.log(x, 2),
    "tanpi": lambda x: mp.tan(mp.pi * x),
    "atan2": lambda y, x: mp.atan2(y, x) if x or y else mp.nan,
    **{
        name + "pi": lambda x, name=name: getattr(mp, name)(x) / mp.pi
        for name in ("asin", "acos", "atan")
    },
}


def truth(name, *arguments):
    name = name.removeprefix("f_").removesuffix("_f")
    try:
        value = (TRUTHS.get(name) or getattr(mp, name))(*arguments)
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
        try:
            return _run(steps, truth, mpf, map(mpf, inputs))
        except Undefined:
            return None


def decorated(steps, *inputs):
    return on_intervals(steps, *map(D.new_dec, inputs), M=D)


def holds(a, value, slack=1e-60):
    with mp.workprec(300):
        return a.low <= value + slack and value - slack <= a.high


def grid(a, count=32):
    return [a.low + (a.high - a.low) * i / count for i in range(count + 1)]

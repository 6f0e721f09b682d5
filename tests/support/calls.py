"""Seeded calls of every public function, and their outcomes in a form that compares bit for bit."""

import builtins
import copy
import hashlib
import inspect
import operator
import random
import struct
import warnings
from fractions import Fraction

import attrs
import numpy as np

import interval_fn
from interval_fn import A, D, F, I, ops
from interval_fn._operations.rounding.numbers import Number

from support import TINY
from support.samples import decorated, double, interval, number

SPACES = {name: getattr(interval_fn, name) for name in ("I", "D", "RoundDown", "RoundUp")}


def functions():
    """Each public function that computes, as (space, name, function)."""
    return [
        (space, name, function)
        for space, module in SPACES.items()
        for name in module.__all__
        if inspect.isroutine(function := getattr(module, name))
        and function.__name__ not in ("fmt", "pr")
    ]


def argument(rng, space, parameter):
    if parameter.name == "text":
        return rng.choice(["[{0!r}]", "{0!r}", "[{0!r},]", "{0:.3f}?2", "{0:.1e} ± 0.1"]).format(
            double(rng)
        )
    if parameter.name == "n":
        return rng.choice(
            [rng.randint(-9, 9), rng.randint(-700, 700), rng.randint(-(10**6), 10**6)]
        )
    if parameter.name in ("xs", "ys"):
        return [double(rng) for _ in range(3)]
    if space.startswith("Round"):
        return double(rng)
    if parameter.annotation is Number:
        return number(rng)
    if parameter.name == "decoration":
        return D.Decoration(rng.randint(1, 4))
    return (
        decorated(rng)
        if space == "D" and "Interval" not in str(parameter.annotation)
        else interval(rng)
    )


def arguments(space, function, count):
    rng = random.Random(space + function.__name__)
    parameters = inspect.signature(function).parameters.values()
    required = [parameter for parameter in parameters if parameter.default is parameter.empty]
    lists = [required, parameters if "_rev" in function.__name__ else required]
    return [[argument(rng, space, parameter) for parameter in lists[i % 2]] for i in range(count)]


def workload(count):
    return [
        (space, name, args)
        for space, name, function in functions()
        for args in arguments(space, function, count)
    ]


def methods(count):
    """Calls of operators and other methods, in the form of `workload`."""
    rng = random.Random(0)
    work = []
    subnormal = lambda rng: rng.randint(0, 3) * TINY  # noqa: E731
    for _ in range(count):
        pick = rng.choice([double, subnormal])
        a, b, x = interval(rng, pick), interval(rng, pick), rng.choice([number, subnormal])(rng)
        for p, q in ((ops.lift(a), b), (ops.lift(D.new_dec(a)), D.new_dec(b))):
            work += [
                ("operator", name, (q, p)) for name in ("add", "mul", "truediv", "and_", "lt", "eq")
            ]
            work += [("operator", name, (p, x)) for name in ("sub", "pow", "contains")]
            work += [("builtins", name, (p,)) for name in ("abs", "repr", "str", "hash")]
            work += [("copy", "copy", (p,)), ("ops", "lift", (q,)), ("ops", "plain", (p,))]
            work.append(("operator", "call", (p.__rsub__, q)))
        work += [("ops.I", "v", (a.low, a.high)), ("I.Arr", "size_mean", ([a, b],))]
        work += [("I.Arr", "sum", ([a, b],)), ("I.Arr", "dot", ([a, b], (b, a)))]
    return work


def searches():
    """Calls of `F`, in the form of `workload`."""

    def f(x):
        return ops.I.sin(x) - x / 3 + Fraction(1, 7)

    x = ops.I.v(-1, 3)
    work = [("F", name, (f, x)) for name in ("roots", "minimize", "prove_positive", "integrate")]
    return work + [("operator", "call", (make(f), x)) for make in (F.compile, F.derivative)] * 2


def on_arrays():
    """Calls of `A`, in the form of `workload`."""
    x = A.v([[TINY, -0.1, 1e-3], [2.0, 0.0, 0.7], [1e-310, 3.0, 1e300]], [3.0, 4.0, 1e301])
    square = A.singleton([[3.0, 0.1], [0.3, 2.0]])
    work = [("A", name, (x,)) for name in ("exp", "sin", "sqrt", "sum", "mean", "amin", "mid")]
    work += [("A", name, (x, x[0])) for name in ("add", "mul", "div", "matmul", "inter", "le")]
    work += [("A", "singleton", ([TINY, Fraction(1, 3)],)), ("A", "map", (I.sqr, x))]
    work += [("A", "get", (x, 0, 0)), ("A", "to_list", (x,)), ("builtins", "repr", (x,))]
    work += [("operator", "getitem", (x, (0, 0))), ("builtins", "tuple", (x[0],))]
    work += [("operator", "call", (lambda: np.asarray(x)[0, 0],))]
    work += [("A", name, (x,)) for name in ("cumsum", "diff", "prod", "norm", "trace")]
    work += [("A", "mul_f", (x, Fraction(1, 10))), ("A", "clip", (x, TINY, Fraction(1, 3)))]
    work += [("A", "of_string", (["0.1", "1e-320"],)), ("A", "polyval", (x[0], x))]
    work += [("A", "t", ([TINY], [Fraction(1, 3)]))]
    return [*work, ("A", "inverse", (square,)), ("A", "log", (A.neg(x),))]


def frozen(value):
    """`value` with each float as its bits. This does no floating-point arithmetic."""
    if isinstance(value, float):
        bits = struct.unpack("<Q", struct.pack("<d", value))[0]
        return "nan" if bits & (2**63 - 1) > 0x7FF << 52 else hex(bits)
    if isinstance(value, np.ndarray):
        return value.shape, value.tobytes()
    if attrs.has(type(value)):
        return type(value).__qualname__, frozen(attrs.astuple(value, recurse=False))
    return tuple(map(frozen, value)) if isinstance(value, tuple | list) else repr(value)


def outcome(function, args):
    try:
        return frozen(function(*args))
    except (ValueError, ArithmeticError) as error:
        return type(error).__name__, str(error)


def find(space, name):
    others = {"operator": operator, "builtins": builtins, "copy": copy, "I.Arr": I.Arr}
    return getattr((SPACES | others | {"A": A, "F": F, "ops": ops, "ops.I": ops.I})[space], name)


def run(work):
    warnings.simplefilter("ignore", DeprecationWarning)
    return [outcome(find(space, name), args) for space, name, args in work]


def digest(outcomes):
    return hashlib.sha256(repr(outcomes).encode()).hexdigest()

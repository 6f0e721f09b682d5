"""The hyperbolic functions and their inverses."""

from ..bare import hyperbolic as I
from ..bare.reverse import cosh_rev
from ..rounding import hyperbolic as at
from ..rounding.domains import FROM_ONE, INSIDE_UNIT, NOT_ZERO, OUTSIDE_UNIT
from .entry import Entry, Reverse

ENTRIES = [
    Entry(
        I.sinh,
        lambda M, x, y: M.cosh(x),
        at.sinh,
        reverse=Reverse(I.asinh),
        expansion=lambda M, x: (M.exp(x) - M.exp(-x)) / 2,
        numpy="sinh",
        sympy="sinh",
    ),
    Entry(
        I.cosh,
        lambda M, x, y: M.sinh(x),
        at.cosh,
        reverse=Reverse(cosh_rev, "ya"),
        expansion=lambda M, x: (M.exp(x) + M.exp(-x)) / 2,
        numpy="cosh",
        sympy="cosh",
    ),
    Entry(
        I.tanh,
        lambda M, x, y: M.sech(x) ** 2,
        at.tanh,
        reverse=Reverse(I.atanh),
        recurrence=lambda M, x, y: 1 - y**2,
        expansion=lambda M, x: M.sign(x) * (1 - 2 / (M.exp(2 * abs(x)) + 1)),
        numpy="tanh",
        sympy="tanh",
    ),
    Entry(
        I.coth,
        lambda M, x, y: -(M.csch(x) ** 2),
        at.coth,
        NOT_ZERO,
        reverse=Reverse(I.acoth),
        expansion=lambda M, x: 1 / M.tanh(x),
        sympy="coth",
    ),
    Entry(
        I.sech,
        lambda M, x, y: -y * M.tanh(x),
        at.sech,
        expansion=lambda M, x: 1 / M.cosh(x),
        sympy="sech",
    ),
    Entry(
        I.csch,
        lambda M, x, y: -y * M.coth(x),
        at.csch,
        NOT_ZERO,
        expansion=lambda M, x: 1 / M.sinh(x),
        sympy="csch",
    ),
    Entry(
        I.asinh,
        lambda M, x, y: M.rsqrt(x**2 + 1),
        at.asinh,
        reverse=Reverse(I.sinh),
        expansion=lambda M, x: M.sign(x) * M.log(abs(x) + M.sqrt(x**2 + 1)),
        numpy="arcsinh",
        sympy="asinh",
    ),
    Entry(
        I.acosh,
        lambda M, x, y: M.rsqrt(x**2 - 1),
        at.acosh,
        FROM_ONE,
        reverse=Reverse(I.cosh),
        expansion=lambda M, x: M.log(x + M.sqrt(x**2 - 1)),
        numpy="arccosh",
        sympy="acosh",
    ),
    Entry(
        I.atanh,
        lambda M, x, y: 1 / (1 - x**2),
        at.atanh,
        INSIDE_UNIT,
        reverse=Reverse(I.tanh),
        expansion=lambda M, x: M.log((1 + x) / (1 - x)) / 2,
        numpy="arctanh",
        sympy="atanh",
    ),
    Entry(
        I.acoth,
        lambda M, x, y: 1 / (1 - x**2),
        at.acoth,
        OUTSIDE_UNIT,
        reverse=Reverse(I.coth),
        expansion=lambda M, x: M.log((x + 1) / (x - 1)) / 2,
        sympy="acoth",
    ),
]

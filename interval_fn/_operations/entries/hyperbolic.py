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
        numpy="sinh",
        sympy="sinh",
    ),
    Entry(
        I.cosh,
        lambda M, x, y: M.sinh(x),
        at.cosh,
        reverse=Reverse(cosh_rev, "ya"),
        numpy="cosh",
        sympy="cosh",
    ),
    Entry(
        I.tanh,
        lambda M, x, y: M.sech(x) ** 2,
        at.tanh,
        reverse=Reverse(I.atanh),
        recurrence=lambda M, x, y: 1 - y**2,
        numpy="tanh",
        sympy="tanh",
    ),
    Entry(
        I.coth,
        lambda M, x, y: -(M.csch(x) ** 2),
        at.coth,
        NOT_ZERO,
        reverse=Reverse(I.acoth),
        sympy="coth",
    ),
    Entry(I.sech, lambda M, x, y: -y * M.tanh(x), at.sech, sympy="sech"),
    Entry(I.csch, lambda M, x, y: -y * M.coth(x), at.csch, NOT_ZERO, sympy="csch"),
    Entry(
        I.asinh,
        lambda M, x, y: M.rsqrt(x**2 + 1),
        at.asinh,
        reverse=Reverse(I.sinh),
        numpy="arcsinh",
        sympy="asinh",
    ),
    Entry(
        I.acosh,
        lambda M, x, y: M.rsqrt(x**2 - 1),
        at.acosh,
        FROM_ONE,
        reverse=Reverse(I.cosh),
        numpy="arccosh",
        sympy="acosh",
    ),
    Entry(
        I.atanh,
        lambda M, x, y: 1 / (1 - x**2),
        at.atanh,
        INSIDE_UNIT,
        reverse=Reverse(I.tanh),
        numpy="arctanh",
        sympy="atanh",
    ),
    Entry(
        I.acoth,
        lambda M, x, y: 1 / (1 - x**2),
        at.acoth,
        OUTSIDE_UNIT,
        reverse=Reverse(I.coth),
        sympy="acoth",
    ),
]

"""The constants, decorated intervals from numbers or bare ones, and their parts."""

from typing import SupportsIndex

from ..._native import making, standing_for
from ...errors import InvalidArgument
from ..bare import making as bare
from ..bare.record import Interval, make as make_bare, outward
from ..entries.continuity import COM, ILL, TRV, Decoration
from ..rounding.exact import Pair
from ..rounding.numbers import Number, integer
from .record import Decorated, checked_decoration, make, plain_part, weakest

nai = make(Decorated, None, ILL)
empty = make(Decorated, None, TRV)
zero = make(Decorated, bare.zero, COM)
one = make(Decorated, bare.one, COM)
pi = make(Decorated, bare.pi, COM)
two_pi = make(Decorated, bare.two_pi, COM)
half_pi = make(Decorated, bare.half_pi, COM)
e = euler = make(Decorated, bare.e, COM)
entire = make(Decorated, bare.entire, COM)


def from_bounds(bounds: Pair | None, decoration: Decoration = COM) -> Decorated:
    return make(Decorated, bounds and make_bare(Interval, *bounds), decoration)


@making(Decorated, "decorated")
def v(low: Number, high: Number) -> Decorated:
    """`I.v`, with its strongest decoration. Raises `InvalidArgument` as that does.

    >>> from math import inf
    >>> print(D.v(1, 2), D.v(1, inf))
    [1, 2]_com [1, inf]_dac
    """
    return from_bounds(outward("D.v", low, high))


@making(Decorated, "decorated")
def singleton(x: Number) -> Decorated:
    """`I.singleton`, with its strongest decoration. Raises `InvalidArgument` for NaN.

    >>> print(D.singleton(0.5))
    [0.5, 0.5]_com
    """
    return from_bounds(bare.around("D.singleton", x))


@making(Decorated, "decorated")
def of_int(n: SupportsIndex) -> Decorated:
    """`I.of_int`, with its strongest decoration.

    >>> print(D.of_int(3))
    [3, 3]_com
    """
    return from_bounds(bare.around("D.of_int", integer("D.of_int", n, "use D.singleton")))


@making(Decorated, "decorated")
def of_mid_rad(mid: Number, rad: Number) -> Decorated:
    """`I.of_mid_rad`, with its strongest decoration. Raises `InvalidArgument` as that does.

    >>> print(D.of_mid_rad(10, 0.5))
    [9.5, 10.5]_com
    """
    return from_bounds(bare.ball("D.of_mid_rad", mid, rad))


@making(Decorated, "decorated")
def new_dec(a: Interval | None) -> Decorated:
    """A bare interval, or `None` for the empty set, with its strongest decoration.

    >>> print(D.new_dec(I.one), D.new_dec(I.entire), D.new_dec(None))
    [1, 1]_com [Entire]_dac [Empty]_trv
    """
    return make(Decorated, plain_part("D.new_dec", a), COM)


@making(Decorated, "decorated")
def set_dec(a: Interval | None, decoration: Decoration) -> Decorated:
    """A bare interval with `decoration`, lowered to what it can have.

    Raises `InvalidArgument` for `ILL`.

    >>> from math import inf
    >>> print(D.set_dec(I.v(0, inf), D.Decoration.COM))
    [0, inf]_dac
    """
    interval = plain_part("D.set_dec", a)
    if checked_decoration("D.set_dec", decoration) is ILL:
        raise InvalidArgument("D.set_dec: no interval can be ILL; that decoration is for D.nai")
    return make(Decorated, interval, decoration)


@standing_for("interval_part")
def interval_part(a: Decorated) -> Interval | None:
    """The bare interval, or `None` for the empty set. Raises `InvalidArgument` for `nai`.

    >>> D.interval_part(D.v(1, 2))
    Interval(low=1.0, high=2.0)
    """
    return part_of("D.interval_part", a)


@standing_for("decoration_part")
def decoration_part(a: Decorated) -> Decoration:
    """The decoration.

    >>> D.decoration_part(D.nai)
    <Decoration.ILL: 0>
    """
    return weakest("D.decoration_part", a)


def part_of(where: str, a: Decorated) -> Interval | None:
    if weakest(where, a) is ILL:
        raise InvalidArgument(f"{where}: D.nai is not an interval; test with D.is_nai first")
    return a.interval

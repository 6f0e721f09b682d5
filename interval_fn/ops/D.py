"""The names of `interval_fn.D`, with constants and constructors that give `ops.Decorated`."""

from typing import TypeAlias as _TypeAlias

from .. import D as _plain
from .._publish import publish as _publish
from ..D import (
    Decoration as Decoration,
    One as One,
    OneOrTwo as OneOrTwo,
    Overlap as Overlap,
    Two as Two,
    abs as abs,
    acos as acos,
    acosh as acosh,
    acospi as acospi,
    add as add,
    add_f as add_f,
    asin as asin,
    asinh as asinh,
    asinpi as asinpi,
    atan as atan,
    atan2 as atan2,
    atanh as atanh,
    atanpi as atanpi,
    belong as belong,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
    cbrt as cbrt,
    ceil as ceil,
    cos as cos,
    cosh as cosh,
    cospi as cospi,
    decoration_part as decoration_part,
    disjoint as disjoint,
    div as div,
    div_f as div_f,
    equal as equal,
    exp as exp,
    exp2 as exp2,
    exp10 as exp10,
    expm1 as expm1,
    f_add as f_add,
    f_div as f_div,
    f_mul as f_mul,
    f_pow as f_pow,
    f_sub as f_sub,
    floor as floor,
    fma as fma,
    ge as ge,
    gt as gt,
    hull as hull,
    hypot as hypot,
    inf as inf,
    inter as inter,
    interior as interior,
    interval_part as interval_part,
    inv as inv,
    is_bounded as is_bounded,
    is_common as is_common,
    is_empty as is_empty,
    is_entire as is_entire,
    is_nai as is_nai,
    is_singleton as is_singleton,
    le as le,
    log as log,
    log1p as log1p,
    log2 as log2,
    log10 as log10,
    lt as lt,
    mag as mag,
    max as max,
    mid as mid,
    mid_rad as mid_rad,
    mig as mig,
    min as min,
    mul as mul,
    mul_f as mul_f,
    neg as neg,
    number as number,
    overlap as overlap,
    pow as pow,
    pow_f as pow_f,
    pow_i as pow_i,
    precedes as precedes,
    rad as rad,
    root_i as root_i,
    round_away as round_away,
    round_even as round_even,
    sgn as sgn,
    sin as sin,
    sinh as sinh,
    sinpi as sinpi,
    sqr as sqr,
    sqrt as sqrt,
    strict_precedes as strict_precedes,
    sub as sub,
    sub_f as sub_f,
    subset as subset,
    sup as sup,
    tan as tan,
    tanh as tanh,
    tanpi as tanpi,
    to_text as to_text,
    trunc as trunc,
    wid as wid,
)
from ._making import lifting as _lifting
from ._records import Decorated as _Decorated

t: _TypeAlias = _Decorated

nai = _Decorated._lifted(_plain.nai)
empty = _Decorated._lifted(_plain.empty)
zero = _Decorated._lifted(_plain.zero)
one = _Decorated._lifted(_plain.one)
pi = _Decorated._lifted(_plain.pi)
two_pi = _Decorated._lifted(_plain.two_pi)
half_pi = _Decorated._lifted(_plain.half_pi)
e = _Decorated._lifted(_plain.e)
euler = _Decorated._lifted(_plain.euler)
entire = _Decorated._lifted(_plain.entire)

v = _lifting(_plain.v, _Decorated)
singleton = _lifting(_plain.singleton, _Decorated)
of_int = _lifting(_plain.of_int, _Decorated)
of_mid_rad = _lifting(_plain.of_mid_rad, _Decorated)
new_dec = _lifting(_plain.new_dec, _Decorated)
set_dec = _lifting(_plain.set_dec, _Decorated)
parse = _lifting(_plain.parse, _Decorated)

_publish(globals())

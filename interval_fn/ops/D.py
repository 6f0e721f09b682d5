"""The names of `interval_fn.D`, with constants and constructors that give `ops.Decorated`."""

from typing import TypeAlias as _TypeAlias

from .. import D as _plain
from .._publish import publish as _publish
from .._operations.lifted.making import lifting as _lifting
from .._operations.lifted.records import Decorated as _Decorated

# <generated: ops.D>
from ..D import (
    One as One,
    Two as Two,
    OneOrTwo as OneOrTwo,
    Decoration as Decoration,
    Overlap as Overlap,
    interval_part as interval_part,
    decoration_part as decoration_part,
    to_text as to_text,
    is_nai as is_nai,
    is_empty as is_empty,
    is_common as is_common,
    is_singleton as is_singleton,
    is_bounded as is_bounded,
    is_entire as is_entire,
    belong as belong,
    equal as equal,
    subset as subset,
    le as le,
    ge as ge,
    precedes as precedes,
    interior as interior,
    lt as lt,
    gt as gt,
    strict_precedes as strict_precedes,
    disjoint as disjoint,
    overlap as overlap,
    inf as inf,
    sup as sup,
    mid as mid,
    rad as rad,
    mid_rad as mid_rad,
    wid as wid,
    mag as mag,
    mig as mig,
    hull as hull,
    inter as inter,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
    sqr_rev as sqr_rev,
    abs_rev as abs_rev,
    pow_i_rev as pow_i_rev,
    sin_rev as sin_rev,
    cos_rev as cos_rev,
    tan_rev as tan_rev,
    cosh_rev as cosh_rev,
    mul_rev as mul_rev,
    mul_rev_to_pair as mul_rev_to_pair,
    pow_rev1 as pow_rev1,
    pow_rev2 as pow_rev2,
    to_string as to_string,
    fmt as fmt,
    pr as pr,
    compare_f as compare_f,
    width as width,
    width_dw as width_dw,
    dist as dist,
    dist_up as dist_up,
    truncate as truncate,
    inter_exn as inter_exn,
    invx as invx,
    number as number,
    pp as pp,
    pr_fmt as pr_fmt,
    pp_fmt as pp_fmt,
    width_up as width_up,
    diam as diam,
    add as add,
    sub as sub,
    neg as neg,
    mul as mul,
    div as div,
    inv as inv,
    fma as fma,
    add_f as add_f,
    f_add as f_add,
    sub_f as sub_f,
    f_sub as f_sub,
    mul_f as mul_f,
    f_mul as f_mul,
    div_f as div_f,
    f_div as f_div,
    abs as abs,
    max as max,
    min as min,
    sgn as sgn,
    floor as floor,
    ceil as ceil,
    trunc as trunc,
    round_even as round_even,
    round_away as round_away,
    mod_f as mod_f,
    pow_i as pow_i,
    sqr as sqr,
    sqrt as sqrt,
    rsqrt as rsqrt,
    hypot as hypot,
    cbrt as cbrt,
    root_i as root_i,
    pow as pow,
    pow_f as pow_f,
    f_pow as f_pow,
    exp as exp,
    exp2 as exp2,
    exp10 as exp10,
    expm1 as expm1,
    log as log,
    log2 as log2,
    log10 as log10,
    log1p as log1p,
    sin as sin,
    cos as cos,
    tan as tan,
    cot as cot,
    sec as sec,
    csc as csc,
    sinpi as sinpi,
    cospi as cospi,
    tanpi as tanpi,
    asin as asin,
    acos as acos,
    atan as atan,
    acot as acot,
    asinpi as asinpi,
    acospi as acospi,
    atanpi as atanpi,
    atan2 as atan2,
    sinh as sinh,
    cosh as cosh,
    tanh as tanh,
    coth as coth,
    sech as sech,
    csch as csch,
    asinh as asinh,
    acosh as acosh,
    atanh as atanh,
    acoth as acoth,
    erf as erf,
    erfc as erfc,
    gamma as gamma,
    lgamma as lgamma,
    digamma as digamma,
    polygamma as polygamma,
)

# </generated>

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

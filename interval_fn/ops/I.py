"""The names of `interval_fn.I`, with constants and constructors that give `ops.Interval`."""

from typing import TypeAlias as _TypeAlias

from .. import I as _plain
from .._publish import publish as _publish
from ..I import (  # type: ignore[deprecated]
    Arr as Arr,
    One as One,
    OneOrTwo as OneOrTwo,
    Two as Two,
    U as U,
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
    atan2mod as atan2mod,
    atanh as atanh,
    atanpi as atanpi,
    belong as belong,
    bisect as bisect,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
    cbrt as cbrt,
    ceil as ceil,
    compare_f as compare_f,
    cos as cos,
    cosh as cosh,
    cospi as cospi,
    diam as diam,
    disjoint as disjoint,
    dist as dist,
    dist_up as dist_up,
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
    fmt as fmt,
    ge as ge,
    gt as gt,
    high as high,
    hull as hull,
    hypot as hypot,
    inf as inf,
    inter as inter,
    inter_exn as inter_exn,
    interior as interior,
    inv as inv,
    invx as invx,
    is_bounded as is_bounded,
    is_entire as is_entire,
    is_singleton as is_singleton,
    le as le,
    log as log,
    log1p as log1p,
    log2 as log2,
    log10 as log10,
    low as low,
    lt as lt,
    mag as mag,
    max as max,
    mid as mid,
    mid_rad as mid_rad,
    mig as mig,
    min as min,
    mod_f as mod_f,
    mul as mul,
    mul_f as mul_f,
    neg as neg,
    number as number,
    pow as pow,
    pow_f as pow_f,
    pow_i as pow_i,
    pp as pp,
    pp_fmt as pp_fmt,
    pr as pr,
    pr_fmt as pr_fmt,
    precedes as precedes,
    rad as rad,
    root_i as root_i,
    round_away as round_away,
    round_even as round_even,
    sgn as sgn,
    sin as sin,
    sinh as sinh,
    sinpi as sinpi,
    size as size,
    size_high as size_high,
    size_low as size_low,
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
    to_string as to_string,
    to_text as to_text,
    trunc as trunc,
    truncate as truncate,
    wid as wid,
    width as width,
    width_dw as width_dw,
    width_high as width_high,
    width_low as width_low,
    width_up as width_up,
)
from ._making import lifting as _lifting, lifting_optional as _lifting_optional
from ._records import Interval as _Interval

t: _TypeAlias = _Interval

zero = _Interval._lifted(_plain.zero)
one = _Interval._lifted(_plain.one)
pi = _Interval._lifted(_plain.pi)
two_pi = _Interval._lifted(_plain.two_pi)
half_pi = _Interval._lifted(_plain.half_pi)
e = _Interval._lifted(_plain.e)
euler = _Interval._lifted(_plain.euler)
entire = _Interval._lifted(_plain.entire)

v = _lifting(_plain.v, _Interval, "v")
singleton = _lifting(_plain.singleton, _Interval, "singleton")
of_int = _lifting(_plain.of_int, _Interval)
of_mid_rad = _lifting(_plain.of_mid_rad, _Interval)
parse = _lifting_optional(_plain.parse, _Interval)
of_string = _lifting(_plain.of_string, _Interval)

_publish(globals())

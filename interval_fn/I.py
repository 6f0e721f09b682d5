"""Interval arithmetic: OCaml's `Interval_base.I`, with the functions of IEEE 1788.

Every result is the tightest interval of doubles that holds the true one. A function returns the
class of its first interval argument. Any of them raises `TypeError` for an argument of the wrong
type; each docstring names its other errors.
"""

from typing import TypeAlias as _TypeAlias

from ._publish import publish as _publish

# Types
from ._operations.bare.record import Interval as _Interval
from ._operations.bare.arithmetic import (
    One as One,
    Two as Two,
    OneOrTwo as OneOrTwo,
)

# Constants
from ._operations.bare.making import (
    zero as zero,
    one as one,
    pi as pi,
    two_pi as two_pi,
    half_pi as half_pi,
    e as e,
    euler as euler,
    entire as entire,
)

# Making
from ._operations.bare.making import (
    v as v,
    singleton as singleton,
    of_int as of_int,
    of_mid_rad as of_mid_rad,
)

# Text
from ._operations.bare.text import (
    parse as parse,
    of_string as of_string,
    to_string as to_string,
    to_text as to_text,
    fmt as fmt,
    pr as pr,
)

# Tests
from ._operations.bare.relations import (
    compare_f as compare_f,
    belong as belong,
    is_singleton as is_singleton,
    is_bounded as is_bounded,
    is_entire as is_entire,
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
)

# Numbers of an interval
from ._operations.bare.measures import (
    low as low,
    high as high,
    mid as mid,
    rad as rad,
    mid_rad as mid_rad,
    width as width,
    width_high as width_high,
    width_low as width_low,
    mag as mag,
    mig as mig,
    dist as dist,
    dist_up as dist_up,
)

# Sets
from ._operations.bare.sets import (
    hull as hull,
    inter_exn as inter_exn,
    inter as inter,
    bisect as bisect,
)
from ._operations.bare.steps import (
    truncate as truncate,
)

# Functions of points
# <generated: I>
# Arithmetic
from ._operations.bare.arithmetic import (
    add as add,
    sub as sub,
    neg as neg,
    mul as mul,
    div as div,
    inv as inv,
    fma as fma,
)
from ._operations.bare.scalar import (
    add_f as add_f,
    f_add as f_add,
    sub_f as sub_f,
    f_sub as f_sub,
    mul_f as mul_f,
    f_mul as f_mul,
    div_f as div_f,
    f_div as f_div,
)

# Steps and corners
from ._operations.bare.arithmetic import (
    abs as abs,
)
from ._operations.bare.sets import (
    max as max,
    min as min,
)
from ._operations.bare.steps import (
    sgn as sgn,
    floor as floor,
    ceil as ceil,
    trunc as trunc,
    round_even as round_even,
    round_away as round_away,
    mod_f as mod_f,
)

# Powers and roots
from ._operations.bare.powers import (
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
)

# Exponentials and logarithms
from ._operations.bare.exponential import (
    exp as exp,
    exp2 as exp2,
    exp10 as exp10,
    expm1 as expm1,
    log as log,
    log2 as log2,
    log10 as log10,
    log1p as log1p,
)

# Angles
from ._operations.bare.angles import (
    sin as sin,
    cos as cos,
    tan as tan,
    cot as cot,
    sec as sec,
    csc as csc,
    sinpi as sinpi,
    cospi as cospi,
    tanpi as tanpi,
)
from ._operations.bare.inverse_angles import (
    asin as asin,
    acos as acos,
    atan as atan,
    acot as acot,
    asinpi as asinpi,
    acospi as acospi,
    atanpi as atanpi,
    atan2 as atan2,
)

# Hyperbolic functions
from ._operations.bare.hyperbolic import (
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
)

# Error functions
from ._operations.bare.special import (
    erf as erf,
    erfc as erfc,
)

# The gamma function
from ._operations.bare.gamma import (
    gamma as gamma,
    lgamma as lgamma,
    digamma as digamma,
    polygamma as polygamma,
)

# </generated>

# Their kin, whose answers depend on the intervals as a whole
from ._operations.bare.arithmetic import (
    invx as invx,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
)
from ._operations.bare.inverse_angles import (
    atan2mod as atan2mod,
)

# Reverse functions
from ._operations.bare.reverse import (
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
)

# Deprecated
from ._operations.bare.measures import (  # type: ignore[deprecated]
    size as size,
    size_high as size_high,
    size_low as size_low,
)

# Sequences of intervals, and OCaml's ordinary operators
from ._operations.bare import (
    Arr as Arr,
    U as U,
)

# Synonyms
t: _TypeAlias = _Interval
number: _TypeAlias = float
pp = pr_fmt = pp_fmt = pr
inf = low
sup = high
wid = width_up = diam = width_high
width_dw = width_low

_publish(globals())

"""Decorated intervals: the set-based flavour of IEEE 1788.

A decoration records whether every function along the way was defined and continuous on its
argument. Arithmetic never raises on a domain: it gives `empty` or lowers the decoration, and
`nai` propagates.
"""

from typing import TypeAlias as _TypeAlias

from ._decorated.record import Decorated as _Decorated
from ._publish import publish as _publish

# Types
from .I import (
    One as One,
    Two as Two,
    OneOrTwo as OneOrTwo,
)
from ._decorated.record import (
    Decoration as Decoration,
)
from ._decorated.overlap import (
    Overlap as Overlap,
)

# Constants
from ._decorated.making import (
    nai as nai,
    empty as empty,
    zero as zero,
    one as one,
    pi as pi,
    two_pi as two_pi,
    half_pi as half_pi,
    e as e,
    euler as euler,
    entire as entire,
)

# Making and taking apart
from ._decorated.making import (
    v as v,
    singleton as singleton,
    of_int as of_int,
    of_mid_rad as of_mid_rad,
    new_dec as new_dec,
    set_dec as set_dec,
    interval_part as interval_part,
    decoration_part as decoration_part,
)

# Text
from ._decorated.text import (
    parse as parse,
    to_text as to_text,
)

# Tests
from ._decorated.relations import (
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
)
from ._decorated.overlap import (
    overlap as overlap,
)

# Numbers of an interval
from ._decorated.measures import (
    inf as inf,
    sup as sup,
    mid as mid,
    rad as rad,
    mid_rad as mid_rad,
    wid as wid,
    mag as mag,
    mig as mig,
)

# Sets
from ._decorated.sets import (
    hull as hull,
    inter as inter,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
)

# Functions of points, extended to intervals
from ._decorated.functions import (
    sgn as sgn,
    floor as floor,
    ceil as ceil,
    trunc as trunc,
    round_even as round_even,
    round_away as round_away,
    max as max,
    min as min,
    abs as abs,
    add as add,
    sub as sub,
    neg as neg,
    mul as mul,
    div as div,
    inv as inv,
    fma as fma,
    pow_i as pow_i,
    sqr as sqr,
    sqrt as sqrt,
    hypot as hypot,
    add_f as add_f,
    f_add as f_add,
    sub_f as sub_f,
    f_sub as f_sub,
    mul_f as mul_f,
    f_mul as f_mul,
    div_f as div_f,
    f_div as f_div,
    exp as exp,
    exp2 as exp2,
    exp10 as exp10,
    expm1 as expm1,
    log as log,
    log2 as log2,
    log10 as log10,
    log1p as log1p,
    cbrt as cbrt,
    root_i as root_i,
    pow as pow,
    pow_f as pow_f,
    f_pow as f_pow,
    sin as sin,
    cos as cos,
    tan as tan,
    sinpi as sinpi,
    cospi as cospi,
    tanpi as tanpi,
    asin as asin,
    acos as acos,
    atan as atan,
    atan2 as atan2,
    asinpi as asinpi,
    acospi as acospi,
    atanpi as atanpi,
    sinh as sinh,
    cosh as cosh,
    tanh as tanh,
    asinh as asinh,
    acosh as acosh,
    atanh as atanh,
)

t: _TypeAlias = _Decorated
number: _TypeAlias = float

_publish(globals())

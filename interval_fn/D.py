"""Decorated intervals: the set-based flavour of IEEE 1788.

A decoration records whether every function along the way was defined and continuous on its
argument. Arithmetic never raises on a domain: it gives `empty` or lowers the decoration, and
`nai` propagates.
"""

from typing import TypeAlias as _TypeAlias

from ._operations.decorated import extension as _extend
from ._operations.decorated.record import Decorated as _Decorated
from ._publish import publish as _publish

# Types
from .I import (
    One as One,
    Two as Two,
    OneOrTwo as OneOrTwo,
)
from ._operations.entries.continuity import (
    Decoration as Decoration,
)
from ._operations.decorated.overlap import (
    Overlap as Overlap,
)

# Constants
from ._operations.decorated.making import (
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
from ._operations.decorated.making import (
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
from ._operations.decorated.text import (
    parse as parse,
    to_text as to_text,
)

# Tests
from ._operations.decorated.relations import (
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
from ._operations.decorated.overlap import (
    overlap as overlap,
)

# Numbers of an interval
from ._operations.decorated.measures import (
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
from ._operations.decorated.sets import (
    hull as hull,
    inter as inter,
    cancelminus as cancelminus,
    cancelplus as cancelplus,
)

# Reverse functions
from ._operations.decorated.reverse import (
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

# The rest of OCaml's `T`
from ._operations.decorated.ocaml import (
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
)

# Synonyms
t: _TypeAlias = _Decorated
number: _TypeAlias = float
pp = pr_fmt = pp_fmt = pr
width_up = diam = wid

# <generated: D>
add = _extend.of_two("add")
sub = _extend.of_two("sub")
neg = _extend.of_one("neg")
mul = _extend.of_two("mul")
div = _extend.of_two("div")
inv = _extend.of_one("inv")
fma = _extend.of_three("fma")
add_f = _extend.number_last("add_f")
f_add = _extend.number_first("f_add")
sub_f = _extend.number_last("sub_f")
f_sub = _extend.number_first("f_sub")
mul_f = _extend.number_last("mul_f")
f_mul = _extend.number_first("f_mul")
div_f = _extend.number_last("div_f")
f_div = _extend.number_first("f_div")
abs = _extend.of_one("abs")
max = _extend.of_two("max")
min = _extend.of_two("min")
sgn = _extend.of_one("sgn")
floor = _extend.of_one("floor")
ceil = _extend.of_one("ceil")
trunc = _extend.of_one("trunc")
round_even = _extend.of_one("round_even")
round_away = _extend.of_one("round_away")
mod_f = _extend.number_last("mod_f")
pow_i = _extend.with_int("pow_i")
sqr = _extend.of_one("sqr")
sqrt = _extend.of_one("sqrt")
rsqrt = _extend.of_one("rsqrt")
hypot = _extend.of_two("hypot")
cbrt = _extend.of_one("cbrt")
root_i = _extend.with_int("root_i")
pow = _extend.of_two("pow")
pow_f = _extend.number_last("pow_f")
f_pow = _extend.number_first("f_pow")
exp = _extend.of_one("exp")
exp2 = _extend.of_one("exp2")
exp10 = _extend.of_one("exp10")
expm1 = _extend.of_one("expm1")
log = _extend.of_one("log")
log2 = _extend.of_one("log2")
log10 = _extend.of_one("log10")
log1p = _extend.of_one("log1p")
sin = _extend.of_one("sin")
cos = _extend.of_one("cos")
tan = _extend.of_one("tan")
cot = _extend.of_one("cot")
sec = _extend.of_one("sec")
csc = _extend.of_one("csc")
sinpi = _extend.of_one("sinpi")
cospi = _extend.of_one("cospi")
tanpi = _extend.of_one("tanpi")
asin = _extend.of_one("asin")
acos = _extend.of_one("acos")
atan = _extend.of_one("atan")
acot = _extend.of_one("acot")
asinpi = _extend.of_one("asinpi")
acospi = _extend.of_one("acospi")
atanpi = _extend.of_one("atanpi")
atan2 = _extend.of_point("atan2")
sinh = _extend.of_one("sinh")
cosh = _extend.of_one("cosh")
tanh = _extend.of_one("tanh")
coth = _extend.of_one("coth")
sech = _extend.of_one("sech")
csch = _extend.of_one("csch")
asinh = _extend.of_one("asinh")
acosh = _extend.of_one("acosh")
atanh = _extend.of_one("atanh")
acoth = _extend.of_one("acoth")
erf = _extend.of_one("erf")
erfc = _extend.of_one("erfc")
gamma = _extend.of_one("gamma")
lgamma = _extend.of_one("lgamma")
digamma = _extend.of_one("digamma")
polygamma = _extend.int_first("polygamma")
# </generated>

_publish(globals())

"""Arrays of intervals, on NumPy: the extra `arrays`.

Each element of an answer is `I`'s, bit for bit. The functions broadcast, and take an `Interval` for
an array. Where `I` would raise for an element, they raise the same error, with the first such
index. Shapes that do not fit raise `InvalidArgument`.
"""

from typing import TypeAlias as _TypeAlias

from ._arrays import elementwise as _extend
from ._publish import publish as _publish

from ._arrays.record import (
    IntervalArray as IntervalArray,
)

# Making and leaving
from ._arrays.making import (
    v as v,
    singleton as singleton,
    of_mid_rad as of_mid_rad,
    of_string as of_string,
    of_list as of_list,
    split as split,
    get as get,
    to_list as to_list,
)

# Shape
from ._arrays.shapes import (
    reshape as reshape,
    transpose as transpose,
    concatenate as concatenate,
    stack as stack,
    where as where,
    diag as diag,
)

# Along an axis, or over all
from ._arrays.reductions import (
    sum as sum,
    mean as mean,
    amax as amax,
    amin as amin,
    hull_of as hull_of,
    prod as prod,
)
from ._arrays.norms import (
    norm as norm,
)
from ._arrays.sequences import (
    cumsum as cumsum,
    diff as diff,
    polyval as polyval,
)

# Matrices
from ._arrays.matrices import (
    dot as dot,
    matmul as matmul,
    outer as outer,
    trace as trace,
)
from ._arrays.linear.systems import (
    solve as solve,
    inverse as inverse,
)
from ._arrays.linear.least_squares import (
    lstsq as lstsq,
)
from ._arrays.linear.symmetric import (
    eigvalsh as eigvalsh,
    is_positive_definite as is_positive_definite,
)
from ._arrays.linear.determinants import (
    det as det,
)

# Any function
from ._arrays.mapping import (
    map as map,
)

# Elementwise
from ._arrays.elementwise import (
    inter as inter,
    clip as clip,
    belong as belong,
    compare_f as compare_f,
    mid_rad as mid_rad,
    dist_up as dist_up,
)

t: _TypeAlias = IntervalArray

# <generated: A>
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
width = _extend.of_one("width")
truncate = _extend.of_one("truncate")
hull = _extend.of_two("hull")
inter_exn = _extend.of_two("inter_exn")
dist = _extend.of_two("dist")
cancelminus = _extend.of_two("cancelminus")
cancelplus = _extend.of_two("cancelplus")
atan2mod = _extend.of_point("atan2mod")
inf = _extend.measure("inf")
sup = _extend.measure("sup")
low = _extend.measure("low")
high = _extend.measure("high")
mid = _extend.measure("mid")
rad = _extend.measure("rad")
mag = _extend.measure("mag")
mig = _extend.measure("mig")
wid = _extend.measure("wid")
diam = _extend.measure("diam")
width_up = _extend.measure("width_up")
width_dw = _extend.measure("width_dw")
width_high = _extend.measure("width_high")
width_low = _extend.measure("width_low")
is_singleton = _extend.test("is_singleton")
is_bounded = _extend.test("is_bounded")
is_entire = _extend.test("is_entire")
equal = _extend.relation("equal")
subset = _extend.relation("subset")
interior = _extend.relation("interior")
disjoint = _extend.relation("disjoint")
le = _extend.relation("le")
lt = _extend.relation("lt")
ge = _extend.relation("ge")
gt = _extend.relation("gt")
precedes = _extend.relation("precedes")
strict_precedes = _extend.relation("strict_precedes")
# </generated>

_publish(globals())

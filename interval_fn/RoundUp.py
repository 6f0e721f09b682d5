"""Functions from floats to a float, correctly rounded up. OCaml: `Interval_base.RoundUp`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._operations.entries import at_a_point as _at
from ._operations.rounding import (
    constants as _constants,
    directed as _both,
    directed_elementary as _elementary,
)
from ._operations.rounding.directed import up as _up
from ._publish import publish as _publish

zero = 0.0
one = 1.0
pi = _constants.PI[1]
two_pi = _constants.TWO_PI[1]
half_pi = _constants.HALF_PI[1]
e = euler = _constants.E[1]

float = _up(_both.float)
dist = _up(_both.dist)
add = _up(_both.add)
sub = _up(_both.sub)
mul = _up(_both.mul)
div = _up(_both.div)
sqr = _up(_both.sqr)
cbr = _up(_both.cbr)
pow_i = _up(_both.pow_i)
sqrt = _up(_both.sqrt)
hypot = _up(_both.hypot)

cbrt = _up(_elementary.cbrt)
root_i = _up(_elementary.root_i)
pow = _up(_elementary.pow)
atan2 = _up(_elementary.atan2)
polygamma = _up(_elementary.polygamma)

fsum = _up(_both.fsum)
dot = _up(_both.dot)
sum_abs = _up(_both.sum_abs)
sum_sqr = _up(_both.sum_sqr)

# <generated: RoundUp>
rsqrt = _up(_at("rsqrt"))
exp = _up(_at("exp"))
exp2 = _up(_at("exp2"))
exp10 = _up(_at("exp10"))
expm1 = _up(_at("expm1"))
log = _up(_at("log"))
log2 = _up(_at("log2"))
log10 = _up(_at("log10"))
log1p = _up(_at("log1p"))
sin = _up(_at("sin"))
cos = _up(_at("cos"))
tan = _up(_at("tan"))
cot = _up(_at("cot"))
sec = _up(_at("sec"))
csc = _up(_at("csc"))
sinpi = _up(_at("sinpi"))
cospi = _up(_at("cospi"))
tanpi = _up(_at("tanpi"))
asin = _up(_at("asin"))
acos = _up(_at("acos"))
atan = _up(_at("atan"))
acot = _up(_at("acot"))
asinpi = _up(_at("asinpi"))
acospi = _up(_at("acospi"))
atanpi = _up(_at("atanpi"))
sinh = _up(_at("sinh"))
cosh = _up(_at("cosh"))
tanh = _up(_at("tanh"))
coth = _up(_at("coth"))
sech = _up(_at("sech"))
csch = _up(_at("csch"))
asinh = _up(_at("asinh"))
acosh = _up(_at("acosh"))
atanh = _up(_at("atanh"))
acoth = _up(_at("acoth"))
erf = _up(_at("erf"))
erfc = _up(_at("erfc"))
gamma = _up(_at("gamma"))
lgamma = _up(_at("lgamma"))
digamma = _up(_at("digamma"))
# </generated>

_publish(globals())

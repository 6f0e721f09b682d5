"""Functions from floats to a float, correctly rounded down. OCaml: `Interval_base.RoundDown`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._operations.entries import at_a_point as _at
from ._operations.rounding import (
    constants as _constants,
    directed as _both,
    directed_elementary as _elementary,
)
from ._operations.rounding.directed import down as _down
from ._publish import publish as _publish

zero = 0.0
one = 1.0
pi = _constants.PI[0]
two_pi = _constants.TWO_PI[0]
half_pi = _constants.HALF_PI[0]
e = euler = _constants.E[0]

float = _down(_both.float)
dist = _down(_both.dist)
add = _down(_both.add)
sub = _down(_both.sub)
mul = _down(_both.mul)
div = _down(_both.div)
sqr = _down(_both.sqr)
cbr = _down(_both.cbr)
pow_i = _down(_both.pow_i)
sqrt = _down(_both.sqrt)
hypot = _down(_both.hypot)

cbrt = _down(_elementary.cbrt)
root_i = _down(_elementary.root_i)
pow = _down(_elementary.pow)
atan2 = _down(_elementary.atan2)
polygamma = _down(_elementary.polygamma)

fsum = _down(_both.fsum)
dot = _down(_both.dot)
sum_abs = _down(_both.sum_abs)
sum_sqr = _down(_both.sum_sqr)

# <generated: RoundDown>
rsqrt = _down(_at("rsqrt"))
exp = _down(_at("exp"))
exp2 = _down(_at("exp2"))
exp10 = _down(_at("exp10"))
expm1 = _down(_at("expm1"))
log = _down(_at("log"))
log2 = _down(_at("log2"))
log10 = _down(_at("log10"))
log1p = _down(_at("log1p"))
sin = _down(_at("sin"))
cos = _down(_at("cos"))
tan = _down(_at("tan"))
cot = _down(_at("cot"))
sec = _down(_at("sec"))
csc = _down(_at("csc"))
sinpi = _down(_at("sinpi"))
cospi = _down(_at("cospi"))
tanpi = _down(_at("tanpi"))
asin = _down(_at("asin"))
acos = _down(_at("acos"))
atan = _down(_at("atan"))
acot = _down(_at("acot"))
asinpi = _down(_at("asinpi"))
acospi = _down(_at("acospi"))
atanpi = _down(_at("atanpi"))
sinh = _down(_at("sinh"))
cosh = _down(_at("cosh"))
tanh = _down(_at("tanh"))
coth = _down(_at("coth"))
sech = _down(_at("sech"))
csch = _down(_at("csch"))
asinh = _down(_at("asinh"))
acosh = _down(_at("acosh"))
atanh = _down(_at("atanh"))
acoth = _down(_at("acoth"))
erf = _down(_at("erf"))
erfc = _down(_at("erfc"))
gamma = _down(_at("gamma"))
lgamma = _down(_at("lgamma"))
digamma = _down(_at("digamma"))
# </generated>

_publish(globals())

"""Functions from floats to a float, correctly rounded down. OCaml: `Interval_base.RoundDown`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._publish import publish as _publish
from ._rounding import (
    constants as _constants,
    directed as _both,
    directed_elementary as _elementary,
)
from ._rounding.directed import down as _down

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

exp = _down(_elementary.exp)
exp2 = _down(_elementary.exp2)
exp10 = _down(_elementary.exp10)
expm1 = _down(_elementary.expm1)
log = _down(_elementary.log)
log2 = _down(_elementary.log2)
log10 = _down(_elementary.log10)
log1p = _down(_elementary.log1p)
cbrt = _down(_elementary.cbrt)
root_i = _down(_elementary.root_i)
pow = _down(_elementary.pow)
sin = _down(_elementary.sin)
cos = _down(_elementary.cos)
tan = _down(_elementary.tan)
asin = _down(_elementary.asin)
acos = _down(_elementary.acos)
atan = _down(_elementary.atan)
atan2 = _down(_elementary.atan2)
sinpi = _down(_elementary.sinpi)
cospi = _down(_elementary.cospi)
tanpi = _down(_elementary.tanpi)
asinpi = _down(_elementary.asinpi)
acospi = _down(_elementary.acospi)
atanpi = _down(_elementary.atanpi)
sinh = _down(_elementary.sinh)
cosh = _down(_elementary.cosh)
tanh = _down(_elementary.tanh)
asinh = _down(_elementary.asinh)
acosh = _down(_elementary.acosh)
atanh = _down(_elementary.atanh)

_publish(globals())

"""Functions from floats to a float, correctly rounded up. OCaml: `Interval_base.RoundUp`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._publish import publish as _publish
from ._rounding import (
    constants as _constants,
    directed as _both,
    directed_elementary as _elementary,
)
from ._rounding.directed import up as _up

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

exp = _up(_elementary.exp)
exp2 = _up(_elementary.exp2)
exp10 = _up(_elementary.exp10)
expm1 = _up(_elementary.expm1)
log = _up(_elementary.log)
log2 = _up(_elementary.log2)
log10 = _up(_elementary.log10)
log1p = _up(_elementary.log1p)
cbrt = _up(_elementary.cbrt)
root_i = _up(_elementary.root_i)
pow = _up(_elementary.pow)
sin = _up(_elementary.sin)
cos = _up(_elementary.cos)
tan = _up(_elementary.tan)
asin = _up(_elementary.asin)
acos = _up(_elementary.acos)
atan = _up(_elementary.atan)
atan2 = _up(_elementary.atan2)
sinpi = _up(_elementary.sinpi)
cospi = _up(_elementary.cospi)
tanpi = _up(_elementary.tanpi)
asinpi = _up(_elementary.asinpi)
acospi = _up(_elementary.acospi)
atanpi = _up(_elementary.atanpi)
sinh = _up(_elementary.sinh)
cosh = _up(_elementary.cosh)
tanh = _up(_elementary.tanh)
asinh = _up(_elementary.asinh)
acosh = _up(_elementary.acosh)
atanh = _up(_elementary.atanh)

_publish(globals())

"""Functions from floats to a float, correctly rounded up. OCaml: `Interval.RoundUp`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._publish import publish as _publish
from ._rounding import constants as _constants, directed as _both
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

_publish(globals())

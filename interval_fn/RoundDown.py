"""Functions from floats to a float, correctly rounded down. OCaml: `Interval.RoundDown`.

Like OCaml's, they give IEEE 754's infinities and NaN instead of raising.
"""

from ._publish import publish as _publish
from ._rounding import constants as _constants, directed as _both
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

_publish(globals())

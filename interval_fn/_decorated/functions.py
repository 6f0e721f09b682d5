"""The functions of points, extended to decorated intervals. `continuity` has their rules."""

from .._bare import (
    angles,
    arithmetic,
    exponential,
    hyperbolic,
    inverse_angles,
    powers,
    scalar,
    sets,
    steps,
)
from .extension import number_first, number_last, of_one, of_point, of_three, of_two, with_int

sgn = of_one(steps.sgn)
floor = of_one(steps.floor)
ceil = of_one(steps.ceil)
trunc = of_one(steps.trunc)
round_even = of_one(steps.round_even)
round_away = of_one(steps.round_away)

max = of_two(sets.max)
min = of_two(sets.min)

abs = of_one(arithmetic.abs)
add = of_two(arithmetic.add)
sub = of_two(arithmetic.sub)
neg = of_one(arithmetic.neg)
mul = of_two(arithmetic.mul)
div = of_two(arithmetic.div)
inv = of_one(arithmetic.inv)
fma = of_three(arithmetic.fma)

add_f = number_last(scalar.add_f)
f_add = number_first(scalar.f_add)
sub_f = number_last(scalar.sub_f)
f_sub = number_first(scalar.f_sub)
mul_f = number_last(scalar.mul_f)
f_mul = number_first(scalar.f_mul)
div_f = number_last(scalar.div_f)
f_div = number_first(scalar.f_div)

pow_i = with_int(powers.pow_i)
sqr = of_one(powers.sqr)
sqrt = of_one(powers.sqrt)
hypot = of_two(powers.hypot)
cbrt = of_one(powers.cbrt)
root_i = with_int(powers.root_i)
pow = of_two(powers.pow)
pow_f = number_last(powers.pow_f)
f_pow = number_first(powers.f_pow)

exp = of_one(exponential.exp)
exp2 = of_one(exponential.exp2)
exp10 = of_one(exponential.exp10)
expm1 = of_one(exponential.expm1)
log = of_one(exponential.log)
log2 = of_one(exponential.log2)
log10 = of_one(exponential.log10)
log1p = of_one(exponential.log1p)

sin = of_one(angles.sin)
cos = of_one(angles.cos)
tan = of_one(angles.tan)
sinpi = of_one(angles.sinpi)
cospi = of_one(angles.cospi)
tanpi = of_one(angles.tanpi)

asin = of_one(inverse_angles.asin)
acos = of_one(inverse_angles.acos)
atan = of_one(inverse_angles.atan)
atan2 = of_point(inverse_angles.atan2)
asinpi = of_one(inverse_angles.asinpi)
acospi = of_one(inverse_angles.acospi)
atanpi = of_one(inverse_angles.atanpi)

sinh = of_one(hyperbolic.sinh)
cosh = of_one(hyperbolic.cosh)
tanh = of_one(hyperbolic.tanh)
asinh = of_one(hyperbolic.asinh)
acosh = of_one(hyperbolic.acosh)
atanh = of_one(hyperbolic.atanh)

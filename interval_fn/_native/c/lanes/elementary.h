/* The lanes of the elementary functions: the kernels and formulas of the numerics, on the arguments
 * that need no rule. A result that is exact, or too close to call, is left to the second pass. */
#pragma once

#include "../numerics/atan.h"
#include "../numerics/erf.h"
#include "../numerics/pow.h"
#include "../numerics/reciprocal.h"
#include "arithmetic.h"

/* For a result that is far from overflow and underflow. */
INLINE Interval usual_settle(bool is_safe, Estimate e)
{
    Interval pair = beside(e.hi, e.lo);
    double factor = only_if(is_safe & (fabs(e.lo) > bound_of(e)), power_of_two(e.scale));
    return (Interval){pair.low * factor, pair.high * factor};
}

/* Both roundings of `formula` at x. Where the `condition` fails, it runs on a harmless argument,
 * since a kernel finds its row of a table from that. */
#define AT(name, condition, harmless, formula)          \
    INLINE Interval name##_point(double x)              \
    {                                                   \
        bool is_safe = condition;                       \
        x = chosen(is_safe, x, harmless);               \
        return usual_settle(is_safe, formula);          \
    }

#define SIZE(low, high) is_between(fabs(x), low, high)
#define MODERATE is_between(x, 0x1p-500, 0x1p500)
#define INSIDE_UNIT SIZE(0x1p-27, 1 - 0x1p-53)

#define RISES(name, ...)                                                                               \
    AT(name, __VA_ARGS__) LANE(name)                                                                   \
    {                                                                                                  \
        return (Interval){name##_point(a.low).low, name##_point(a.high).high};                         \
    }
#define FALLS(name, ...)                                                                               \
    AT(name, __VA_ARGS__) LANE(name)                                                                   \
    {                                                                                                  \
        return (Interval){name##_point(a.high).low, name##_point(a.low).high};                         \
    }

INLINE Estimate usual_exp(Estimate e) { return from_inexact(exp_kernel(value_of(e)), e.error); }
INLINE Estimate usual_root(double x, double n)
{
    return usual_exp(quotient_of(log_kernel(dd(x), 0), exactly(n)));
}

RISES(exp, SIZE(0x1p-54, 690), 1, exp_kernel(dd(x)))
RISES(exp2, SIZE(0x1p-54, 990), 1, from_inexact(exp_kernel(dd_mul(LN2, dd(x))), BASE_ERROR(x)))
RISES(exp10, SIZE(0x1p-54, 299), 1, from_inexact(exp_kernel(dd_mul(LN10, dd(x))), BASE_ERROR(x)))
RISES(expm1, SIZE(0x1p-10, 38), 1, expm1_usual(x))
RISES(log, MODERATE, 1, log_kernel(dd(x), 0))
RISES(log2, MODERATE, 1, times(log_kernel(dd(x), 0), INVERSE_LN2))
RISES(log10, MODERATE, 1, times(log_kernel(dd(x), 0), INVERSE_LN10))
RISES(log1p, SIZE(0x1p-21, 0x1p500) & (x > -1), 1, log_kernel(two_sum(1, x), 0))
RISES(cbrt, SIZE(0x1p-500, 0x1p500), 1, with_sign_of(x, usual_root(fabs(x), 3)))
FALLS(rsqrt, MODERATE, 1, rsqrt_usual(x))
RISES(atan, SIZE(0x1p-27, 0x1p50), 1, arctangent(x))
RISES(asin, INSIDE_UNIT, 0.5, arcsine(x))
FALLS(acos, INSIDE_UNIT, 0.5, arccosine(x))
RISES(atanpi, SIZE(0x1p-27, 0x1p50), 1, times(arctangent(x), INVERSE_PI))
RISES(asinpi, INSIDE_UNIT, 0.5, times(arcsine(x), INVERSE_PI))
FALLS(acospi, INSIDE_UNIT, 0.5, times(arccosine(x), INVERSE_PI))
RISES(sinh, SIZE(0x1p-10, 40), 1, with_sign_of(x, sinh_from(expm1_usual(fabs(x)))))
RISES(tanh, SIZE(0x1p-10, 19), 1, with_sign_of(x, tanh_from(expm1_usual(2 * fabs(x)))))
RISES(asinh, SIZE(0x1p-27, 0x1p60), 1, with_sign_of(x, log_of_usual_sum(fabs(x), 1)))
RISES(acosh, is_between(x, 1 + 0x1p-52, 0x1p60), 2, log_of_usual_sum(x, -1))
RISES(atanh, INSIDE_UNIT, 0.5, half_log_of_ratio(1, x))
RISES(erf, SIZE(0.125, 6), 1, erf_beyond(x))

AT(cosh, SIZE(0x1p-10, 40), 1, cosh_usual(x))

/* The range of a function that is monotonic on each side of 0, from its roundings at the ends. */
INLINE Interval off_zero(Interval a, Interval p, Interval q)
{
    bool is_safe = ((a.low > 0) | (a.high < 0)) & (p.low <= p.high) & (q.low <= q.high);
    return (Interval){only_if(is_safe, smaller(p.low, q.low)), larger(p.high, q.high)};
}

LANE(cosh) { return off_zero(a, cosh_point(a.low), cosh_point(a.high)); }

/* x^n for a whole n. */
INLINE Interval power_point(double x, double n)
{
    bool is_safe = SIZE(0x1p-500, 0x1p500) & (fabs(n) < 0x1p20);
    int64_t whole;
    n = nearest(chosen(is_safe, n, 1), &whole);
    Estimate exponent = times_double(log_kernel(dd(chosen(is_safe, fabs(x), 1)), 0), n);
    is_safe &= is_between(fabs(exponent.hi), 0x1p-54, 690);
    return usual_settle(is_safe, with_sign_of(chosen(whole & 1, x, 1), usual_exp(exponent)));
}

LANE(pow_i) { return off_zero(a, power_point(a.low, b.low), power_point(a.high, b.low)); }

/* The errors are as in hypot_at. */
INLINE Interval hypot_point(bool is_safe, double x, double y)
{
    Double2 root = dd_sqrt(dd_add(two_product(x, x), two_product(y, y)));
    return usual_settle(is_safe, estimate(root, 0x1p-97 * root.hi));
}

LANE(hypot)
{
    Interval x = magnitudes(a), y = magnitudes(b);
    return (Interval){hypot_point(are_usual(a, b), x.low, y.low).low, hypot_point(true, x.high, y.high).high};
}

/* An interval that is within reach of the quick reduction, and clear of underflow. */
INLINE bool is_usual_angle(Interval a)
{
    return is_between(fabs(a.low), 0x1p-27, LARGEST_ANGLE) & is_between(fabs(a.high), 0x1p-27, LARGEST_ANGLE);
}

INLINE Angle usual_angle(bool half_turns, bool cosine, double x)
{
    Angle t = half_turns ? from_half_turns(x) : from_radians(x);
    return cosine ? plus_quarter(t) : t;
}

INLINE Interval usual_wave(bool half_turns, bool cosine, Interval a)
{
    bool is_safe = is_usual_angle(a);
    Angle from = usual_angle(half_turns, cosine, chosen(is_safe, a.low, 1));
    Angle to = usual_angle(half_turns, cosine, chosen(is_safe, a.high, 1));
    Interval p = usual_settle(is_safe, sine_kernel(from)), q = usual_settle(is_safe, sine_kernel(to));
    Interval range = wave_between(from, to, p, q);
    return (Interval){only_if((p.low <= p.high) & (q.low <= q.high), range.low), range.high};
}

INLINE Interval usual_tangents(bool half_turns, Interval a)
{
    bool is_safe = is_usual_angle(a);
    Angle from = usual_angle(half_turns, false, chosen(is_safe, a.low, 1));
    Angle to = usual_angle(half_turns, false, chosen(is_safe, a.high, 1));
    is_safe &= !passes(quarter_turns(from), quarter_turns(to), 1, 2);
    return (Interval){usual_settle(is_safe, usual_tangent(from)).low,
                      usual_settle(is_safe, usual_tangent(to)).high};
}

LANE(sin) { return usual_wave(false, false, a); }
LANE(cos) { return usual_wave(false, true, a); }
LANE(tan) { return usual_tangents(false, a); }
LANE(sinpi) { return usual_wave(true, false, a); }
LANE(cospi) { return usual_wave(true, true, a); }
LANE(tanpi) { return usual_tangents(true, a); }

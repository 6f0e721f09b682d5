/* The reciprocals of the circular and hyperbolic functions and of the square root, and acoth. */
#pragma once

#include "hyperbolic.h"
#include "sin.h"

/* 1 / e, where a rule's answer can only be next to 1 or -1, within 2^-54 of it. */
INLINE Estimate reciprocal(Estimate e)
{
    if (e.error == 0)
        return by_rule(e.hi, -e.lo);
    Estimate inverse = quotient_of(exactly(1), e);
    inverse.scale = -e.scale;
    return inverse;
}

/* (1 + c t^2 + d) / x, where t is x or 1 / x, |t| < 2^-27, |c| <= 1/3 and |d| < t^4.
 *
 * A quotient of doubles is a double, or is 2^-107 of itself away from any. Otherwise the quotient
 * costs 2^-101, and the three roundings of the second term 2^-107. */
COLD Estimate near_inverse(double x, double c, double t)
{
    double size = fabs(x);
    if (size == 0 || size == INF)
        return exactly(1 / x);
    Interval inverse = div_at(1, size);
    if (inverse.low == inverse.high)
        return with_sign_of(x, by_rule(inverse.low, c));
    if (fabs(t) < VANISHES)
        return with_sign_of(x, by_rule(inverse.low, 1));
    Double2 lead = dd_div(dd(1), dd(x));
    return estimate(dd_add(lead, dd(c * t * t * lead.hi)), 0x1p-98 * inverse.high);
}

typedef enum { COT, SEC, CSC } Ratio;

/* `t` is x reduced, plus a quarter turn for the secant. */
INLINE Estimate ratio_at(Ratio ratio, double x, Angle t)
{
    if (ratio != SEC && fabs(x) < SQUARE_VANISHES)
        return near_inverse(x, ratio == COT ? -1.0 / 3 : 1.0 / 6, x);
    return ratio == COT ? quotient_of(sine_kernel(plus_quarter(t)), sine_kernel(t))
                        : reciprocal(sine(false, x, t));
}

LOCAL Estimate cot_at(double x) { return ratio_at(COT, x, reduce(false, x)); }
LOCAL Estimate sec_at(double x) { return ratio_at(SEC, x, plus_quarter(reduce(false, x))); }
LOCAL Estimate csc_at(double x) { return ratio_at(CSC, x, reduce(false, x)); }

/* The poles are at the even quarter turns of the angle, and the extrema at the odd ones. */
INLINE Outcome between_poles(Ratio ratio, Interval a, Interval *out)
{
    if (!(a.high - a.low <= 7))
        return answer(PARTIAL, out, -INF, INF);
    bool mirrored = ratio != SEC && a.high == 0;
    if (mirrored && a.low == 0)
        return UNDEFINED;
    a = mirrored ? (Interval){0, -a.low} : (Interval){a.low + 0.0, a.high};
    Angle from, to;
    reduce_ends(false, &a, &from, &to);
    if (ratio == SEC) {
        from = plus_quarter(from);
        to = plus_quarter(to);
    }
    Interval p = settle(ratio_at(ratio, a.low, from)), q = settle(ratio_at(ratio, a.high, to));
    int64_t first = quarter_turns(from), last = quarter_turns(to);
    if (!is_known(p) || !is_known(q))
        return UNDECIDED;
    if (passes(first, last, 0, 2))
        return answer(PARTIAL, out, -INF, INF);
    Interval range = {ratio != COT && passes(first, last, 1, 4) ? 1 : smaller(p.low, q.low),
                      ratio != COT && passes(first, last, 3, 4) ? -1 : larger(p.high, q.high)};
    *out = mirrored ? negated(range) : range;
    return ratio != SEC && a.low == 0 ? PARTIAL : SMOOTH;
}

UNARY(cot) { return between_poles(COT, a, out); }
UNARY(sec) { return between_poles(SEC, a, out); }
UNARY(csc) { return between_poles(CSC, a, out); }

LOCAL Estimate coth_at(double x)
{
    return fabs(x) < SQUARE_VANISHES ? near_inverse(x, 1.0 / 3, x) : reciprocal(tanh_at(x));
}

LOCAL Estimate sech_at(double x)
{
    return fabs(x) > 750 ? saturated(false, isinf(x)) : reciprocal(cosh_at(x));
}

LOCAL Estimate csch_at(double x)
{
    if (fabs(x) > 750)
        return with_sign_of(x, saturated(false, isinf(x)));
    return fabs(x) < SQUARE_VANISHES ? near_inverse(x, -1.0 / 6, x) : reciprocal(sinh_at(x));
}

LOCAL Estimate acoth_at(double x)
{
    if (fabs(x) > 1 / SQUARE_VANISHES)
        return near_inverse(x, 1.0 / 3, 1 / x);
    if (fabs(x) <= 1)
        return exactly(x * INF);
    return half_log_of_ratio(x, 1);
}

/* For x within 2^+-600. The root and the quotient are good to 2^-102 and 2^-101. */
INLINE Estimate rsqrt_usual(double x)
{
    Double2 value = dd_div(dd(1), dd_sqrt(dd(x)));
    return estimate(value, 0x1p-98 * value.hi);
}

LOCAL Estimate rsqrt_at(double x)
{
    if (x == 0 || x == INF)
        return exactly(x == 0 ? INF : 0);
    int exponent;
    double m = mantissa_of(x, &exponent);
    m *= 1 + (exponent & 1);
    Estimate e = m == 1 ? exactly(1) : rsqrt_usual(m);
    e.scale = -(exponent >> 1);
    return e;
}

LOCAL Interval coth_pair(double x, UNUSED double n) { return settle(coth_at(fabs(x))); }
LOCAL Interval csch_pair(double x, UNUSED double n) { return settle(csch_at(fabs(x))); }

UNARY(coth) { return like_power(coth_pair, a, -1, out); }
UNARY(csch) { return like_power(csch_pair, a, -1, out); }
UNARY(sech) { return monotonic(sech_at, (Domain)REALS, true, magnitudes(a), out); }
FALLING(rsqrt, POSITIVE)

UNARY(acoth)
{
    if (a.low < -1 && a.high > 1)
        return answer(PARTIAL, out, -INF, INF);
    bool left = a.low < -1;
    Outcome outcome = monotonic(acoth_at, (Domain){1, INF, true}, true, left ? negated(a) : a, out);
    if (left && outcome >= PARTIAL)
        *out = negated(*out);
    return outcome;
}

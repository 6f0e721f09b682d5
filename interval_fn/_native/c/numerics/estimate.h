/* What a kernel gives, and how that becomes a rounding.
 *
 * Each kernel's comment derives its worst error, and the bound in the code is about four times that
 * or more. proofs/check.py proves from this source that the error is under half of the bound. The
 * other half covers the rounding of a bound's own arithmetic where estimates are combined.
 * Series coefficients are
 * Taylor's, so a truncation error is about the first term left out. */
#pragma once

#include "algebraic.h"
#include "tables.h"

/* Below these, x^2 / 2 is less than half the gap next to 1, and so is x. */
static const double SQUARE_VANISHES = 0x1p-27, VANISHES = 0x1p-54;

INLINE Estimate estimate(Double2 value, double error) { return (Estimate){value.hi, value.lo, error, 0}; }
INLINE Double2 value_of(Estimate e) { return (Double2){e.hi, e.lo}; }

/* A result known by rule: less than an ulp from x, on the side of the sign of `side`. */
INLINE Estimate by_rule(double x, double side) { return (Estimate){x, side, 0, 0}; }
INLINE Estimate exactly(double x) { return by_rule(x, 0); }

/* A result beyond one end of the positive doubles, or the limit at that end. */
INLINE Estimate saturated(bool grows, bool limit)
{
    return limit ? exactly(grows ? INF : 0) : grows ? by_rule(DBL_MAX, 1) : by_rule(TINY, -1);
}

INLINE Interval settle(Estimate e) { return scaled(decide(value_of(e), bound_of(e)), e.scale); }

INLINE Estimate with_sign_of(double x, Estimate e)
{
    double sign = copysign(1, x);
    return (Estimate){e.hi * sign, e.lo * sign, e.error, e.scale};
}

/* Times a positive constant. The product and the constant add 2^-101.9. */
INLINE Estimate times(Estimate e, Double2 constant)
{
    Double2 product = dd_mul(value_of(e), constant);
    return estimate(product, mul_add(e.error, constant.hi, 0x1p-99 * fabs(product.hi)));
}

/* For estimates of scale 0, where the divisor's error is far below it. The errors carry through
 * the quotient, which adds 2^-101. */
INLINE Estimate quotient_of(Estimate top, Estimate bottom)
{
    Double2 quotient = dd_div(value_of(top), value_of(bottom));
    double size = fabs(quotient.hi);
    return estimate(quotient, mul_add(size, bottom.error, top.error) * fabs(1 / bottom.hi) + 0x1p-98 * size);
}

/* c x (1 + d), for 0 < |x| < 2^-60 and |d| < 2^-117, clear of underflow. */
INLINE Estimate tiny_times(double x, Double2 constant)
{
    int exponent;
    Estimate product = times(exactly(mantissa_of(fabs(x), &exponent)), constant);
    product.scale = exponent;
    return with_sign_of(x, product);
}

/* lead + rest, where |rest| < 2^-9 |lead| and the rest is good to 2^-71 of itself.
 *
 * At a power of two, a series lands far closer to a double than 2^-71 of the whole: exp(2^-52) is
 * one. So the error is kept in proportion to the rest. The one rounding here is at most 1.01u of
 * the low part, and cannot change its sign. */
INLINE Estimate lead_plus(double lead, Double2 rest)
{
    Double2 sum = fast_two_sum(lead, rest.hi);
    sum = fast_two_sum(sum.hi, sum.lo + rest.lo);
    return estimate(sum, 0x1p-69 * fabs(rest.hi) + 0x1p-50 * fabs(sum.lo));
}

/* lead + half x^2 + tail, for half = +-1/2 and a tail below 2^-21.5 of the second term.
 * The tail has at most eight errors of u, its sum included: 2^-71.5 of that term. */
INLINE Estimate series(double lead, double half, double x, double tail)
{
    Double2 second = dd_scale(two_product(x, x), half);
    return lead_plus(lead, fast_two_sum(second.hi, second.lo + tail));
}

/* cosh x for sign = 1 and cos x for sign = -1, where |x| < 2^-10. */
INLINE Estimate near_crest(double sign, double x)
{
    if (fabs(x) < SQUARE_VANISHES)
        return by_rule(1, sign * fabs(x));
    double s = sign * x * x;
    return series(1, sign / 2, x, s * s * (1.0 / 24 + s * (1.0 / 720 + s / 40320)));
}

/* The integer nearest to x, for |x| < 2^51, as a double and in `n`. */
INLINE double nearest(double x, int64_t *n)
{
    double shifted = x + 0x1.8p52;
    *n = (int64_t)(to_bits(shifted) - to_bits(0x1.8p52));
    return shifted - 0x1.8p52;
}

typedef struct {
    double low, high;
    bool is_open;
} Domain;

/* The range of a monotonic function over the part of `a` in its domain. */
INLINE Outcome monotonic(Estimate (*f)(double), Domain domain, bool falls, Interval a, Interval *out)
{
    Outcome outcome = SMOOTH;
    if (!LIKELY(a.low > domain.low && a.high < domain.high)) {
        if (domain.is_open ? a.high <= domain.low || a.low >= domain.high
                           : a.high < domain.low || a.low > domain.high)
            return UNDEFINED;
        bool touches = a.low == domain.low || (a.high == domain.high && a.high < INF);
        if ((domain.is_open && touches) || a.low < domain.low || a.high > domain.high)
            outcome = PARTIAL;
        a = (Interval){larger(a.low, domain.low), smaller(a.high, domain.high)};
    }
    Estimate least = f(falls ? a.high : a.low), most = f(falls ? a.low : a.high);
    return from_ends(outcome, out, settle(least), settle(most));
}

#define REALS {-INF, INF, false}
#define POSITIVE {0, INF, true}
#define UNIT {-1, 1, false}
#define MONOTONIC(name, falls, ...) \
    UNARY(name) { return monotonic(name##_at, (Domain)__VA_ARGS__, falls, a, out); }
#define RISING(name, ...) MONOTONIC(name, false, __VA_ARGS__)
#define FALLING(name, ...) MONOTONIC(name, true, __VA_ARGS__)

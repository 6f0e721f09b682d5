/* The exponential kernel, and exp, exp2, exp10 and expm1. */
#pragma once

#include "estimate.h"

/* e^r - 1 for |r| <= ln 2 / 512 = 2^-9.52, not normalised.
 *
 * r + r^2 / 2 is exact. The tail, below r^3 / 6 = 2^-31.1, has seven errors of u: the square,
 * two products, the coefficient, two sums, and its own addition. Truncation costs 2^-91.
 * In all 2^-52.7 r^3 + 2^-103.4 r, which is under 2^-81.3, and under 2^-71.8 of the result. */
INLINE Double2 expm1_reduced(Double2 r)
{
    Double2 square = two_product(r.hi, r.hi), head = fast_two_sum(r.hi, square.hi / 2);
    double high_terms = mul_add(square.hi, 1.0 / 5040, mul_add(r.hi, 1.0 / 720, 1.0 / 120));
    double factor = mul_add(square.hi, high_terms, mul_add(r.hi, 1.0 / 24, 1.0 / 6));
    double low_parts = mul_add(r.lo, head.hi, r.lo) + mul_add(square.lo, 0.5, head.lo);
    return (Double2){head.hi, mul_add(square.hi * r.hi, factor, low_parts)};
}

INLINE Double2 expm1_small(Double2 x)
{
    Double2 sum = expm1_reduced(x);
    return fast_two_sum(sum.hi, sum.lo);
}

/* e^x for |x| <= 750, as 2^(k / 256) e^r.
 *
 * |k| < 2^19 and the step's first part has 34 bits, so x - k step is exact. The second part is
 * below 2^-43, and it, its product and its sum are off by 2.5 2^-96 k: 2^-86.1 |x|.
 * The tail meets three more errors of u below (product, sum, and the dropped lo lo), which brings
 * expm1_reduced's 2^-81.3 to 2^-80.8. Both figures are relative. */
INLINE Estimate exp_kernel(Double2 x)
{
    int64_t k;
    double steps = nearest(x.hi * (256 * INVERSE_LN2.hi), &k);
    Double2 r = two_sum(mul_add(-steps, EXP_STEP.hi, x.hi), mul_add(-steps, EXP_STEP.lo, x.lo));
    Double2 p = expm1_reduced(r), t = EXP_TABLE[k & 255];
    Double2 product = two_product(t.hi, p.hi), sum = fast_two_sum(t.hi, product.hi);
    double low_parts = sum.lo + (product.lo + mul_add(t.lo, p.hi, t.lo));
    sum = fast_two_sum(sum.hi, mul_add(t.hi, p.lo, low_parts));
    return (Estimate){sum.hi, sum.lo, t.hi * mul_add(fabs(x.hi), 0x1p-84, 0x1p-78), (int)(k >> 8)};
}

/* For |scale| < 900. */
INLINE Estimate unscaled(Estimate e)
{
    double factor = power_of_two(e.scale);
    return estimate(dd_scale(value_of(e), factor), e.error * factor);
}

/* For an estimate of e^x, where x itself is off by `error`, which is small beside x and beside 1. */
INLINE Estimate from_inexact(Estimate e, double error)
{
    e.error += error * e.hi;
    return e;
}

/* e^x, where x is finite and is off by `error`. */
INLINE Estimate exp_of(Double2 x, double error)
{
    double size = fabs(x.hi);
    if (!LIKELY(size <= 750))
        return saturated(x.hi > 0, false);
    if (!LIKELY(size >= VANISHES))
        return by_rule(1, x.hi);
    return from_inexact(LIKELY(size >= 0x1p-10) ? exp_kernel(x) : lead_plus(1, expm1_small(x)), error);
}

LOCAL Estimate exp_at(double x) { return isinf(x) ? saturated(x > 0, true) : exp_of(dd(x), 0); }

/* The product and the constant are off by 2^-101.9 of the argument. */
#define BASE_ERROR(x) (0x1p-98 * fabs(x))

INLINE Estimate exp_in_base(Double2 log_of_base, double x)
{
    if (!LIKELY(fabs(x) <= 1100))
        return saturated(x > 0, isinf(x));
    if (!LIKELY(fabs(x) >= VANISHES / 4))
        return by_rule(1, x);
    return exp_of(dd_mul(log_of_base, dd(x)), BASE_ERROR(x));
}

LOCAL Estimate exp2_at(double x)
{
    return fabs(x) <= 1100 && x == (int)x ? (Estimate){1, 0, 0, (int)x} : exp_in_base(LN2, x);
}

LOCAL Estimate exp10_at(double x)
{
    return fabs(x - 11) <= 11 && x == (int)x ? exactly(TENS[(int)x]) : exp_in_base(LN10, x);
}

/* For |x| <= 80. */
INLINE Estimate expm1_usual(double x)
{
    Estimate e = unscaled(exp_kernel(dd(x)));
    return estimate(dd_add(value_of(e), dd(-1)), e.error + 0x1p-101 * (1 + e.hi));
}

LOCAL Estimate expm1_at(double x)
{
    double size = fabs(x);
    if (size < 0x1p-10) {
        if (size < VANISHES)
            return by_rule(x, size);
        if (size < 0x1p-21)
            return series(x, 0.5, x, x * x * x * (1.0 / 6 + x * (1.0 / 24 + x / 120)));
        return estimate(expm1_small(dd(x)), size * mul_add(0x1p-50, x * x, 0x1p-100));
    }
    if (x < -38)
        return by_rule(-1, x > -INF);
    if (x > 80) /* The 1 is 2^-115 of the result. */
        return exp_at(x);
    return expm1_usual(x);
}

RISING(exp, REALS)
RISING(exp2, REALS)
RISING(exp10, REALS)
RISING(expm1, REALS)

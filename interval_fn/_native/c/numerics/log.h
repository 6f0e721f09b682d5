/* The logarithm kernel, and log, log2, log10 and log1p. */
#pragma once

#include "estimate.h"

/* ln(x 2^shift) for 2^-1000 < x < 2^1000, as e ln 2 - ln c + ln(1 + r), where x = m 2^e and r = m c - 1.
 *
 * |r| <= 1 / 724 = 2^-9.5. For a double x it is exact, and a low part costs 2^-105 unless c = 1.
 * The first parts of e ln 2 and ln c are multiples of 2^-42, so their sum is exact, and so is
 * r - r^2 / 2. The tail, below r^3 / 3 = 2^-30.08, has seven errors of u, as in expm1_reduced:
 * 2^-80.27. Truncation costs 2^-88.7. Next to x = 1, where |r| <= 2^-10 and the result is no
 * smaller than r, the tail's error is 2^-71.7 of the result. The second parts of e ln 2 and ln c
 * add 5 2^-96 (|e| + 1), which is 2^-91.2 of the result where e is not 0. */
INLINE Estimate log_kernel(Double2 x, int shift)
{
    int e = (int)((int64_t)(to_bits(x.hi) - to_bits(362.0 / 512)) >> 52);
    Double2 m = dd_scale(x, power_of_two(-e));
    int64_t row;
    nearest(m.hi * 512 - 362, &row);
    double c = LOG_TABLE[row].inverse, octaves = e + shift;

    Double2 product = two_product(m.hi, c);
    Double2 r = two_sum(product.hi - 1, mul_add(m.lo, c, product.lo));
    Double2 square = two_product(r.hi, r.hi), head = fast_two_sum(r.hi, square.hi / -2);
    double high_terms = mul_add(square.hi, mul_add(r.hi, -1.0 / 8, 1.0 / 7), mul_add(r.hi, -1.0 / 6, 0.2));
    double factor = mul_add(square.hi, high_terms, mul_add(r.hi, -0.25, 1.0 / 3));

    Double2 sum = fast_two_sum(mul_add(octaves, LOG_STEP.hi, LOG_TABLE[row].hi), head.hi);
    double low_parts = mul_add(r.lo, square.hi - r.hi, r.lo) + mul_add(square.lo, -0.5, head.lo);
    low_parts += sum.lo + mul_add(octaves, LOG_STEP.lo, LOG_TABLE[row].lo);
    sum = fast_two_sum(sum.hi, mul_add(square.hi * r.hi, factor, low_parts));
    double size = fabs(sum.hi);
    return estimate(sum, mul_add(size, 0x1p-89, smaller(0x1p-78, 0x1p-69 * size)));
}

/* The same for any finite x > 0. */
INLINE Estimate logarithm_of(Double2 x, int shift)
{
    if (!LIKELY(x.hi > 0x1p-1000 && x.hi < 0x1p1000)) {
        int toward_one = x.hi < 1 ? 100 : -100;
        x = dd_scale(x, power_of_two(toward_one));
        shift -= toward_one;
    }
    return log_kernel(x, shift);
}

/* For |x| < 2^-21. */
INLINE Estimate log1p_small(double x)
{
    if (fabs(x) < VANISHES)
        return by_rule(x, -fabs(x));
    return series(x, -0.5, x, x * x * x * (1.0 / 3 + x * (-0.25 + x / 5)));
}

INLINE bool is_log_limit(double x) { return !LIKELY(x > 0 && x < INF); }
INLINE Estimate log_limit(double x) { return exactly(x > 0 ? INF : -INF); }

LOCAL Estimate log_at(double x)
{
    if (is_log_limit(x))
        return log_limit(x);
    return LIKELY(fabs(x - 1) >= 0x1p-21) ? logarithm_of(dd(x), 0) : log1p_small(x - 1);
}

LOCAL Estimate log1p_at(double x)
{
    if (is_log_limit(x + 1))
        return log_limit(x + 1);
    return LIKELY(fabs(x) >= 0x1p-21) ? logarithm_of(two_sum(1, x), 0) : log1p_small(x);
}

LOCAL Estimate log2_at(double x)
{
    if (is_log_limit(x))
        return log_limit(x);
    int exponent;
    return mantissa_of(x, &exponent) == 1 ? exactly(exponent) : times(logarithm_of(dd(x), 0), INVERSE_LN2);
}

LOCAL Estimate log10_at(double x)
{
    if (is_log_limit(x))
        return log_limit(x);
    Estimate e = times(logarithm_of(dd(x), 0), INVERSE_LN10);
    int n = (int)e.hi;
    return e.hi == n && n >= 0 && n <= 22 && x == TENS[n] ? exactly(n) : e;
}

RISING(log, POSITIVE)
RISING(log2, POSITIVE)
RISING(log10, POSITIVE)
RISING(log1p, {-1, INF, true})

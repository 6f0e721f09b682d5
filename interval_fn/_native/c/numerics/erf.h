/* The error functions. From 1/8 on, erfc x is e^(-x^2) times a smooth factor from a table. */
#pragma once

#include "exp.h"

/* A Taylor polynomial from the table, at a normalised h. It is positive.
 *
 * Each term is under 2^-5.8 of the one before. The tail, from h^5 on, is below 2^-29.4 of the
 * result and has four errors of u: 2^-80.4. The first five terms are summed in double-double
 * arithmetic, to 2^-100, and truncation costs 2^-82. */
INLINE Estimate erf_kernel(const ErfRow *row, Double2 h)
{
    Double2 sum = dd(row->tail[8]);
    UNROLLED
    for (int i = 7; i >= 0; i--)
        sum.hi = mul_add(sum.hi, h.hi, row->tail[i]);
    UNROLLED
    for (int i = 4; i >= 0; i--) {
        Double2 product = two_product(sum.hi, h.hi), head = fast_two_sum(row->head[i].hi, product.hi);
        double low_parts = head.lo + (mul_add(sum.hi, h.lo, product.lo) + row->head[i].lo);
        sum = (Double2){head.hi, mul_add(sum.lo, h.hi, low_parts)};
    }
    sum = fast_two_sum(sum.hi, sum.lo);
    return estimate(sum, 0x1p-77 * sum.hi);
}

/* For 2^-60 <= |x| < 1/8: x times a series in x^2. */
INLINE Estimate erf_near_zero(double x)
{
    return with_sign_of(x, times(erf_kernel(&ERF_SERIES, two_product(x, x)), dd(fabs(x))));
}

/* For 1/8 <= x <= 27.25. The rows divide each binade of x + 1 into 32. The node is within 1/64 of
 * x + 1 from x, so the difference is exact. The product adds 2^-102. */
INLINE Estimate erfc_beyond(double x)
{
    uint64_t cell = to_bits(x + 1) >> 47;
    double node = from_bits(cell << 47 | 1ULL << 46) - 1;
    Estimate factor = erf_kernel(&ERFC_TABLE[cell - (to_bits(1.125) >> 47)], dd(x - node));
    Estimate bell = exp_kernel(two_product(x, -x)), product = times(bell, value_of(factor));
    return (Estimate){product.hi, product.lo, mul_add(bell.hi, factor.error, product.error), bell.scale};
}

/* The difference adds 2^-104 of its terms. */
INLINE Estimate minus_from(double whole, Estimate e)
{
    return estimate(dd_add(dd(whole), dd_scale(value_of(e), -1)), e.error + 0x1p-100);
}

/* For 1/8 <= |x| <= 6. */
INLINE Estimate erf_beyond(double x)
{
    return with_sign_of(x, minus_from(1, unscaled(erfc_beyond(fabs(x)))));
}

LOCAL Estimate erf_at(double x)
{
    if (fabs(x) < 0.125)
        return fabs(x) >= 0x1p-60 ? erf_near_zero(x)
               : x == 0           ? exactly(0)
                                  : tiny_times(x, ERF_SERIES.head[0]);
    if (fabs(x) > 6) /* erfc 6 is under 2^-55. */
        return by_rule(copysign(1, x), isinf(x) ? 0 : -x);
    return erf_beyond(x);
}

LOCAL Estimate erfc_at(double x)
{
    if (fabs(x) < 0.125)
        return fabs(x) < VANISHES / 2 ? by_rule(1, -x) : minus_from(1, erf_near_zero(x));
    if (x > 0)
        return x > 27.25 ? saturated(false, x == INF) : erfc_beyond(x);
    return x < -6 ? by_rule(2, -(x > -INF)) : minus_from(2, unscaled(erfc_beyond(-x)));
}

RISING(erf, REALS)
FALLING(erfc, REALS)

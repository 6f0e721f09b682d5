/* Small whole powers and hypot, in double-double arithmetic that knows when it is exact. */
#pragma once

#include "ranges.h"

/* Both roundings of a number within `error` of the normalised x. An error of 0 means exact. */
INLINE Interval decide(Double2 x, double error)
{
    return LIKELY(fabs(x.lo) > error || error == 0) ? beside(x.hi, x.lo) : UNKNOWN;
}

/* For a finite x > 0: x = m 2^exponent, with 1 <= m < 2. */
INLINE double mantissa_of(double x, int *exponent)
{
    bool subnormal = x < DBL_MIN;
    x = subnormal ? x * 0x1p64 : x;
    *exponent = exponent_of(x) - 64 * subnormal;
    return from_bits((to_bits(x) & ~(0x7FFULL << 52)) | 1023ULL << 52);
}

enum { SMALL_POWER = 512 };

/* x^n, for x >= 0 and 0 < |n| <= SMALL_POWER, so that the mantissa's power stays below 2^512. */
LOCAL Interval small_power_at(double x, double n)
{
    if (x == 0 || x == INF)
        return point(n > 0 ? x : x == 0 ? INF : 0);
    int exponent;
    Double2 square = dd(mantissa_of(x, &exponent));
    unsigned bits = (unsigned)fabs(n);
    bool inexact = false; /* A product of two doubles is exact, so only a low part loses anything. */
    for (; !(bits & 1); bits >>= 1) {
        inexact |= square.lo != 0;
        square = dd_mul(square, square);
    }
    Double2 power = square;
    while (bits >>= 1) {
        inexact |= square.lo != 0;
        square = dd_mul(square, square);
        if (bits & 1) {
            inexact |= square.lo != 0 || power.lo != 0;
            power = dd_mul(power, square);
        }
    }
    if (n < 0) {
        inexact = power.hi != 1;
        power = dd_div(dd(1), power);
    }
    /* Under 512 errors of 2^-102 add up, and one of 2^-101: 2^-93. */
    return scaled(decide(power, inexact ? 0x1p-90 * power.hi : 0), exponent * (int)n);
}

INLINE Interval hypot_at(double x, double y)
{
    double big = larger(x, y), small = smaller(x, y);
    if (small == 0 || big == INF)
        return point(big);
    int m, n;
    double p = mantissa_of(big, &m), q = mantissa_of(small, &n);
    if (m - n > 28) /* The smaller adds under 2^-57 of the larger. */
        return beside(big, 1);
    q *= power_of_two(n - m);
    Double2 pp = two_product(p, p), qq = two_product(q, q), sum = dd_add(pp, qq);
    if (pp.lo == 0 && qq.lo == 0 && sum.lo == 0)
        return scaled(sqrt_at(sum.hi), m);
    /* The root is below 3, with relative errors of 2^-105 and 2^-102: 2^-100. */
    return scaled(decide(dd_sqrt(sum), 0x1p-97), m);
}

BINARY(hypot)
{
    Interval x = magnitudes(a), y = magnitudes(b);
    return from_ends(SMOOTH, out, hypot_at(x.low, y.low), hypot_at(x.high, y.high));
}

/* The slopes of abs and hypot, for F. At the corner they are the hull of all the slopes. */
UNARY(kink) { return answer(holds_zero(a) ? PARTIAL : SMOOTH, out, a.low > 0 ? 1 : -1, a.high < 0 ? -1 : 1); }

BINARY(direction)
{
    if (holds_zero(a) && holds_zero(b))
        return answer(PARTIAL, out, -1, 1);
    if (op_hypot(a, b, out) == UNDECIDED)
        return UNDECIDED;
    op_div(a, *out, out);
    return answer(SMOOTH, out, larger(out->low, -1), smaller(out->high, 1));
}

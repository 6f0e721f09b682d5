/* Directed rounding of + * / and the square root, for all doubles: round to nearest, find the sign
 * of the error exactly, and step to the neighbour if need be. */
#pragma once

#include "double_double.h"

#define INF from_bits(0x7FFULL << 52)
#define TINY from_bits(1)

INLINE double smaller(double x, double y) { return x < y ? x : y; }
INLINE double larger(double x, double y) { return x > y ? x : y; }
INLINE Interval negated(Interval a) { return (Interval){-a.high, -a.low}; }

/* `condition ? x : y`, in a form that no compiler turns into a branch. */
INLINE double chosen(bool condition, double x, double y)
{
    uint64_t mask = 0 - (uint64_t)condition;
    return from_bits((to_bits(x) & mask) | (to_bits(y) & ~mask));
}

/* For -1022 <= n <= 1023. */
INLINE double power_of_two(int n) { return from_bits((uint64_t)(n + 1023) << 52); }

/* For a normal x: floor(log2 |x|). */
INLINE int exponent_of(double x) { return (int)(to_bits(x) >> 52 & 0x7FF) - 1023; }

/* The neighbour of x != 0 if `step`, else x. The condition is a coin toss, so it is no branch. */
INLINE double down_if(bool step, double x)
{
    uint64_t bits = to_bits(x), away_from_zero = bits >> 63;
    return from_bits(bits + ((2 * away_from_zero - 1) & (0 - (uint64_t)step)));
}

INLINE double up_if(bool step, double x)
{
    uint64_t bits = to_bits(x), toward_zero = bits >> 63;
    return from_bits(bits + ((1 - 2 * toward_zero) & (0 - (uint64_t)step)));
}

/* Both roundings of a number that differs from x, by less than an ulp, as `error` does from 0. */
INLINE Interval beside(double x, double error)
{
    return (Interval){down_if(error < 0, x), up_if(error > 0, x)};
}

/* x 2^n rounded down, for x near 1. Two roundings in the same direction are as good as one. */
COLD double scaled_down(double x, int n)
{
    double y = ldexp(x, n);
    return ldexp(y, -n) > x ? nextafter(y, -INF) : y;
}

INLINE Interval scaled(Interval a, int n)
{
    if (LIKELY(n > -400 && n < 400)) /* Exact: the callers' values are within 2^+-600. */
        return (Interval){a.low * power_of_two(n), a.high * power_of_two(n)};
    return (Interval){scaled_down(a.low, n), -scaled_down(-a.high, n)};
}

/* Taking away the larger operand is exact, so that test sees the rounding error. The other cannot
 * fire falsely, as rounding is monotonic. Both also catch an overflow. */
INLINE double add_down(double x, double y)
{
    double sum = x + y;
    return down_if((sum - x > y) | (sum - y > x), sum);
}

INLINE double add_up(double x, double y)
{
    double sum = x + y;
    return up_if((sum - x < y) | (sum - y < x), sum);
}

/* Whether the product x y, which is near z, is safe for two_product. */
INLINE bool is_moderate(double z, double x, double y)
{
    return fabs(z) > 0x1p-900 && fabs(z) < 0x1p900 && (USE_FMA || fabs(x) + fabs(y) < 0x1p900);
}

COLD double extreme_mul_down(double x, double y)
{
    if (isinf(x) || isinf(y))
        return x * y;
    int m, n;
    Double2 product = two_product(frexp(x, &m), frexp(y, &n));
    return scaled_down(down_if(product.lo < 0, product.hi), m + n);
}

/* Zero times infinity is zero. */
INLINE double mul_down(double x, double y)
{
    Double2 product = two_product(x, y);
    if (LIKELY(is_moderate(product.hi, x, y)))
        return down_if(product.lo < 0, product.hi);
    return x == 0 || y == 0 ? 0 : extreme_mul_down(x, y);
}

INLINE double mul_up(double x, double y) { return -mul_down(-x, y); }

COLD double extreme_div_down(double x, double y)
{
    if (x == 0 || isinf(x) || isinf(y))
        return x / y;
    int m, n;
    double top = frexp(x, &m), bottom = frexp(y, &n), quotient = top / bottom;
    return scaled_down(down_if(residual(top, quotient, bottom) < 0, quotient), m - n);
}

/* For y > 0, and not both infinite. */
INLINE double div_down(double x, double y)
{
    double quotient = x / y;
    if (LIKELY(is_moderate(x, quotient, y) && is_moderate(quotient, 0, 0)))
        return down_if(residual(x, quotient, y) < 0, quotient);
    return extreme_div_down(x, y);
}

INLINE double div_up(double x, double y) { return -div_down(-x, y); }

/* Both roundings, for y != 0. */
INLINE Interval div_at(double x, double y)
{
    x *= copysign(1, y);
    y = fabs(y);
    double quotient = x / y;
    if (LIKELY(is_moderate(x, quotient, y) && is_moderate(quotient, 0, 0)))
        return beside(quotient, residual(x, quotient, y));
    return (Interval){extreme_div_down(x, y), -extreme_div_down(-x, y)};
}

/* For x >= 0. */
INLINE Interval sqrt_at(double x)
{
    double unscale = 1;
    if (!LIKELY(is_moderate(x, 0, 0))) {
        if (x == 0 || x == INF)
            return point(x);
        unscale = x < 1 ? 0x1p-200 : 0x1p200;
        x /= unscale * unscale;
    }
    double root = sqrt(x);
    Interval both = beside(root, residual(x, root, root));
    return (Interval){both.low * unscale, both.high * unscale};
}

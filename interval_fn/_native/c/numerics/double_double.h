/* Error-free transformations, and arithmetic on unevaluated sums of two doubles.
 *
 * Throughout the numerics, u = 2^-53. All of this needs rounding to nearest and no overflow.
 *
 * A product is exact only if it is 0 or above 2^-969. Below that its low part is off by under
 * 2^-1072. Callers that use the sign of the low part keep above it. The kernels do not (acos squares
 * a tiny x, and log_kernel a tiny r), but their bounds are far larger than that error. */
#pragma once

/* hi + lo. It is normalised if hi is the double nearest to the sum, so that |lo| <= u |hi|. */
typedef struct {
    double hi, lo;
} Double2;

/* x y + z. Every error bound allows for two roundings here. */
INLINE double mul_add(double x, double y, double z) { return USE_FMA ? fma(x, y, z) : x * y + z; }

/* Exact if |x| >= |y|, or if x is a multiple of the last place of y. */
INLINE Double2 fast_two_sum(double x, double y)
{
    double sum = x + y;
    return (Double2){sum, y - (sum - x)};
}

INLINE Double2 two_sum(double x, double y)
{
    double sum = x + y, from_y = sum - x;
    return (Double2){sum, (x - (sum - from_y)) + (y - from_y)};
}

INLINE Double2 split(double x)
{
    double scaled = x * 134217729.0, hi = scaled - (scaled - x);
    return (Double2){hi, x - hi};
}

/* Without a fused multiply-add, the factors must be below 2^996. */
INLINE Double2 two_product(double x, double y)
{
    double product = x * y;
    if (USE_FMA)
        return (Double2){product, fma(x, y, -product)};
    Double2 a = split(x), b = split(y);
    return (Double2){product, a.hi * b.hi - product + a.hi * b.lo + a.lo * b.hi + a.lo * b.lo};
}

/* z - x y, exact where x y is within a few ulps of z: the remainder of a quotient or a root. */
INLINE double residual(double z, double x, double y)
{
    if (USE_FMA)
        return fma(-x, y, z);
    Double2 product = two_product(x, y);
    return (z - product.hi) - product.lo;
}

INLINE Double2 dd(double x) { return (Double2){x, 0}; }

/* Exact for a factor that is plus or minus a power of two. */
INLINE Double2 dd_scale(Double2 x, double factor) { return (Double2){x.hi * factor, x.lo * factor}; }

/* The rest take and give normalised values. */

/* Two roundings of terms below 2u (|x| + |y|): the error is under 2^-104 (|x| + |y|). */
INLINE Double2 dd_add(Double2 x, Double2 y)
{
    Double2 sum = two_sum(x.hi, y.hi);
    return fast_two_sum(sum.hi, sum.lo + (x.lo + y.lo));
}

/* Four roundings (1 + 2 + 1 + 3 units of u^2) and the dropped lo lo: under 2^-102, relative. */
INLINE Double2 dd_mul(Double2 x, Double2 y)
{
    Double2 product = two_product(x.hi, y.hi);
    return fast_two_sum(product.hi, mul_add(x.hi, y.lo, mul_add(x.lo, y.hi, product.lo)));
}

/* The correction is below 3u of the quotient, and has six relative errors of u: under 2^-101.
 * The divisor need not be quite normalised: with a low part of up to 4u, the error is under 2^-99. */
INLINE Double2 dd_div(Double2 x, Double2 y)
{
    double quotient = x.hi / y.hi, inverse = 1 / y.hi;
    double rest = mul_add(-quotient, y.lo, residual(x.hi, quotient, y.hi) + x.lo);
    return fast_two_sum(quotient, rest * inverse);
}

/* For x > 0. One Newton step from a root that is off by 1.5u: under 2^-102, relative. */
INLINE Double2 dd_sqrt(Double2 x)
{
    double root = sqrt(x.hi);
    return fast_two_sum(root, (residual(x.hi, root, root) + x.lo) / (2 * root));
}

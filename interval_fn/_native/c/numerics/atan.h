/* The arctangent kernel, and the inverse circular functions. */
#pragma once

#include "estimate.h"

/* atan(n / d) for 0 <= n <= d, as atan c + atan z, where z = (n - c d) / (d + c n).
 *
 * c = j / 256 is nearest to n / d, so n - c d cancels exactly and |z| <= 2^-9. The divisor is not
 * normalised, but its low part is under 4u of it, as dd_div allows: z is good to 2^-99 of itself, and
 * 2^-101 unless c = 0. The tail, below z^3 / 3 = 2^-28.58, has six errors of u: the square, two
 * products, the coefficient and its sum, and its own addition. That is 2^-79, and truncation costs
 * 2^-84. The result is no smaller than z, so the error is also under 2^-69.9 of it. Below
 * n / d = 2^-120 the bound may underflow, but from_axis then adds its own. */
INLINE Estimate atan_kernel(Double2 n, Double2 d)
{
    int64_t j;
    double c = nearest(n.hi / d.hi * 256, &j) / 256;
    Double2 cd = two_product(c, d.hi), cn = two_product(c, n.hi);
    Double2 top = two_sum(n.hi - cd.hi, mul_add(-c, d.lo, n.lo) - cd.lo);
    Double2 bottom = fast_two_sum(d.hi, cn.hi);
    bottom.lo += mul_add(c, n.lo, d.lo) + cn.lo;
    Double2 z = dd_div(top, bottom), sum = fast_two_sum(ATAN_TABLE[j].hi, z.hi);

    double q = z.hi * z.hi, factor = mul_add(q, mul_add(q, -1.0 / 7, 0.2), -1.0 / 3);
    double low_parts = mul_add(-q, z.lo, z.lo) + (sum.lo + ATAN_TABLE[j].lo);
    sum = fast_two_sum(sum.hi, mul_add(q * z.hi, factor, low_parts));
    return estimate(sum, smaller(0x1p-76, 0x1p-67 * sum.hi));
}

/* turns pi + sign angle. The sum and the constant add 2^-101. */
INLINE Estimate from_axis(double turns, double sign, Estimate angle)
{
    Double2 sum = dd_add(dd_scale(PI, turns), dd_scale(value_of(angle), sign));
    return estimate(sum, mul_add(turns, 0x1p-98, angle.error));
}

/* The angle of (x, y) for y >= 0, where the larger of them is within 2^+-600. A relative error
 * of 2^-101 in either moves the angle by no more. */
INLINE Estimate angle_of(Double2 y, Double2 x)
{
    double side = copysign(1, x.hi);
    Double2 run = dd_scale(x, side);
    bool steep = y.hi > run.hi;
    Double2 top = {chosen(steep, run.hi, y.hi), chosen(steep, run.lo, y.lo)};
    Double2 bottom = {chosen(steep, y.hi, run.hi), chosen(steep, y.lo, run.lo)};
    return from_axis(chosen(steep, 0.5, (1 - side) / 2), chosen(steep, -side, side),
                     atan_kernel(top, bottom));
}

/* sqrt(1 - x^2). The difference is exact where it cancels. */
INLINE Double2 other_leg(double x)
{
    Double2 square = two_product(x, x), rest = fast_two_sum(1, -square.hi);
    Double2 root = dd_sqrt(fast_two_sum(rest.hi, rest.lo - square.lo));
    return (Double2){chosen(fabs(x) == 1, 0, root.hi), chosen(fabs(x) == 1, 0, root.lo)};
}

/* Beyond 2^110 the angle moves by less than from_axis allows for. */
INLINE Estimate arctangent(double x)
{
    return with_sign_of(x, angle_of(dd(chosen(fabs(x) < 0x1p110, fabs(x), 0x1p110)), dd(1)));
}

INLINE Estimate arcsine(double x) { return with_sign_of(x, angle_of(dd(fabs(x)), other_leg(x))); }
INLINE Estimate arccosine(double x) { return angle_of(other_leg(x), dd(x)); }

LOCAL Estimate atan_at(double x) { return fabs(x) < SQUARE_VANISHES ? by_rule(x, -x) : arctangent(x); }
LOCAL Estimate asin_at(double x) { return fabs(x) < SQUARE_VANISHES ? by_rule(x, x) : arcsine(x); }
LOCAL Estimate acos_at(double x) { return arccosine(x); }

LOCAL Estimate atanpi_at(double x)
{
    if (x == 0 || fabs(x) == 1)
        return exactly(x / 4);
    if (fabs(x) > 1 / VANISHES)
        return by_rule(copysign(0.5, x), isinf(x) ? 0 : -x);
    return fabs(x) < 0x1p-60 ? tiny_times(x, INVERSE_PI) : times(arctangent(x), INVERSE_PI);
}

LOCAL Estimate asinpi_at(double x)
{
    if (x == 0 || fabs(x) == 1)
        return exactly(x / 2);
    return fabs(x) < 0x1p-60 ? tiny_times(x, INVERSE_PI) : times(arcsine(x), INVERSE_PI);
}

LOCAL Estimate acospi_at(double x)
{
    if (fabs(x) == 1)
        return exactly((1 - x) / 2);
    return fabs(x) < VANISHES ? by_rule(0.5, -x) : times(acos_at(x), INVERSE_PI);
}

RISING(atan, REALS)
RISING(atanpi, REALS)
RISING(asin, UNIT)
RISING(asinpi, UNIT)
FALLING(acos, UNIT)
FALLING(acospi, UNIT)

/* For y >= 0, where the two are not both zero or both infinite. */
LOCAL Estimate atan2_at(double y, double x)
{
    if (y == 0 || isinf(x))
        return x > 0 ? exactly(0) : from_axis(1, 1, exactly(0));
    if (y == INF)
        return from_axis(0.5, 1, exactly(0));
    if (!LIKELY(y * 0x1p27 >= x)) {
        /* The angle is under y / x by (y / x)^2 / 3 of it. A quotient of doubles is a double, or
         * is 2^-107 of itself away from any. */
        double down = div_down(y, x), up = div_up(y, x);
        if (down == up || up < 0x1p-60)
            return by_rule(up, -1);
    }
    double size = larger(y, fabs(x)), factor = size > 0x1p500 ? 0x1p-600 : size < 0x1p-500 ? 0x1p600 : 1;
    return angle_of(dd(y * factor), dd(x * factor));
}

LOCAL Estimate acot_at(double x) { return with_sign_of(x + 0.0, atan2_at(1, fabs(x))); }

UNARY(acot)
{
    if (a.low < 0 && a.high >= 0)
        return answer(JUMPS, out, -up_if(true, PI.hi / 2), up_if(true, PI.hi / 2));
    return from_ends(a.low == 0 ? TOUCHES : SMOOTH, out, settle(acot_at(a.high)), settle(acot_at(a.low)));
}

/* For a box in the upper half plane that is not the origin alone. */
INLINE Outcome upper_angles(Outcome outcome, Interval y, Interval x, Interval *out)
{
    if (y.high == 0) /* On the axis the origin has no angle, so take the other end. */
        x = (Interval){x.low < 0 ? -1 : 1, x.high > 0 ? 1 : -1};
    Estimate least = atan2_at(x.high > 0 ? y.low : y.high, x.high);
    Estimate most = atan2_at(x.low < 0 ? y.low : y.high, x.low);
    return from_ends(outcome, out, settle(least), settle(most));
}

BINARY(atan2)
{
    bool on_axis = a.low <= 0 && a.high >= 0;
    Outcome outcome = !on_axis || b.low > 0 ? SMOOTH : b.high >= 0 ? PARTIAL : a.low < 0 ? JUMPS : TOUCHES;
    if (a.low == 0 && a.high == 0 && b.low == 0 && b.high == 0)
        return UNDEFINED;
    if (a.low >= 0)
        return upper_angles(outcome, a, b, out);
    if (on_axis && b.low < 0)
        return answer(outcome, out, -up_if(true, PI.hi), up_if(true, PI.hi));
    if (a.high > 0)
        return from_ends(outcome, out, negated(settle(atan2_at(-a.low, b.low))),
                         settle(atan2_at(a.high, b.low)));
    outcome = upper_angles(outcome, negated(a), b, out);
    *out = negated(*out);
    return outcome;
}

BINARY(atan2mod)
{
    if (!(b.high <= 0 && a.low < 0 && a.high > 0))
        return op_atan2(a, b, out);
    Estimate most = from_axis(2, -1, atan2_at(-a.low, b.high));
    return from_ends(PARTIAL, out, settle(atan2_at(a.high, b.high)), settle(most));
}

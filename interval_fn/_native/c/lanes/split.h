/* The four operations with a number q that is no double, such as a tenth.
 *
 * It arrives in place of the second interval, split as h + l: h is the double nearest to q, and l the
 * one nearest to q - h. So |q - h - l| <= u |l|. Each error below is that and two or three roundings,
 * of terms whose sizes it adds up. With usual bounds, nothing underflows. */
#pragma once

#include "arithmetic.h"

/* The normalised x, rounded down, or NaN if the error leaves that open. */
INLINE double down_if_sure(Double2 x, double error)
{
    return only_if((fabs(x.lo) > error) | (error == 0), down_if(x.lo < 0, x.hi));
}

INLINE double split_sum_down(double x, double h, double l)
{
    Double2 sum = two_sum(x, h);
    return down_if_sure(two_sum(sum.hi, sum.lo + l), 0x1p-51 * (fabs(sum.lo) + fabs(l)));
}

LANE(add_split)
{
    return (Interval){only_if(are_usual(a, b), split_sum_down(a.low, b.low, b.high)),
                      -split_sum_down(-a.high, -b.low, -b.high)};
}

LANE(split_sub) { return add_split_lane(negated(a), b); }

/* If q `is_simple`, it is a ratio of integers up to 2^44. Then x q is either a double, or over 2^-98 of
 * itself away from each. The error is under 2^-101 of it, so a product that is left open is exact. */
INLINE double split_product_down(double x, double h, double l, bool is_simple)
{
    Double2 product = two_product(x, h);
    double rest = x * l, error = 0x1p-50 * (fabs(product.lo) + fabs(rest));
    Double2 sum = fast_two_sum(product.hi, product.lo + rest);
    return is_simple ? down_if(sum.lo < -error, sum.hi) : down_if_sure(sum, error);
}

INLINE Interval split_product(Interval a, Interval b, bool is_simple)
{
    double least = chosen(b.low > 0, a.low, a.high), most = chosen(b.low > 0, a.high, a.low);
    return (Interval){only_if(are_usual(a, b), split_product_down(least, b.low, b.high, is_simple)),
                      -split_product_down(-most, b.low, b.high, is_simple)};
}

LANE(mul_split) { return split_product(a, b, false); }
LANE(mul_simple) { return split_product(a, b, true); }

/* q / x. The remainder of a rounded quotient is a double. */
INLINE double split_quotient_down(double h, double l, double x)
{
    double quotient = h / x, remainder = residual(h, quotient, x);
    double error = 0x1p-50 * (fabs(remainder) + fabs(l)) / fabs(x);
    return down_if_sure(fast_two_sum(quotient, (remainder + l) / x), error);
}

LANE(split_div)
{
    bool is_safe = are_usual(a, b) & ((a.low > 0) | (a.high < 0));
    double least = chosen(b.low > 0, a.high, a.low), most = chosen(b.low > 0, a.low, a.high);
    return (Interval){only_if(is_safe, split_quotient_down(b.low, b.high, least)),
                      -split_quotient_down(-b.low, -b.high, most)};
}

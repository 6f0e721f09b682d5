/* The lanes of the four operations and their kin. They leave very large and very small bounds. */
#pragma once

#include "lane.h"

LANE(add) { return (Interval){add_down(a.low, b.low), add_up(a.high, b.high)}; }
LANE(sub) { return add_lane(a, negated(b)); }
LANE(neg) { return negated(a); }
LANE(abs) { return (Interval){only_if(a.low <= a.high, magnitudes(a).low), magnitudes(a).high}; }

/* Zero, or from 2^-400 to 2^400 in size. A zero's bits, less one, wrap around to the top. */
INLINE bool is_usual(double x)
{
    uint64_t size = to_bits(fabs(x));
    return (size - 1 >= to_bits(0x1p-400)) & (size <= to_bits(0x1p400));
}

INLINE bool are_usual(Interval a) { return is_usual(a.low) & is_usual(a.high); }

INLINE double usual_mul_down(double x, double y)
{
    Double2 product = two_product(x, y);
    return down_if(product.lo < 0, product.hi);
}

/* The least product of `a` with y. */
INLINE double least_with(Interval a, double y) { return usual_mul_down(chosen(y >= 0, a.low, a.high), y); }

LANE(mul)
{
    double low = smaller(least_with(a, b.low), least_with(a, b.high));
    double high = -smaller(least_with(a, -b.low), least_with(a, -b.high));
    return (Interval){only_if(are_usual(a) & are_usual(b), low), high};
}

LANE(sqr)
{
    Interval size = magnitudes(a);
    return (Interval){only_if(are_usual(a), usual_mul_down(size.low, size.low)), -usual_mul_down(-size.high, size.high)};
}

/* The least quotient of x by a positive interval. */
INLINE double least_over(double x, Interval b)
{
    double y = chosen(x >= 0, b.high, b.low), quotient = x / y;
    return down_if(residual(x, quotient, y) < 0, quotient);
}

LANE(div)
{
    bool flips = b.high < 0, is_safe = are_usual(a) & are_usual(b) & (flips | (b.low > 0));
    double low = least_over(chosen(flips, -a.high, a.low), magnitudes(b));
    return (Interval){only_if(is_safe, low), -least_over(chosen(flips, a.low, -a.high), magnitudes(b))};
}

INLINE Interval usual_sqrt(double x)
{
    double root = sqrt(x);
    return beside(root, residual(x, root, root));
}

LANE(sqrt) { return (Interval){only_if(are_usual(a), usual_sqrt(a.low).low), usual_sqrt(a.high).high}; }

/* The lanes of the four operations and their kin. They leave very large and very small bounds. */
#pragma once

#include "lane.h"

LANE(add) { return (Interval){add_down(a.low, b.low), add_up(a.high, b.high)}; }
LANE(sub) { return add_lane(a, negated(b)); }
LANE(neg) { return negated(a); }
LANE(abs) { return (Interval){only_if(a.low <= a.high, magnitudes(a).low), magnitudes(a).high}; }

/* The least of `least` and the double below |x|. For a zero that is a NaN, which is passed over. */
INLINE double least_size(double x, double least) { return smaller(from_bits(to_bits(fabs(x)) - 1), least); }

/* Whether each bound is zero, or from 2^-400 to 2^400 in size. */
INLINE bool are_usual(Interval a, Interval b)
{
    double least = least_size(a.low, least_size(a.high, least_size(b.low, least_size(b.high, 1))));
    return (least >= 0x1p-400) & ((fabs(a.low) + fabs(a.high)) + (fabs(b.low) + fabs(b.high)) <= 0x1p400);
}

INLINE bool is_usual(Interval a) { return are_usual(a, point(0)); }

/* The smaller of x y and z w, rounded down. Each residual has the right sign, exact or not. */
INLINE double least_product(double x, double y, double z, double w)
{
    double least = smaller(x * y, z * w);
    return down_if(larger(residual(least, x, y), residual(least, z, w)) > 0, least);
}

LANE(mul)
{
    Interval by_low = {chosen(b.low >= 0, a.low, a.high), chosen(b.low >= 0, a.high, a.low)};
    Interval by_high = {chosen(b.high >= 0, a.low, a.high), chosen(b.high >= 0, a.high, a.low)};
    double low = least_product(by_low.low, b.low, by_high.low, b.high);
    return (Interval){only_if(are_usual(a, b), low),
                      -least_product(by_low.high, -b.low, by_high.high, -b.high)};
}

INLINE Interval usual_sqr(double x) { return beside(x * x, two_product(x, x).lo); }

LANE(sqr)
{
    Interval size = magnitudes(a);
    return (Interval){only_if(is_usual(a), usual_sqr(size.low).low), usual_sqr(size.high).high};
}

INLINE Interval usual_quotient(double x, double y)
{
    double quotient = x / y;
    return beside(quotient, residual(x, quotient, y) * y);
}

LANE(div)
{
    double x = chosen(b.low > 0, a.low, a.high), z = chosen(b.low > 0, a.high, a.low);
    double low = usual_quotient(x, chosen(x >= 0, b.high, b.low)).low;
    double high = usual_quotient(z, chosen(z >= 0, b.low, b.high)).high;
    return (Interval){only_if(are_usual(a, b) & (b.low * b.high > 0), low), high};
}

INLINE Interval usual_sqrt(double x)
{
    double root = sqrt(x);
    return beside(root, residual(x, root, root));
}

LANE(sqrt) { return (Interval){only_if(is_usual(a), usual_sqrt(a.low).low), usual_sqrt(a.high).high}; }

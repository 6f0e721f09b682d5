/* The range of a function over an interval, from its roundings at points. */
#pragma once

#include "arithmetic.h"

/* What a point function gives where its error bound cannot decide the rounding. It is no static,
 * since NAN is not a constant expression in recent Windows SDKs. */
#define UNKNOWN point(from_bits(0x7FF8ULL << 48))

INLINE bool is_known(Interval pair) { return pair.low <= pair.high; }

INLINE Outcome from_ends(Outcome outcome, Interval *out, Interval least, Interval most)
{
    return answer(least.low <= most.high ? outcome : UNDECIDED, out, least.low, most.high);
}

/* Both roundings of f(x), for x >= 0 and a whole n != 0. */
typedef Interval (*PowerAt)(double x, double n);

/* The range of a function with the symmetry, slope and pole of x^n. */
INLINE Outcome like_power(PowerAt f, Interval a, double n, Interval *out)
{
    bool odd = (int64_t)n & 1;
    Interval size = magnitudes(a);
    if (n < 0 && size.high == 0)
        return UNDEFINED;
    if (odd && a.low < 0 && a.high > 0)
        return n < 0 ? answer(PARTIAL, out, -INF, INF)
                     : from_ends(SMOOTH, out, negated(f(-a.low, n)), f(a.high, n));
    Interval least = f(n > 0 ? size.low : size.high, n), most = f(n > 0 ? size.high : size.low, n);
    Outcome outcome = n < 0 && size.low == 0 ? PARTIAL : SMOOTH;
    return odd && a.low < 0 ? from_ends(outcome, out, negated(most), negated(least))
                            : from_ends(outcome, out, least, most);
}

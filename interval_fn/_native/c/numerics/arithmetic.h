/* The four operations and their near kin. The sign tables are in _operations/bare/arithmetic.py. */
#pragma once

#include "directed.h"

#define UNARY(name) LOCAL Outcome op_##name(Interval a, UNUSED Interval b, Interval *out)
#define BINARY(name) LOCAL Outcome op_##name(Interval a, Interval b, Interval *out)
#define TERNARY(name) BINARY(name) /* The third argument is `*out`. */

INLINE Outcome answer(Outcome outcome, Interval *out, double low, double high)
{
    *out = (Interval){low, high};
    return outcome;
}

INLINE bool holds_zero(Interval a) { return a.low <= 0 && a.high >= 0; }

INLINE Interval magnitudes(Interval a)
{
    return (Interval){larger(larger(a.low, -a.high), 0), larger(-a.low, a.high)};
}

INLINE Outcome sum_of(Interval a, Interval b, Interval *out)
{
    return answer(SMOOTH, out, add_down(a.low, b.low), add_up(a.high, b.high));
}

BINARY(add) { return sum_of(a, b, out); }
BINARY(sub) { return sum_of(a, negated(b), out); }
UNARY(neg) { return answer(SMOOTH, out, -a.high, -a.low); }
UNARY(abs) { return answer(SMOOTH, out, magnitudes(a).low, magnitudes(a).high); }

BINARY(mul)
{
    if (a.low < 0 && a.high > 0) {
        if (b.low < 0 && b.high > 0)
            return answer(SMOOTH, out, smaller(mul_down(a.low, b.high), mul_down(a.high, b.low)),
                          larger(mul_up(a.low, b.low), mul_up(a.high, b.high)));
        Interval straddling = a;
        a = b;
        b = straddling;
    }
    /* Now a has one sign. Its sign moves over to b, which leaves the table's first row. */
    Interval size = magnitudes(a);
    double sign = copysign(1, a.low + a.high), p = sign * b.low, q = sign * b.high;
    double low = smaller(p, q), high = larger(p, q);
    return answer(SMOOTH, out, mul_down(low >= 0 ? size.low : size.high, low),
                  mul_up(high <= 0 ? size.low : size.high, high));
}

BINARY(div)
{
    if (b.high <= 0) {
        a = negated(a);
        b = negated(b);
    }
    if (LIKELY(b.low > 0))
        return answer(SMOOTH, out, div_down(a.low, a.low >= 0 ? b.high : b.low),
                      div_up(a.high, a.high <= 0 ? b.high : b.low));
    if (b.high == 0)
        return UNDEFINED;
    if (a.low == 0 && a.high == 0)
        return answer(PARTIAL, out, 0, 0);
    return answer(PARTIAL, out, b.low == 0 && a.low >= 0 ? div_down(a.low, b.high) : -INF,
                  b.low == 0 && a.high <= 0 ? div_up(a.high, b.high) : INF);
}

UNARY(inv) { return op_div(point(1), a, out); }

UNARY(sqr)
{
    Interval size = magnitudes(a);
    return answer(SMOOTH, out, mul_down(size.low, size.low), mul_up(size.high, size.high));
}

UNARY(sqrt)
{
    if (a.high < 0)
        return UNDEFINED;
    return answer(a.low < 0 ? PARTIAL : SMOOTH, out, sqrt_at(larger(a.low, 0)).low, sqrt_at(a.high).high);
}

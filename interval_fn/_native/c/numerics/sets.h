/* Operations that round little or nothing: making, measures, tests and sets. */
#pragma once

#include "arithmetic.h"

BINARY(v)
{
    bool valid = a.low <= b.low && a.low < INF && b.low > -INF;
    return answer(valid ? SMOOTH : UNDECIDED, out, a.low, b.low);
}

UNARY(singleton) { return op_v(a, a, out); }

BINARY(of_mid_rad) { return b.low < 0 ? UNDECIDED : op_add(a, (Interval){-b.low, b.low}, out); }

INLINE Outcome number(Interval *out, double x) { return answer(SMOOTH, out, x + 0.0, 0); }

INLINE double midpoint(Interval a)
{
    double middle = (a.low + a.high) / 2; /* A sum is exact where halving it is not. */
    if (LIKELY(fabs(middle) <= DBL_MAX))
        return middle;
    if (is_bounded(a))
        return a.low / 2 + a.high / 2;
    return a.low == -a.high ? 0 : copysign(DBL_MAX, middle);
}

UNARY(low) { return number(out, a.low); }
UNARY(high) { return number(out, a.high); }
UNARY(mid) { return number(out, midpoint(a)); }
UNARY(rad) { return number(out, larger(add_up(midpoint(a), -a.low), add_up(a.high, -midpoint(a)))); }
UNARY(mid_rad) { return op_rad(a, b, out), answer(SMOOTH, out, midpoint(a) + 0.0, out->low); }
UNARY(signed_low) { return answer(SMOOTH, out, a.low == 0 ? -0.0 : a.low, 0); }
UNARY(mag) { return number(out, magnitudes(a).high); }
UNARY(mig) { return number(out, magnitudes(a).low); }
UNARY(width_high) { return number(out, add_up(a.high, -a.low)); }
UNARY(width_low) { return number(out, add_down(a.high, -a.low)); }

INLINE bool rises(double low, double next_low, double high, double next_high)
{
    return (low < next_low || low == -INF) && (high < next_high || next_high == INF);
}

LOCAL Outcome op_is_empty(UNUSED Interval a, UNUSED Interval b, Interval *out) { return number(out, 0); }
UNARY(is_singleton) { return number(out, a.low == a.high); }
UNARY(is_bounded) { return number(out, is_bounded(a)); }
UNARY(is_entire) { return number(out, a.low == -INF && a.high == INF); }
BINARY(compare_f) { return number(out, (b.low > a.high) - (b.low < a.low)); }
BINARY(equal) { return number(out, a.low == b.low && a.high == b.high); }
BINARY(subset) { return number(out, b.low <= a.low && a.high <= b.high); }
BINARY(le) { return number(out, a.low <= b.low && a.high <= b.high); }
BINARY(lt) { return number(out, rises(a.low, b.low, a.high, b.high)); }
BINARY(ge) { return op_le(b, a, out); }
BINARY(gt) { return op_lt(b, a, out); }
BINARY(precedes) { return number(out, a.high <= b.low); }
BINARY(strict_precedes) { return number(out, a.high < b.low); }
BINARY(interior) { return number(out, rises(b.low, a.low, a.high, b.high)); }
BINARY(disjoint) { return number(out, a.high < b.low || b.high < a.low); }

BINARY(hull) { return answer(PARTIAL, out, smaller(a.low, b.low), larger(a.high, b.high)); }
BINARY(max) { return answer(SMOOTH, out, larger(a.low, b.low), larger(a.high, b.high)); }
BINARY(min) { return answer(SMOOTH, out, smaller(a.low, b.low), smaller(a.high, b.high)); }

BINARY(inter)
{
    double low = larger(a.low, b.low), high = smaller(a.high, b.high);
    return answer(low <= high ? PARTIAL : EMPTY, out, low, high);
}

BINARY(inter_exn) { return op_inter(a, b, out) == EMPTY ? UNDEFINED : PARTIAL; }

/* Both roundings of |x - y|. Equal infinities are no distance apart. */
INLINE Interval gap(double x, double y)
{
    double low = smaller(x, y), high = larger(x, y);
    return x == y ? point(0) : (Interval){smaller(add_down(high, -low), DBL_MAX), add_up(high, -low)};
}

UNARY(width) { return answer(PARTIAL, out, gap(a.low, a.high).low, gap(a.low, a.high).high); }
BINARY(dist) { return op_max(gap(a.low, b.low), gap(a.high, b.high), out); }
BINARY(dist_up) { return number(out, larger(gap(a.low, b.low).high, gap(a.high, b.high).high)); }

BINARY(cancelminus)
{
    if (!is_bounded(a) || !is_bounded(b))
        return answer(PARTIAL, out, -INF, INF);
    Double2 outer = two_sum(a.high, -a.low), inner = two_sum(b.high, -b.low);
    if (!(fabs(outer.lo) + fabs(inner.lo) < INF))
        return UNDECIDED;
    if (outer.hi < inner.hi || (outer.hi == inner.hi && outer.lo < inner.lo))
        return answer(PARTIAL, out, -INF, INF);
    return answer(PARTIAL, out, add_down(a.low, -b.low), add_up(a.high, -b.high));
}

BINARY(cancelplus) { return op_cancelminus(a, negated(b), out); }

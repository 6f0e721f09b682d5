/* The reverse functions. _operations/bare/pieces.py and _operations/bare/reverse.py have the same
 * steps, explained. */
#pragma once

#include "atan.h"
#include "hyperbolic.h"
#include "pow.h"
#include "sin.h"

/* An end of a piece. One that was rounded outward is open. NaN means undecided. */
typedef struct {
    double at;
    bool is_open;
} End;

INLINE End closed_end(double x) { return (End){x, false}; }
INLINE End open_end(double x) { return (End){x, true}; }
INLINE End lower_end(Interval pair) { return (End){pair.low, pair.low != pair.high}; }
INLINE End upper_end(Interval pair) { return (End){pair.high, pair.low != pair.high}; }
INLINE End mirrored(End end) { return (End){-end.at, end.is_open}; }

/* The hull of the points of `x` in the pieces so far. */
typedef struct {
    Interval x, hull;
    bool undecided;
} Found;

INLINE Found nothing_in(Interval x) { return (Found){x, {INF, -INF}, false}; }

INLINE void keep(Found *found, End low, End high)
{
    Interval x = found->x;
    found->undecided |= !(low.at <= high.at);
    if ((low.is_open ? low.at < x.high : low.at <= x.high) &&
        (high.is_open ? high.at > x.low : high.at >= x.low))
        found->hull = (Interval){smaller(found->hull.low, larger(low.at, x.low)),
                                 larger(found->hull.high, smaller(high.at, x.high))};
}

INLINE void keep_both_signs(Found *found, End low, End high)
{
    keep(found, low, high);
    keep(found, mirrored(high), mirrored(low));
}

INLINE Outcome hull_of(Found found, Interval *out)
{
    *out = found.hull;
    return found.undecided ? UNDECIDED : out->low <= out->high ? PARTIAL : EMPTY;
}

/* For an even function whose inverse rises from 0, at `least`. */
INLINE Outcome even_reverse(Interval (*inverse)(double), double least, Interval c, Interval x, Interval *out)
{
    Found found = nothing_in(x);
    if (c.high >= least)
        keep_both_signs(&found, lower_end(inverse(larger(c.low, least))), upper_end(inverse(c.high)));
    return hull_of(found, out);
}

LOCAL Interval acosh_pair(double x) { return settle(acosh_at(x)); }

BINARY(sqr_rev) { return even_reverse(sqrt_at, 0, a, b, out); }
BINARY(abs_rev) { return even_reverse(point, 0, a, b, out); }
BINARY(cosh_rev) { return even_reverse(acosh_pair, 1, a, b, out); }

/* The ends of the t >= 0 for which t^n is in c, if there are any. */
INLINE bool roots(Interval c, double n, End *low, End *high)
{
    if (n > 0 ? c.high < 0 : c.high <= 0)
        return false;
    Interval near = root_at(larger(c.low, 0), n), far = root_at(c.high, n);
    *low = n > 0 ? lower_end(near) : c.high == INF ? open_end(0) : lower_end(far);
    *high = upper_end(n > 0 ? far : near);
    return true;
}

TERNARY(pow_i_rev)
{
    Found found = nothing_in(*out);
    double n = b.low;
    bool odd = (int64_t)n & 1;
    End low, high;
    if (n == 0)
        return a.low <= 1 && a.high >= 1 ? PARTIAL : EMPTY;
    if (!odd && roots(a, n, &low, &high))
        keep_both_signs(&found, low, high);
    if (odd && out->high >= 0 && roots(a, n, &low, &high))
        keep(&found, low, high);
    if (odd && out->low <= 0 && roots(negated(a), n, &low, &high))
        keep(&found, mirrored(high), mirrored(low));
    return hull_of(found, out);
}

/* Solving t y = z or t^y = z is a division, with some of the three held as exponentials. */
typedef enum { FACTORS, BASES, EXPONENTS } Division;

INLINE double bottom(bool logarithmic) { return logarithmic ? 0 : -INF; }
INLINE int compared(double x, double y) { return (x > y) - (x < y); }

/* The least (`way` is -1) or greatest of z / y, for y from `near` zero to `far`. A scale's zero is
 * 1 if it is logarithmic, and else 0. */
INLINE End quotient_end(Division kind, double z, double near, double far, int side, int way)
{
    int sign = side * compared(z, kind != FACTORS);
    if (sign == 0)
        return closed_end(kind == BASES);
    if (sign == way && (near == (kind == EXPONENTS) || z <= bottom(kind != FACTORS) || z == INF))
        return open_end(way < 0 ? bottom(kind == BASES) : INF);
    if (sign != way && (far <= bottom(kind == EXPONENTS) || far == INF))
        return open_end(kind == BASES);
    double y = sign == way ? near : far;
    Interval pair = kind == FACTORS ? div_at(z, y) : kind == BASES ? root_at(z, y) : logarithm_at(z, y);
    return way < 0 ? lower_end(pair) : upper_end(pair);
}

INLINE void keep_quotients(Found *found, Division kind, Interval b, Interval c)
{
    double zero = kind == EXPONENTS, neutral = kind != FACTORS;
    if (b.high <= bottom(kind == EXPONENTS) || c.high <= bottom(kind != FACTORS))
        return;
    if (b.low <= zero && zero <= b.high && c.low <= neutral && neutral <= c.high) {
        keep(found, open_end(bottom(kind == BASES)), open_end(INF));
        return;
    }
    if (b.low < zero)
        keep(found, quotient_end(kind, c.high, smaller(b.high, zero), b.low, -1, -1),
             quotient_end(kind, c.low, smaller(b.high, zero), b.low, -1, 1));
    if (b.high > zero)
        keep(found, quotient_end(kind, c.low, larger(b.low, zero), b.high, 1, -1),
             quotient_end(kind, c.high, larger(b.low, zero), b.high, 1, 1));
}

TERNARY(mul_rev)
{
    Found found = nothing_in(*out);
    keep_quotients(&found, FACTORS, a, b);
    return hull_of(found, out);
}

TERNARY(pow_rev1)
{
    Found found = nothing_in(*out);
    keep_quotients(&found, BASES, a, b);
    if (a.high > 0 && holds_zero(b))
        keep(&found, closed_end(0), closed_end(0));
    return hull_of(found, out);
}

TERNARY(pow_rev2)
{
    Found found = nothing_in(*out);
    keep_quotients(&found, EXPONENTS, a, b);
    if (holds_zero(a) && holds_zero(b))
        keep(&found, open_end(0), open_end(INF));
    return hull_of(found, out);
}

BINARY(mul_rev_to_pair)
{
    out[1] = (Interval){INF, -INF};
    if (holds_zero(a) && holds_zero(b))
        return answer(PARTIAL, out, -INF, INF);
    if (a.low >= 0 || a.high <= 0)
        return a.low == 0 && a.high == 0 ? EMPTY : op_div(b, a, out);
    op_div(b, (Interval){a.low, 0}, &out[b.low < 0]);
    return op_div(b, (Interval){0, a.high}, &out[b.low > 0]);
}

UNARY(invx) { return op_mul_rev_to_pair(a, point(1), out) == EMPTY ? UNDEFINED : PARTIAL; }

typedef enum { SINE, COSINE, TANGENT } Circular;

/* Both roundings of the least t > x at which the function rises, or falls, through `level`. */
INLINE Interval next_crossing(Circular f, double level, bool rising, double x)
{
    if (fabs(x) >= 0x1p50)
        return fabs(x) >= 0x1p56 ? beside(x, 1) : UNKNOWN;
    Estimate angle = f == SINE ? asin_at(level) : f == COSINE ? acos_at(level) : atan_at(level);
    angle = with_sign_of(rising != (f == COSINE) ? 1 : -1, angle);
    /* The crossing nearest to x, give or take a quarter of the stride, and else the next. */
    double stride = f == TANGENT ? 1 : 2, odd = f == SINE && !rising;
    int64_t ignored;
    double k = odd + stride * nearest(((x - angle.hi) * INVERSE_PI.hi - odd) / stride, &ignored);
    for (;; k += stride) {
        /* A rule's angle is within |angle|^3 of its `hi`. The product and the sum add 2^-100. */
        Double2 sum = dd_add(dd_mul(PI, dd(k)), angle.error == 0 ? dd(angle.hi) : value_of(angle));
        double error = angle.error == 0 ? fabs(angle.hi * angle.hi * angle.hi) : angle.error;
        Interval t = settle(k == 0 ? angle : estimate(sum, mul_add(0x1p-97, fabs(sum.hi), error)));
        if (!(t.high <= x))
            return t;
    }
}

/* Both roundings of the least t >= start at which the function is within `levels`. */
INLINE Interval first_within(Circular f, Interval levels, double start)
{
    if (start == -INF || (f != TANGENT && levels.low <= -1 && levels.high >= 1))
        return point(start);
    Interval value = settle(f == SINE ? sin_at(start) : f == COSINE ? cos_at(start) : tan_at(start));
    if (!is_known(value))
        return value;
    if (levels.low <= value.low && value.high <= levels.high)
        return point(start);
    bool rising = f == TANGENT || value.low < levels.low;
    return next_crossing(f, rising ? levels.low : levels.high, rising, start);
}

LOCAL Outcome circular_reverse(Circular f, Interval c, Interval x, Interval *out)
{
    if (f != TANGENT && (c.low > 1 || c.high < -1))
        return EMPTY;
    Interval first = first_within(f, c, x.low);
    if (first.high > x.high)
        return EMPTY;
    return from_ends(PARTIAL, out, first, negated(first_within(f, f == COSINE ? c : negated(c), -x.high)));
}

BINARY(sin_rev) { return circular_reverse(SINE, a, b, out); }
BINARY(cos_rev) { return circular_reverse(COSINE, a, b, out); }
BINARY(tan_rev) { return circular_reverse(TANGENT, a, b, out); }

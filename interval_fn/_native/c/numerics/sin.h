/* The sine kernel, and sin, cos and tan of radians and of half turns. */
#pragma once

#include "angle.h"

INLINE Double2 sine_of_steps(int64_t steps)
{
    return dd_scale(SIN_TABLE[steps & 511], from_bits(to_bits(1) | (uint64_t)(steps & 512) << 54));
}

/* S + C r - S r^2 / 2 + tails, where S and C are the sine and cosine of the whole steps.
 *
 * The three leading terms are summed exactly. The sine's tail, below r^3 / 6, has eight errors of
 * u: the square, the coefficient and its sum, two products, the two dropped low parts of C r, and
 * its own addition. That is 2^-52.5 r^3, or 2^-77.5 at most. The cosine's series is cut at
 * 2^-82 S, and all else is below 2^-85 (S + r). The result is at least about S / 2 and about r, so
 * those two make 2^-80.7 of it. */
INLINE Estimate sine_kernel(Angle t)
{
    Double2 s = sine_of_steps(t.steps), c = sine_of_steps(t.steps + QUARTER), r = t.rest;
    Double2 square = two_product(r.hi, r.hi);
    double q = square.hi, drop = q / -2;
    Double2 linear = two_product(c.hi, r.hi), quadratic = two_product(s.hi, drop);
    Double2 first = fast_two_sum(s.hi, linear.hi), sum = fast_two_sum(first.hi, quadratic.hi);

    double sine_tail = q * mul_add(q, mul_add(q, -1.0 / 5040, 1.0 / 120), -1.0 / 6);
    double cosine_tail = q * mul_add(q, 1.0 / 360, -1.0 / 12);
    double slope = mul_add(-s.hi, r.hi, mul_add(c.hi, drop, c.hi));
    double low_parts = mul_add(c.lo, r.hi, mul_add(s.lo, drop, s.lo)) + (linear.lo + first.lo);
    low_parts += mul_add(slope, r.lo, mul_add(s.hi, square.lo / -2, quadratic.lo)) + sum.lo;
    low_parts = mul_add(quadratic.hi, cosine_tail, low_parts);
    sum = fast_two_sum(sum.hi, mul_add(linear.hi, sine_tail, low_parts));
    return estimate(sum, mul_add(0x1p-50 * q, fabs(r.hi), mul_add(0x1p-78, fabs(sum.hi), t.error)));
}

/* Next to a zero or an extremum, a rule or a series may know better than the kernel. */
COLD Estimate sine_near_axis(Angle t)
{
    double r = t.rest.hi, sign = t.steps & 2 * QUARTER ? -1 : 1;
    bool crest = t.steps & QUARTER, flat = fabs(r) < SQUARE_VANISHES;
    if (t.error == 0 && (crest || flat))
        return with_sign_of(sign, crest ? near_crest(-1, r) : by_rule(r, -r));
    return crest && flat ? by_rule(sign, -sign) : sine_kernel(t);
}

INLINE bool is_tiny_turn(bool half_turns, double x) { return half_turns && x != 0 && fabs(x) < 0x1p-60; }

/* `t` is x reduced, plus a quarter turn for the cosine. */
INLINE Estimate sine(bool half_turns, double x, Angle t)
{
    if (LIKELY(t.steps & (QUARTER - 1) || fabs(t.rest.hi) >= 0x1p-10))
        return sine_kernel(t);
    return is_tiny_turn(half_turns, x) && t.steps == 0 ? tiny_times(x, PI) : sine_near_axis(t);
}

INLINE Estimate usual_tangent(Angle t) { return quotient_of(sine_kernel(t), sine_kernel(plus_quarter(t))); }

/* At a pole of tanpi the value is `pole`. */
INLINE Estimate tangent(bool half_turns, double x, Angle t, double pole)
{
    if (!half_turns && fabs(x) < SQUARE_VANISHES)
        return by_rule(x, x);
    if (is_tiny_turn(half_turns, x))
        return tiny_times(x, PI);
    if (half_turns && t.error == 0 && !(t.steps & (QUARTER / 2 - 1))) {
        const double eighths[] = {0, 1, pole, -1};
        return exactly(eighths[t.steps >> 7 & 3]);
    }
    return usual_tangent(t);
}

LOCAL Estimate sin_at(double x) { return sine(false, x, reduce(false, x)); }
LOCAL Estimate cos_at(double x) { return sine(false, x, plus_quarter(reduce(false, x))); }
LOCAL Estimate tan_at(double x) { return tangent(false, x, reduce(false, x), INF); }
LOCAL Estimate sinpi_at(double x) { return sine(true, x, from_half_turns(x)); }
LOCAL Estimate cospi_at(double x) { return sine(true, x, plus_quarter(from_half_turns(x))); }
LOCAL Estimate tanpi_at(double x) { return tangent(true, x, from_half_turns(x), INF); }

/* The range of a sine between two angles, at which its roundings are p and q. */
INLINE Interval wave_between(Angle from, Angle to, Interval p, Interval q)
{
    int64_t first = quarter_turns(from), last = quarter_turns(to);
    return (Interval){chosen(passes(first, last, 3, 4), -1, smaller(p.low, q.low)),
                      chosen(passes(first, last, 1, 4), 1, larger(p.high, q.high))};
}

INLINE Outcome wave(bool half_turns, bool cosine, Interval a, Interval *out)
{
    if (!(a.high - a.low <= 7))
        return answer(SMOOTH, out, -1, 1);
    Angle from, to;
    reduce_ends(half_turns, &a, &from, &to);
    if (cosine) {
        from = plus_quarter(from);
        to = plus_quarter(to);
    }
    Interval p = settle(sine(half_turns, a.low, from)), q = settle(sine(half_turns, a.high, to));
    *out = wave_between(from, to, p, q);
    return LIKELY(is_known(p) && is_known(q)) ? SMOOTH : UNDECIDED;
}

INLINE Outcome tangents(bool half_turns, Interval a, Interval *out)
{
    if (!(a.high - a.low <= 7))
        return answer(PARTIAL, out, -INF, INF);
    Angle from, to;
    reduce_ends(half_turns, &a, &from, &to);
    Interval least = settle(tangent(half_turns, a.low, from, -INF));
    Interval most = settle(tangent(half_turns, a.high, to, INF));
    bool from_pole = least.low == -INF, to_pole = most.high == INF;
    if (!is_known(least) || !is_known(most))
        return UNDECIDED;
    if (from_pole && a.low == a.high)
        return UNDEFINED;
    if (passes(quarter_turns(from), quarter_turns(to) - to_pole, 1, 2))
        return answer(PARTIAL, out, -INF, INF);
    return answer(from_pole || to_pole ? PARTIAL : SMOOTH, out, least.low, most.high);
}

UNARY(sin) { return wave(false, false, a, out); }
UNARY(cos) { return wave(false, true, a, out); }
UNARY(tan) { return tangents(false, a, out); }
UNARY(sinpi) { return wave(true, false, a, out); }
UNARY(cospi) { return wave(true, true, a, out); }
UNARY(tanpi) { return tangents(true, a, out); }

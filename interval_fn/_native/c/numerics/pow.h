/* Powers and roots, as exponentials of logarithms. */
#pragma once

#include "exp.h"
#include "log.h"
#include "steps.h"

INLINE Estimate times_double(Estimate e, double y) { return with_sign_of(y, times(e, dd(fabs(y)))); }

/* x^y for a finite x > 0 and a finite y. */
LOCAL Estimate pow_estimate(double x, double y)
{
    Estimate logarithm = logarithm_of(dd(x), 0);
    double rough = logarithm.hi * y;
    if (!LIKELY(fabs(rough) <= 800))
        return saturated(rough > 0, false);
    if (!LIKELY(fabs(rough) >= VANISHES / 2))
        return by_rule(1, x > 1 ? y : x < 1 ? -y : 0);
    Estimate product = times_double(logarithm, y);
    return exp_of(value_of(product), product.error);
}

/* No estimate decides a power that is a double. It is then a whole power of an exact 2^k-th root
 * of x: a small one, or any power of a power of two. Only 1 has endless exact roots. */
COLD Interval exact_power(double x, double y)
{
    for (; !is_whole(y); y *= 2) {
        Interval root = sqrt_at(x);
        if (root.low != root.high)
            return UNKNOWN;
        x = root.low;
    }
    if (fabs(y) <= SMALL_POWER)
        return small_power_at(x, y);
    int exponent;
    bool of_two = mantissa_of(x, &exponent) == 1 && fabs(y) < 2000;
    return of_two ? scaled(point(1), exponent * (int)y) : UNKNOWN;
}

/* For x >= 0, with x^0 = 1^y = 1 at the limits too. */
LOCAL Interval pow_at(double x, double y)
{
    if (x == 1 || y == 0)
        return point(1);
    if (x == 0 || x == INF || isinf(y))
        return point((x > 1) == (y > 0) ? INF : 0);
    if (fabs(y) <= SMALL_POWER && is_whole(y))
        return small_power_at(x, y);
    if (y == 0.5)
        return sqrt_at(x);
    Interval pair = settle(pow_estimate(x, y));
    return LIKELY(is_known(pair)) ? pair : exact_power(x, y);
}

/* x^(1/n) for a finite x > 0 and a finite n != 0. */
LOCAL Estimate root_estimate(double x, double n)
{
    Estimate logarithm = logarithm_of(dd(x), 0);
    if (!LIKELY(fabs(logarithm.hi) <= 800 * fabs(n)))
        return saturated((x > 1) == (n > 0), false);
    if (!LIKELY(fabs(logarithm.hi) > VANISHES / 2 * fabs(n)))
        return by_rule(1, x > 1 ? n : x < 1 ? -n : 0);
    Estimate quotient = quotient_of(logarithm, exactly(n));
    return exp_of(value_of(quotient), quotient.error);
}

LOCAL Interval root_at(double x, double n)
{
    if (x == 0 || x == INF || fabs(n) == 1 || n == 2 || fabs(n) == 0.5)
        return pow_at(x, 1 / n);
    Estimate e = root_estimate(x, n);
    Interval pair = settle(e);
    if (LIKELY(is_known(pair)))
        return pair;
    double candidate = ldexp(e.hi, e.scale);
    Interval power = pow_at(candidate, n);
    return power.low == x && power.high == x ? point(candidate) : UNKNOWN;
}

/* ln x / ln base, where both are finite, positive and not 1. The quotient adds 2^-101. */
LOCAL Estimate logarithm_estimate(double x, double base)
{
    return quotient_of(logarithm_of(dd(x), 0), logarithm_of(dd(base), 0));
}

LOCAL Interval logarithm_at(double x, double base)
{
    Estimate e = logarithm_estimate(x, base);
    Interval pair = settle(e);
    if (LIKELY(is_known(pair)))
        return pair;
    Interval power = pow_at(base, e.hi);
    return power.low == x && power.high == x ? point(e.hi) : UNKNOWN;
}

BINARY(pow_i)
{
    if (b.low == 2)
        return op_sqr(a, b, out);
    if (b.low == 0)
        return answer(SMOOTH, out, 1, 1);
    return fabs(b.low) <= SMALL_POWER ? like_power(small_power_at, a, b.low, out)
                                      : like_power(pow_at, a, b.low, out);
}

BINARY(root_i)
{
    bool cut = !((int64_t)b.low & 1) && a.low < 0;
    if (b.low == 0 || (cut && a.high < 0))
        return b.low == 0 ? UNDECIDED : UNDEFINED;
    Outcome outcome = like_power(root_at, (Interval){cut ? 0 : a.low, a.high}, b.low, out);
    return cut && outcome > PARTIAL ? PARTIAL : outcome;
}

UNARY(cbrt) { return op_root_i(a, point(3), out); }

/* x^y rises with y where x > 1 and falls where x < 1. It rises with x where y > 0. */
BINARY(pow)
{
    Outcome outcome = a.low > 0 || (a.low == 0 && b.low > 0) ? SMOOTH : PARTIAL;
    if (a.high <= 0)
        return a.high == 0 && b.high > 0 ? answer(outcome, out, 0, 0) : UNDEFINED;
    a.low = larger(a.low, 0);
    Interval range = {INF, 0};
    for (int falls = a.high < 1; falls <= (a.low < 1); falls++) {
        double for_least = falls ? b.high : b.low, for_most = falls ? b.low : b.high;
        Interval least = pow_at(for_least > 0 ? a.low : a.high, for_least);
        Interval most = pow_at(for_most > 0 ? a.high : a.low, for_most);
        if (!is_known(least) || !is_known(most))
            return UNDECIDED;
        range = (Interval){smaller(range.low, least.low), larger(range.high, most.high)};
    }
    return answer(outcome, out, range.low, range.high);
}

BINARY(pow_f)
{
    if (!is_whole(b.low) || (a.low == 0 && a.high == 0))
        return op_pow(a, b, out);
    /* A double from 2^53 on is even, and like_power needs one that fits an int64_t. */
    if (fabs(b.low) > 0x1p62)
        return op_pow(magnitudes(a), b, out);
    Outcome outcome = op_pow_i(a, b, out);
    return outcome > PARTIAL && b.low == 0 && magnitudes(a).low == 0 ? PARTIAL : outcome;
}

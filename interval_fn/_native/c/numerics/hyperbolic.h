/* The hyperbolic functions and their inverses, from the exponential and logarithm kernels.
 *
 * Each formula has only positive terms or exact differences, and at most four double-double
 * operations, which add under 2^-100 of their result. */
#pragma once

#include "exp.h"
#include "log.h"

static const double ARITHMETIC_ERROR = 0x1p-98;

/* e^x / 2 for x > 40, where e^-x is 2^-115 of it. */
INLINE Estimate half_exp(double x)
{
    if (x > 750)
        return saturated(true, x == INF);
    Estimate e = exp_kernel(dd(x));
    e.scale--;
    return e;
}

/* (x + y) / 2, where y moves by no more than x does. */
INLINE Estimate mean(Estimate x, Double2 y)
{
    Double2 half = dd_scale(dd_add(value_of(x), y), 0.5);
    return estimate(half, mul_add(half.hi, ARITHMETIC_ERROR, x.error));
}

/* (m + m / (m + 1)) / 2, with m = e^x - 1. */
INLINE Estimate sinh_from(Estimate m) { return mean(m, dd_div(value_of(m), dd_add(value_of(m), dd(1)))); }

/* For |x| <= 40. */
INLINE Estimate cosh_usual(double x)
{
    Estimate e = unscaled(exp_kernel(dd(fabs(x))));
    return mean(e, dd_div(dd(1), value_of(e)));
}

/* m / (m + 2), with m = e^2x - 1. Its derivative is 2 / (m + 2)^2. */
INLINE Estimate tanh_from(Estimate m)
{
    Double2 sum = dd_add(value_of(m), dd(2)), quotient = dd_div(value_of(m), sum);
    return estimate(quotient, 2 * m.error / (sum.hi * sum.hi) + ARITHMETIC_ERROR * quotient.hi);
}

LOCAL Estimate sinh_at(double x)
{
    if (fabs(x) < SQUARE_VANISHES)
        return by_rule(x, x);
    if (fabs(x) > 40)
        return with_sign_of(x, half_exp(fabs(x)));
    return with_sign_of(x, sinh_from(expm1_at(fabs(x))));
}

LOCAL Estimate cosh_at(double x)
{
    if (fabs(x) < 0x1p-10)
        return near_crest(1, x);
    if (fabs(x) > 40)
        return half_exp(fabs(x));
    return cosh_usual(x);
}

LOCAL Estimate tanh_at(double x)
{
    if (fabs(x) < SQUARE_VANISHES)
        return by_rule(x, -x);
    if (fabs(x) > 19) /* Within 2 e^-38 < 2^-53 of the limit. */
        return by_rule(copysign(1, x), isinf(x) ? 0 : -x);
    return with_sign_of(x, tanh_from(expm1_at(2 * fabs(x))));
}

/* A relative error in the argument is an absolute one in the logarithm. */
INLINE Estimate log_of(Double2 x)
{
    Estimate e = log_kernel(x, 0);
    e.error += ARITHMETIC_ERROR;
    return e;
}

/* ln(x + sqrt(x^2 + offset)), for x <= 2^60. */
INLINE Estimate log_of_usual_sum(double x, double offset)
{
    return log_of(dd_add(dd(x), dd_sqrt(dd_add(two_product(x, x), dd(offset)))));
}

/* Beyond 2^60 that is ln 2x, to 2^-121. */
INLINE Estimate log_of_sum(double x, double offset)
{
    return x <= 0x1p60 ? log_of_usual_sum(x, offset) : x == INF ? exactly(x) : logarithm_of(dd(x), 1);
}

/* ln((x + y) / (x - y)) / 2, for |y| < |x| and a quotient within 2^+-60. */
INLINE Estimate half_log_of_ratio(double x, double y)
{
    Estimate twice = log_of(dd_div(fast_two_sum(x, y), fast_two_sum(x, -y)));
    return estimate(dd_scale(value_of(twice), 0.5), twice.error / 2);
}

LOCAL Estimate asinh_at(double x)
{
    return fabs(x) < SQUARE_VANISHES ? by_rule(x, -x) : with_sign_of(x, log_of_sum(fabs(x), 1));
}

LOCAL Estimate acosh_at(double x) { return x == 1 ? exactly(0) : log_of_sum(x, -1); }

LOCAL Estimate atanh_at(double x)
{
    if (fabs(x) < SQUARE_VANISHES)
        return by_rule(x, x);
    if (fabs(x) == 1)
        return exactly(x * INF);
    return half_log_of_ratio(1, x);
}

RISING(sinh, REALS)
RISING(tanh, REALS)
RISING(asinh, REALS)
RISING(acosh, {1, INF, false})
RISING(atanh, {-1, 1, true})
UNARY(cosh) { return monotonic(cosh_at, (Domain)REALS, false, magnitudes(a), out); }

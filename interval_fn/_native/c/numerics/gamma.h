/* The gamma function, its logarithm, and the derivative of that.
 *
 * From 1 to 16, lgamma and digamma are their zeros times a smooth positive factor from a table. Below,
 * one step of the recurrence leads there, and above, Stirling's series holds. erf_kernel sums each
 * series, to 2^-80 within a bound of 2^-77: tools/make_gamma_tables.py checks each row against its conditions.
 * The rest only combines estimates, whose bounds carry through. */
#pragma once

#include "erf.h"
#include "gamma_tables.h"
#include "log.h"
#include "sin.h"

/* From the first on, gamma overflows. Below the second, it underflows at each double that is no pole. */
static const double GAMMA_LARGEST = 172, GAMMA_LEAST = -184;

/* The sum adds 2^-104 of its terms. */
INLINE Estimate sum_of_estimates(Estimate a, Estimate b)
{
    return estimate(dd_add(value_of(a), value_of(b)), a.error + b.error + 0x1p-101 * (fabs(a.hi) + fabs(b.hi)));
}

INLINE Estimate minus_estimate(Estimate e) { return with_sign_of(-1, e); }

/* For a quotient or a constant that is good to 2^-101. */
INLINE Estimate nearly(Double2 x) { return estimate(x, 0x1p-98 * fabs(x.hi)); }

/* Times a factor of either sign, which is good to 2^-101. */
INLINE Estimate times_signed(Estimate e, Double2 factor)
{
    Double2 product = dd_mul(value_of(e), factor);
    return estimate(product, mul_add(e.error, fabs(factor.hi), 0x1p-98 * fabs(product.hi)));
}

/* For 1 <= y < 16. The rows divide each binade into 32, and the distance to the node is exact. */
INLINE Estimate from_table(const ErfRow *table, Double2 y)
{
    uint64_t cell = to_bits(y.hi) >> 47;
    double node = from_bits(cell << 47 | 1ULL << 46);
    return erf_kernel(&table[cell - (to_bits(1) >> 47)], two_sum(y.hi - node, y.lo));
}

/* lgamma(x + shift), for a shift of 0 or 1 that takes x between 1 and 16. Each factor is exact. */
INLINE Estimate tabulated_lgamma(double x, double shift)
{
    Double2 zeros = dd_mul(two_sum(x, shift - 1), two_sum(x, shift - 2));
    return times_signed(from_table(LGAMMA_TABLE, two_sum(x, shift)), zeros);
}

/* (x - 1/2) (ln x - 1) + (ln 2 pi - 1) / 2 + a series in 1 / x^2, over x. For 16 <= x <= 2^100.
 * The powers of 1 / x are good to 2^-99, which is far within the series' own bound. */
INLINE Estimate stirling_lgamma(double x)
{
    Double2 inverse = dd_div(dd(1), dd(x));
    Estimate series = times(erf_kernel(&LGAMMA_SERIES, dd_mul(inverse, inverse)), inverse);
    Estimate leading = times(sum_of_estimates(log_kernel(dd(x), 0), exactly(-1)), two_sum(x, -0.5));
    return sum_of_estimates(leading, sum_of_estimates(nearly(STIRLING_CONSTANT), series));
}

INLINE Estimate lgamma_from_one(double x) { return x < 16 ? tabulated_lgamma(x, 0) : stirling_lgamma(x); }

LOCAL Estimate lgamma_at(double x)
{
    if (is_log_limit(x))
        return exactly(INF);
    if (x == 1 || x == 2)
        return exactly(0);
    if (x < 1) { /* Below 2^-110, lgamma(x + 1) is far within the logarithm's bound. */
        Estimate inverse = minus_estimate(logarithm_of(dd(x), 0));
        return x < 0x1p-110 ? inverse : sum_of_estimates(tabulated_lgamma(x, 1), inverse);
    }
    if (LIKELY(x <= 0x1p100))
        return lgamma_from_one(x);
    int exponent; /* x (ln x - 1), which leaves out under 2^-100 of it. */
    double mantissa = mantissa_of(x, &exponent);
    Estimate e = times(sum_of_estimates(logarithm_of(dd(x), 0), exactly(-1)), dd(mantissa));
    e.scale = exponent;
    return e;
}

/* sign / x less Euler's constant, for 0 < |x| < 2^-60. The next term is under 2^-119 of it, and the
 * constant's rounding under 2^-113. */
INLINE Estimate beside_zero(double sign, double x)
{
    int exponent;
    double mantissa = sign * copysign(mantissa_of(fabs(x), &exponent), x);
    double constant = exponent < -200 ? 0 : -EULER * power_of_two(exponent);
    Estimate e = fabs(mantissa) == 1 ? by_rule(mantissa, -1)
                                     : sum_of_estimates(nearly(dd_div(dd(1), dd(mantissa))), exactly(constant));
    e.scale = -exponent;
    return e;
}

/* For 2^-60 <= x <= -GAMMA_LEAST, as an exponential. The error of the exponent becomes a relative one. */
INLINE Estimate positive_gamma(double x)
{
    Estimate exponent = x < 1 ? tabulated_lgamma(x, 1) : lgamma_from_one(x);
    int taken = exponent.hi > 700 ? 128 : 0; /* So that exp_kernel's argument is at most 750. */
    if (taken)
        exponent = sum_of_estimates(exponent, nearly(dd_scale(LN2, -taken)));
    Estimate e = from_inexact(exp_kernel(value_of(exponent)), exponent.error);
    int scale = e.scale + taken;
    if (x < 1)
        e = quotient_of(e, exactly(x));
    e.scale = scale;
    return e;
}

/* Euler's reflection: -pi / (x sin(pi x) gamma(-x)). The product's two errors add up. */
INLINE Estimate negative_gamma(double x)
{
    Estimate mirrored = positive_gamma(-x), sine = sine_kernel(from_half_turns(x));
    Estimate product = times_signed(mirrored, value_of(sine));
    product.error += mirrored.hi * sine.error;
    Estimate e = quotient_of(nearly(PI), times(product, dd(-x)));
    e.scale = -mirrored.scale;
    return e;
}

INLINE bool is_gamma_pole(double x) { return x <= 0 && x == floor(x); }

/* At a pole it is infinite, and positive. */
LOCAL Estimate gamma_at(double x)
{
    if (x > GAMMA_LARGEST)
        return saturated(true, x == INF);
    if (is_gamma_pole(x))
        return exactly(INF);
    if (fabs(x) < 0x1p-60)
        return beside_zero(1, x);
    if (x < GAMMA_LEAST)
        return with_sign_of((int64_t)floor(x) & 1 ? -1 : 1, saturated(false, false));
    if (x < 0)
        return negative_gamma(x);
    return x <= 23 && x == (int)x ? exactly(FACTORIALS[(int)x - 1]) : positive_gamma(x);
}

/* digamma(x + shift), as for lgamma. The zero's first part is 0.43 of an ulp from it, so the distance
 * from a double does not cancel, and is good to 2^-102. With a shift, what counts is the error beside
 * 1 / x, which is as small. */
INLINE Estimate tabulated_digamma(double x, double shift)
{
    Double2 distance = dd_add(two_sum(x, shift - DIGAMMA_ZERO[0]), (Double2){-DIGAMMA_ZERO[1], -DIGAMMA_ZERO[2]});
    return times_signed(from_table(DIGAMMA_TABLE, two_sum(x, shift)), distance);
}

LOCAL Estimate digamma_at(double x)
{
    if (is_log_limit(x))
        return log_limit(x);
    if (x < 0x1p-60)
        return beside_zero(-1, x);
    if (x >= 1 && x < 16)
        return tabulated_digamma(x, 0);
    if (x > 0x1p100) /* The rest is far within the logarithm's bound. */
        return logarithm_of(dd(x), 0);
    Double2 inverse = dd_div(dd(1), dd(x)), square = dd_mul(inverse, inverse);
    if (x < 1)
        return sum_of_estimates(tabulated_digamma(x, 1), minus_estimate(nearly(inverse)));
    Estimate rest = sum_of_estimates(nearly(dd_scale(inverse, 0.5)), times(erf_kernel(&DIGAMMA_SERIES, square), square));
    return sum_of_estimates(log_kernel(dd(x), 0), minus_estimate(rest));
}

/* The range of a function that falls until just after the double `turn`, and then rises. Its least
 * value rounds down as that at `turn` does: see _operations/rounding/gamma.py. */
INLINE Outcome valley(Estimate (*f)(double), double turn, Interval a, Outcome outcome, Interval *out)
{
    Interval first = settle(f(a.low)), last = a.low == a.high ? first : settle(f(a.high));
    if (!is_known(first) || !is_known(last))
        return UNDECIDED;
    if (a.high <= turn)
        return from_ends(outcome, out, last, first);
    if (a.low > turn)
        return from_ends(outcome, out, first, last);
    return from_ends(outcome, out, settle(f(turn)), first.high > last.high ? first : last);
}

LOCAL Estimate size_of_gamma(double x)
{
    Estimate e = gamma_at(x);
    return with_sign_of(e.hi, e);
}

UNARY(gamma)
{
    if (LIKELY(a.low >= 0))
        return a.high == 0 ? UNDEFINED : valley(gamma_at, GAMMA_TURNS[0], a, a.low > 0 ? SMOOTH : PARTIAL, out);
    double pole = floor(a.low);
    if (a.high == pole)
        return UNDEFINED;
    if (a.high > pole + 1 || a.high - pole > 1) /* The sum may round for a huge pole. */
        return answer(PARTIAL, out, -INF, INF);
    Outcome outcome = a.low == pole || a.high == pole + 1 ? PARTIAL : SMOOTH;
    if (pole < GAMMA_LEAST)
        *out = (Interval){0, outcome == SMOOTH ? TINY : INF};
    else
        outcome = valley(size_of_gamma, GAMMA_TURNS[(int)-pole], a, outcome, out);
    if (outcome != UNDECIDED && (int64_t)pole & 1)
        *out = negated(*out);
    return outcome;
}

UNARY(lgamma)
{
    if (a.high <= 0)
        return UNDEFINED;
    return valley(lgamma_at, GAMMA_TURNS[0], (Interval){larger(a.low, 0), a.high}, a.low > 0 ? SMOOTH : PARTIAL, out);
}

RISING(digamma, POSITIVE)

/* A step of derivatives, which _operations/entries/gamma.py has in full. `a` is the order. */
BINARY(psi) { return a.low == 0 && b.low > 0 ? op_digamma(b, b, out) : UNDECIDED; }

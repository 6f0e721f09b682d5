/* Step functions, and the remainder. */
#pragma once

#include "arithmetic.h"

INLINE double sign_of(double x) { return (x > 0) - (x < 0); }
INLINE bool is_zero(double x) { return x == 0; }
INLINE bool is_whole(double x) { return fabs(x) >= 0x1p52 || x == (double)(int64_t)x; }
INLINE bool is_whole_but_zero(double x) { return x != 0 && is_whole(x); }
INLINE bool is_tie(double x) { return fabs(x - trunc(x)) == 0.5; }

/* Where it keeps one value, a step function can touch a jump only at an end. */
#define STEP(name, f, jumps_at)                                                              \
    UNARY(name)                                                                              \
    {                                                                                        \
        double low = f(a.low), high = f(a.high);                                             \
        bool touches = jumps_at(a.low) || jumps_at(a.high);                                  \
        return answer(low != high ? JUMPS : touches ? TOUCHES : SMOOTH, out, low, high);     \
    }

STEP(sgn, sign_of, is_zero)
STEP(floor, floor, is_whole)
STEP(ceil, ceil, is_whole)
STEP(trunc, trunc, is_whole_but_zero)
STEP(round_even, rint, is_tie)
STEP(round_away, round, is_tie)

UNARY(truncate) { return answer(PARTIAL, out, floor(a.low), ceil(a.high)); }

/* For 0 <= a.low. fmod is exact. */
INLINE Outcome remainders(Interval a, double modulus, Interval *out)
{
    if (add_down(a.high, -a.low) >= modulus)
        return answer(JUMPS, out, 0, modulus);
    double low = fmod(a.low, modulus), high = fmod(a.high, modulus);
    return high < low ? answer(JUMPS, out, 0, modulus)
                      : answer(low == 0 && a.low > 0 ? TOUCHES : SMOOTH, out, low, high);
}

BINARY(mod_f)
{
    double modulus = fabs(b.low);
    if (modulus == 0)
        return UNDEFINED;
    if (a.low >= 0)
        return remainders(a, modulus, out);
    Interval below, above;
    Outcome left = remainders((Interval){larger(-a.high, 0), -a.low}, modulus, &below);
    if (a.high <= 0)
        return answer(left, out, -below.high, -below.low);
    Outcome right = remainders((Interval){0, a.high}, modulus, &above);
    return answer(left < right ? left : right, out, -below.high, above.high);
}

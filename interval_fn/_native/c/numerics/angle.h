/* Reducing an angle to whole steps of the sine table and a small rest. */
#pragma once

#include "estimate.h"

#define LARGEST_ANGLE 0x1p36

enum { QUARTER = 256 };

/* steps pi / 512 + rest, give or take `error` and 2^-99 of the rest, which is at most 2^-8.34. */
typedef struct {
    int64_t steps;
    Double2 rest;
    double error;
} Angle;

/* For |x| <= LARGEST_ANGLE.
 *
 * x - k step[0] is a multiple of 2^-61 below 2^-8, so it is exact, and so is taking away the high
 * part of k step[1]. What is left is below 2^-112 k. Its roundings and the step's own error come to
 * 2^-163 k, which `error` covers. The last rounding also costs u^2 of the rest, which it does not.
 *
 * The rest is not normalised: its low part may pass u of the high by those 2^-112 k < 2^-68. The
 * kernel needs the high part to be the larger near a zero, and it is, since no double up to 2^36 is
 * nearer than 2^-60.49 to a multiple of pi / 2 other than 0. */
INLINE Angle from_radians(double x)
{
    int64_t steps;
    double k = nearest(x * (512 * INVERSE_PI.hi), &steps);
    Double2 second = two_product(k, SIN_STEP[1]), first = two_product(k, SIN_STEP[0]);
    double near = USE_FMA ? fma(-k, SIN_STEP[0], x) : (x - first.hi) - first.lo;
    Double2 rest = two_sum(near, -second.hi);
    rest.lo -= mul_add(k, SIN_STEP[2], second.lo);
    return (Angle){steps, rest, 0x1p-158 * fabs(k)};
}

/* pi x, for |x| < 2^41. The remainder is exact, and its product with pi is good to 2^-101.9.
 * Where that could underflow, only its sign is kept: see tiny_times. */
INLINE Angle from_half_turns(double x)
{
    int64_t steps;
    double rest = x - nearest(x * 512, &steps) / 512;
    bool is_tiny = fabs(rest) < 0x1p-900;
    Double2 angle = dd_mul(PI, dd(rest));
    angle = (Double2){chosen(is_tiny, rest, angle.hi), chosen(is_tiny, 0, angle.lo)};
    return (Angle){steps, angle, chosen(is_tiny & (rest != 0), 1, 0x1p-97 * fabs(rest))};
}

enum { WORDS = 7 };

/* |x| / 8 pi modulo 1, in words of 32 bits. With x = m 2^e, that is m times the bits of 1 / 8 pi
 * from the e-th on. Cutting those off after 224 costs 2^-171. */
INLINE void fraction_of_turns(double x, uint64_t *product)
{
    int first = exponent_of(x) - 52 + 32; /* The table starts with 32 zeros. */
    uint64_t m = (to_bits(x) & ((1ULL << 52) - 1)) | 1ULL << 52, carried = 0;
    for (int i = WORDS - 1; i >= 0; i--) {
        const uint32_t *bits = &TURN_BITS[(first >> 5) + i];
        uint64_t word = ((uint64_t)bits[0] << 32 | bits[1]) >> (32 - (first & 31)) & 0xFFFFFFFF;
        uint64_t low = word * (m & 0xFFFFFFFF) + (carried & 0xFFFFFFFF);
        product[i] = low & 0xFFFFFFFF;
        carried = (low >> 32) + (carried >> 32) + word * (m >> 32);
    }
}

/* Payne and Hanek's reduction, for a finite |x| > LARGEST_ANGLE. The steps are right modulo 4096.
 *
 * The first sum, which may cancel, is exact. The rest is good to 2^-100 of itself and 2^-160. */
LOCAL Angle from_huge_radians(double x)
{
    uint64_t product[WORDS];
    fraction_of_turns(x, product);
    int64_t steps = (int64_t)(product[0] + (1 << 19)) >> 20, sign = x < 0 ? -1 : 1;
    Double2 rest = dd((double)((int64_t)product[0] - (steps << 20)));
    for (int i = 1; i < WORDS - 1; i++)
        rest = dd_add(rest, dd((double)(int64_t)product[i] * power_of_two(-32 * i)));
    rest = dd_mul(rest, dd_scale(PI, (double)sign * 0x1p-29));
    return (Angle){sign * steps, rest, mul_add(0x1p-97, fabs(rest.hi), 0x1p-158)};
}

INLINE Angle reduce(bool half_turns, double x)
{
    if (half_turns)
        return from_half_turns(x);
    return LIKELY(fabs(x) <= LARGEST_ANGLE) ? from_radians(x) : from_huge_radians(x);
}

/* For an interval that is at most 7 wide. In half turns, it may be moved by whole periods. */
INLINE void reduce_ends(bool half_turns, Interval *a, Angle *from, Angle *to)
{
    bool huge = !LIKELY(a->low >= -LARGEST_ANGLE && a->high <= LARGEST_ANGLE);
    if (huge && half_turns) {
        double turns = 2 * floor(a->low / 2);
        *a = (Interval){a->low - turns, a->high - turns};
    }
    *from = reduce(half_turns, a->low);
    *to = reduce(half_turns, a->high);
    if (huge && !half_turns)
        to->steps = from->steps + ((to->steps - from->steps + 2048) & 4095) - 2048;
}

INLINE Angle plus_quarter(Angle t) { return (Angle){t.steps + QUARTER, t.rest, t.error}; }

/* The side of a rest is never in doubt: no double is nearer than 2^-60.9 to a multiple of pi / 2
 * other than 0, and the remainder of half turns is exact. */
INLINE int64_t quarter_turns(Angle t) { return (t.steps - (t.rest.hi + t.rest.lo < 0)) >> 8; }

/* Whether (first, last] holds a number that is `wanted` modulo `period`, a power of two. */
INLINE bool passes(int64_t first, int64_t last, int wanted, int period)
{
    return ((wanted - first - 1) & (period - 1)) < last - first;
}

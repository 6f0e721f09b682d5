/* What one lane of a loop is: a function from two intervals to an answer or to NaN. */
#pragma once

#include "lanes.h"
#include "../numerics/estimate.h"

#define LANE(name) INLINE Interval name##_lane(Interval a, UNUSED Interval b)

/* Conditions are joined with & here, since && is a branch. */
#if defined(__clang__) && __clang_major__ >= 14
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wbitwise-instead-of-logical"
#endif

INLINE double only_if(bool condition, double x) { return chosen(condition, x, UNKNOWN.low); }
INLINE bool is_between(double x, double low, double high) { return (x >= low) & (x <= high); }

/* The sum turns -0.0 into 0.0. */
#define LOOP(name)                                                                                 \
    static bool name##_on(size_t count, const double *al, const double *ah, const double *bl,      \
                          const double *bh, double *restrict low, double *restrict high)           \
    {                                                                                              \
        uint64_t left = 0;                                                                         \
        for (size_t i = 0; i < count; i++) {                                                       \
            Interval found = name##_lane((Interval){al[i], ah[i]}, (Interval){bl[i], bh[i]});      \
            low[i] = found.low + 0.0;                                                              \
            high[i] = found.high + 0.0;                                                            \
            left |= !(found.low <= found.high);                                                    \
        }                                                                                          \
        return left;                                                                               \
    }                                                                                              \
    static bool name##_loop(size_t count, Block a, Block b, Block out)                             \
    {                                                                                              \
        return name##_on(count, a.low, a.high, b.low, b.high, out.low, out.high);                  \
    }

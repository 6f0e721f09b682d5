/* Every operation, under the name of its Python twin. This file is compiled twice: see USE_FMA. */
#pragma once

#include "conditions.h"
#include "erf.h"
#include "exact_sum.h"
#include "gamma.h"
#include "reciprocal.h"
#include "reverse.h"
#include "sets.h"

#define ROW(name, takes, gives) {#name, #takes, GIVES_##gives, op_##name}
#define OF_ONE(name) ROW(name, a, INTERVAL)
#define OF_TWO(name) ROW(name, aa, INTERVAL)
#define REVERSE(name, takes) ROW(name##_rev, takes, INTERVAL)
#define WITH_NUMBER(name) \
    {#name "_f", "ax", GIVES_INTERVAL, op_##name}, {"f_" #name, "xa", GIVES_INTERVAL, op_##name}

static const Operation operations[] = {
    ROW(v, rr, INTERVAL), ROW(singleton, r, INTERVAL), ROW(of_mid_rad, xx, INTERVAL),
    {"of_int", "n", GIVES_INTERVAL, op_singleton},

    ROW(low, a, FLOAT), ROW(high, a, FLOAT), ROW(mid, a, FLOAT), ROW(rad, a, FLOAT),
    ROW(mag, a, FLOAT), ROW(mig, a, FLOAT), ROW(width_high, a, FLOAT), ROW(width_low, a, FLOAT),
    ROW(signed_low, a, FLOAT), ROW(mid_rad, a, FLOATS), OF_ONE(width), OF_TWO(dist), ROW(dist_up, aa, FLOAT),

    ROW(is_singleton, a, BOOL), ROW(is_bounded, a, BOOL), ROW(is_entire, a, BOOL), ROW(is_empty, a, BOOL),
    ROW(equal, aa, BOOL), ROW(subset, aa, BOOL), ROW(interior, aa, BOOL), ROW(disjoint, aa, BOOL),
    ROW(le, aa, BOOL), ROW(lt, aa, BOOL), ROW(ge, aa, BOOL), ROW(gt, aa, BOOL),
    ROW(precedes, aa, BOOL), ROW(strict_precedes, aa, BOOL), ROW(compare_f, ax, INT),
    {"belong", "xa", GIVES_BOOL, op_subset},

    OF_TWO(hull), OF_TWO(inter), OF_TWO(max), OF_TWO(min), {"bisect", "a", GIVES_HALVES, op_mid},
    OF_ONE(floor), OF_ONE(ceil), OF_ONE(trunc), OF_ONE(round_even), OF_ONE(round_away),
    OF_ONE(sgn), OF_ONE(truncate), ROW(mod_f, ax, INTERVAL),
    OF_TWO(inter_exn), OF_TWO(cancelminus), OF_TWO(cancelplus), ROW(invx, a, PIECES),

    OF_TWO(add), OF_TWO(sub), OF_TWO(mul), OF_TWO(div), ROW(fma, aaa, INTERVAL),
    WITH_NUMBER(add), WITH_NUMBER(sub), WITH_NUMBER(mul), WITH_NUMBER(div),
    OF_ONE(neg), OF_ONE(abs), OF_ONE(inv), OF_ONE(sqr), OF_ONE(sqrt), OF_TWO(hypot),
    ROW(pow_i, an, INTERVAL), ROW(root_i, an, INTERVAL), OF_ONE(cbrt), OF_ONE(rsqrt),
    OF_TWO(pow), ROW(pow_f, ax, INTERVAL), {"f_pow", "xa", GIVES_INTERVAL, op_pow},

    OF_ONE(exp), OF_ONE(exp2), OF_ONE(exp10), OF_ONE(expm1),
    OF_ONE(log), OF_ONE(log2), OF_ONE(log10), OF_ONE(log1p),
    OF_ONE(sin), OF_ONE(cos), OF_ONE(tan), OF_ONE(sinpi), OF_ONE(cospi), OF_ONE(tanpi),
    OF_ONE(asin), OF_ONE(acos), OF_ONE(atan), OF_ONE(asinpi), OF_ONE(acospi), OF_ONE(atanpi),
    OF_TWO(atan2), OF_TWO(atan2mod),
    OF_ONE(sinh), OF_ONE(cosh), OF_ONE(tanh), OF_ONE(asinh), OF_ONE(acosh), OF_ONE(atanh),
    OF_ONE(cot), OF_ONE(sec), OF_ONE(csc), OF_ONE(acot),
    OF_ONE(coth), OF_ONE(sech), OF_ONE(csch), OF_ONE(acoth), OF_ONE(erf), OF_ONE(erfc),
    OF_ONE(gamma), OF_ONE(lgamma), OF_ONE(digamma),

    OF_ONE(kink), OF_TWO(direction), OF_TWO(chain), ROW(psi, na, INTERVAL),
    OF_TWO(at_most), OF_TWO(same), OF_ONE(negation), OF_TWO(both), ROW(where, aaa, INTERVAL),
    REVERSE(lesser, aaa), REVERSE(greater, aaa), REVERSE(same, aaa),

    REVERSE(sqr, ao), REVERSE(abs, ao), REVERSE(cosh, ao), REVERSE(pow_i, ano),
    REVERSE(sin, ao), REVERSE(cos, ao), REVERSE(tan, ao), REVERSE(mul, aao),
    ROW(pow_rev1, aao, INTERVAL), ROW(pow_rev2, aao, INTERVAL), ROW(mul_rev_to_pair, aa, PIECES),

    {0},
};

#define KERNEL(name, low, high) {#name, low, high, name##_at, NULL}
#define ANYWHERE(name) KERNEL(name, -DBL_MAX, DBL_MAX)
#define ANGLE(name) KERNEL(name, -LARGEST_ANGLE, LARGEST_ANGLE)

static const Kernel kernels[] = {
    ANYWHERE(exp), ANYWHERE(exp2), ANYWHERE(exp10), ANYWHERE(expm1),
    KERNEL(log, 0, DBL_MAX), KERNEL(log2, 0, DBL_MAX), KERNEL(log10, 0, DBL_MAX),
    KERNEL(log1p, -1, DBL_MAX),
    ANYWHERE(sin), ANYWHERE(cos), ANYWHERE(tan), ANGLE(sinpi), ANGLE(cospi), ANGLE(tanpi),
    KERNEL(asin, -1, 1), KERNEL(acos, -1, 1), KERNEL(asinpi, -1, 1), KERNEL(acospi, -1, 1),
    ANYWHERE(atan), ANYWHERE(atanpi),
    ANYWHERE(sinh), ANYWHERE(cosh), ANYWHERE(tanh), ANYWHERE(asinh),
    KERNEL(acosh, 1, DBL_MAX), KERNEL(atanh, -1, 1),
    ANYWHERE(cot), ANYWHERE(sec), ANYWHERE(csc), ANYWHERE(acot),
    ANYWHERE(coth), ANYWHERE(sech), ANYWHERE(csch), ANYWHERE(acoth),
    KERNEL(rsqrt, 0, DBL_MAX), ANYWHERE(erf), ANYWHERE(erfc),
    ANYWHERE(gamma), KERNEL(lgamma, 0, DBL_MAX), KERNEL(digamma, 0, DBL_MAX),
    {"pow_rev2", 0x1p-1074, DBL_MAX, NULL, logarithm_estimate},
    {"atan2", 0x1p-1074, DBL_MAX, NULL, atan2_at},
    {"pow", 0x1p-1074, DBL_MAX, NULL, pow_estimate},
    {"root_i", 0x1p-1074, DBL_MAX, NULL, root_estimate},
    {0},
};

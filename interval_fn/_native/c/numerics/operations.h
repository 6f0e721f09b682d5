/* Every operation, under the name of its Python twin. This file is compiled twice: see USE_FMA. */
#pragma once

#include "atan.h"
#include "hyperbolic.h"
#include "pow.h"
#include "sets.h"
#include "sin.h"

#define ROW(name, takes, gives) {#name, TAKES_##takes, GIVES_##gives, op_##name}
#define OF_ONE(name) ROW(name, A, INTERVAL)
#define OF_TWO(name) ROW(name, AB, INTERVAL)
#define WITH_NUMBER(name) \
    {#name "_f", TAKES_AX, GIVES_INTERVAL, op_##name}, {"f_" #name, TAKES_XA, GIVES_INTERVAL, op_##name}

static const Operation operations[] = {
    ROW(v, RAW2, INTERVAL), ROW(singleton, RAW, INTERVAL),

    ROW(low, A, FLOAT), ROW(high, A, FLOAT), ROW(mid, A, FLOAT), ROW(rad, A, FLOAT),
    ROW(mag, A, FLOAT), ROW(mig, A, FLOAT), ROW(width_high, A, FLOAT), ROW(width_low, A, FLOAT),

    ROW(is_singleton, A, BOOL), ROW(is_bounded, A, BOOL), ROW(is_entire, A, BOOL),
    ROW(equal, AB, BOOL), ROW(subset, AB, BOOL), ROW(interior, AB, BOOL), ROW(disjoint, AB, BOOL),
    ROW(le, AB, BOOL), ROW(lt, AB, BOOL), ROW(ge, AB, BOOL), ROW(gt, AB, BOOL),
    ROW(precedes, AB, BOOL), ROW(strict_precedes, AB, BOOL), ROW(compare_f, AX, INT),
    {"belong", TAKES_XA, GIVES_BOOL, op_subset},

    OF_TWO(hull), OF_TWO(inter), OF_TWO(max), OF_TWO(min), {"bisect", TAKES_A, GIVES_HALVES, op_mid},
    OF_ONE(floor), OF_ONE(ceil), OF_ONE(trunc),

    OF_TWO(add), OF_TWO(sub), OF_TWO(mul), OF_TWO(div),
    WITH_NUMBER(add), WITH_NUMBER(sub), WITH_NUMBER(mul), WITH_NUMBER(div),
    OF_ONE(neg), OF_ONE(abs), OF_ONE(inv), OF_ONE(sqr), OF_ONE(sqrt), OF_TWO(hypot),
    ROW(pow_i, AN, INTERVAL), ROW(root_i, AN, INTERVAL), OF_ONE(cbrt),
    OF_TWO(pow), ROW(pow_f, AX, INTERVAL), {"f_pow", TAKES_XA, GIVES_INTERVAL, op_pow},

    OF_ONE(exp), OF_ONE(exp2), OF_ONE(exp10), OF_ONE(expm1),
    OF_ONE(log), OF_ONE(log2), OF_ONE(log10), OF_ONE(log1p),
    OF_ONE(sin), OF_ONE(cos), OF_ONE(tan), OF_ONE(sinpi), OF_ONE(cospi), OF_ONE(tanpi),
    OF_ONE(asin), OF_ONE(acos), OF_ONE(atan), OF_ONE(asinpi), OF_ONE(acospi), OF_ONE(atanpi),
    OF_TWO(atan2), OF_TWO(atan2mod),
    OF_ONE(sinh), OF_ONE(cosh), OF_ONE(tanh), OF_ONE(asinh), OF_ONE(acosh), OF_ONE(atanh),

    {0},
};

#define KERNEL(name, low, high) {#name, low, high, name##_at, NULL}
#define ANYWHERE(name) KERNEL(name, -DBL_MAX, DBL_MAX)
#define ANGLE(name) KERNEL(name, -LARGEST_ANGLE, LARGEST_ANGLE)

static const Kernel kernels[] = {
    ANYWHERE(exp), ANYWHERE(exp2), ANYWHERE(exp10), ANYWHERE(expm1),
    KERNEL(log, 0, DBL_MAX), KERNEL(log2, 0, DBL_MAX), KERNEL(log10, 0, DBL_MAX),
    KERNEL(log1p, -1, DBL_MAX),
    ANGLE(sin), ANGLE(cos), ANGLE(tan), ANGLE(sinpi), ANGLE(cospi), ANGLE(tanpi),
    KERNEL(asin, -1, 1), KERNEL(acos, -1, 1), KERNEL(asinpi, -1, 1), KERNEL(acospi, -1, 1),
    ANYWHERE(atan), ANYWHERE(atanpi),
    ANYWHERE(sinh), ANYWHERE(cosh), ANYWHERE(tanh), ANYWHERE(asinh),
    KERNEL(acosh, 1, DBL_MAX), KERNEL(atanh, -1, 1),
    {"atan2", 0x1p-1074, DBL_MAX, NULL, atan2_at},
    {"pow", 0x1p-1074, DBL_MAX, NULL, pow_estimate},
    {"root_i", 0x1p-1074, DBL_MAX, NULL, root_estimate},
    {0},
};

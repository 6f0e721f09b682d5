/* Every operation, under the name of its Python twin. This file is compiled twice: see USE_FMA. */
#pragma once

#include "algebraic.h"
#include "sets.h"

BINARY(pow_i) { return fabs(b.low) <= SMALL_POWER ? op_small_power(a, b, out) : UNDECIDED; }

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
    ROW(pow_i, AN, INTERVAL),

    {0},
};

/* Every loop, under the name of its operation. This file is compiled for each instruction set. */
#pragma once

#include "elementary.h"
#include "residual.h"
#include "split.h"

#define EACH(X)                                                                              \
    X(add) X(sub) X(mul) X(div) X(neg) X(abs) X(sqr) X(sqrt) X(cbrt) X(rsqrt)                \
    X(add_split) X(split_sub) X(mul_split) X(mul_simple) X(split_div)                        \
    X(exp) X(exp2) X(exp10) X(expm1) X(log) X(log2) X(log10) X(log1p)                        \
    X(sin) X(cos) X(tan) X(sinpi) X(cospi) X(tanpi)                                          \
    X(asin) X(acos) X(atan) X(asinpi) X(acospi) X(atanpi)                                    \
    X(sinh) X(cosh) X(tanh) X(asinh) X(acosh) X(atanh) X(erf) X(pow_i) X(hypot)
#define NAMED(name) {#name, name##_loop},

EACH(LOOP)

static const NamedLoop loops[] = {EACH(NAMED){0}};

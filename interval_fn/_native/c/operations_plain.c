/* The numerics for any processor. They use a fused multiply-add only if the baseline has one. */
#include <math.h>

#include "program.h"

#if (defined(FP_FAST_FMA) || defined(__aarch64__) || defined(_M_ARM64)) && !defined(INTERVAL_FN_NO_FMA)
#define USE_FMA 1
#else
#define USE_FMA 0
#endif

#include "numerics/operations.h"
#include "passes/passes.h"

const Numerics numerics_plain = {USE_FMA, operations, kernels, &all_passes};

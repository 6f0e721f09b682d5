/* Whether the processor that the whole build is for has a fused multiply-add. */
#pragma once

#include <math.h>

#if (defined(FP_FAST_FMA) || defined(__aarch64__) || defined(_M_ARM64)) && !defined(INTERVAL_FN_NO_FMA)
#define USE_FMA 1
#else
#define USE_FMA 0
#endif

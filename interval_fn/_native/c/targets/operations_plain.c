/* The numerics for any processor. They use a fused multiply-add only if the baseline has one. */
#include "fused.h"
#include "../passes/program.h"

#include "../numerics/operations.h"
#include "../passes/passes.h"

const Numerics numerics_plain = {USE_FMA, operations, kernels, &all_passes};

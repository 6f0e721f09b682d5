/* The loops for any processor: with NEON on aarch64, and SSE2 on x86-64. */
#include "fused.h"
#include "../lanes/lanes.h"

#include "../lanes/loops.h"

const Lanes lanes_plain = {"plain", loops, multiply, add_products};

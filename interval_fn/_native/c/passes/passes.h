/* The passes over a program. Like the numerics, they are compiled with and without FMA. */
#pragma once

#include "contract.h"
#include "gradient.h"
#include "newton.h"
#include "separate.h"
#include "taylor.h"

static const Passes all_passes = {
    forward, row, is_differentiable, contract, newton, taylor, separate, quick_power,
};

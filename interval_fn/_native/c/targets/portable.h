/* Arithmetic that is no Operation, and is compiled once, in portable.c. It knows no Python, and
 * must be called in the default floating-point state. */
#pragma once

#include <stddef.h>

#include "../numerics/operation.h"

/* Reads "1.5e3" or "[1.5, 2]". False for any other text, or if it cannot decide a rounding. */
bool read_plain(const char *text, size_t length, Interval *out);

/* Writes "[low, high]" in the format %g, outward, into 48 bytes. The length, or 0 for no answer. */
size_t write_plain(Interval a, char *text);

/* Intervals at a constant distance in memory, counted in doubles. */
typedef struct {
    const double *low, *high;
    ptrdiff_t stride;
} Column;

/* Each is rounded once. */
Interval sum_of_intervals(Column x, size_t count, uint32_t divisor);
Interval dot_of_intervals(Column x, Column y, size_t count);
void running_sums(Column x, size_t count, double *lows, double *highs);

/* Both roundings of the sum of low times high, for any finite pairs. */
Interval sum_of_products(Column pairs, size_t count);

/* Products of matrices of points, added to sums of three doubles. _arrays/linear/residuals.py has the
 * same steps in NumPy, and the bound. */
#pragma once

#include "matrix.h"

static void add_row(size_t count, double factor, const double *row, double *restrict hi, double *restrict lo,
                    double *restrict tail, double *restrict size)
{
    for (size_t j = 0; j < count; j++) {
        Double2 product = two_product(factor, row[j]), first = two_sum(hi[j], product.hi);
        Double2 second = two_sum(lo[j], first.lo), third = two_sum(second.hi, product.lo);
        hi[j] = first.hi;
        lo[j] = third.hi;
        tail[j] += second.lo + third.lo;
        size[j] += fabs(tail[j]);
    }
}

static void add_products(size_t rows, size_t inner, size_t columns, const double *a, const double *b,
                         Block leading, Block trailing)
{
    for (size_t first = 0; first < columns; first += PANEL) {
        size_t count = columns - first < PANEL ? columns - first : PANEL;
        for (size_t i = 0, at = first; i < rows; i++, at += columns)
            for (size_t k = 0; k < inner; k++)
                add_row(count, a[i * inner + k], b + k * columns + first, leading.low + at,
                        leading.high + at, trailing.low + at, trailing.high + at);
    }
}

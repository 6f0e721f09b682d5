/* Steps of a recorded program that no namespace offers: conditions, and the chain rule's product.
 * _programs/logic.py and _programs/operations.py have their twins, explained. */
#pragma once

#include "sets.h"

/* A condition is 1, 0, or an interval that holds both. */
#define TRUE_VALUE ((Interval){1, 1})
#define FALSE_VALUE ((Interval){0, 0})
INLINE bool is_true(Interval condition) { return condition.low > 0; }
INLINE bool is_false(Interval condition) { return condition.high < 1; }

BINARY(at_most)
{
    if (a.low > b.high)
        return answer(SMOOTH, out, 0, 0);
    if (a.high <= b.low)
        return answer(a.high < b.low ? SMOOTH : TOUCHES, out, 1, 1);
    return answer(JUMPS, out, 0, 1);
}

BINARY(same)
{
    if (a.high < b.low || b.high < a.low)
        return answer(SMOOTH, out, 0, 0);
    if (a.low == b.high && a.high == b.low)
        return answer(TOUCHES, out, 1, 1);
    return answer(JUMPS, out, 0, 1);
}

UNARY(negation) { return answer(SMOOTH, out, is_false(a), !is_true(a)); }
BINARY(both) { return answer(SMOOTH, out, is_true(a) && is_true(b), !is_false(a) && !is_false(b)); }

TERNARY(where)
{
    if (is_false(a))
        return SMOOTH;
    if (is_true(a))
        return answer(SMOOTH, out, b.low, b.high);
    return answer(JUMPS, out, smaller(b.low, out->low), larger(b.high, out->high));
}

/* The reverses. `a` is the condition, `b` its other operand, and `*out` the one to narrow. */
TERNARY(lesser_rev)
{
    Interval allowed = {is_false(a) ? b.low : -INF, is_true(a) ? b.high : INF};
    return op_inter(allowed, *out, out);
}

TERNARY(greater_rev)
{
    Interval allowed = {is_true(a) ? b.low : -INF, is_false(a) ? b.high : INF};
    return op_inter(allowed, *out, out);
}

TERNARY(same_rev) { return is_true(a) ? op_inter(b, *out, out) : PARTIAL; }

BINARY(chain)
{
    bool is_indeterminate = (!is_bounded(a) && holds_zero(b)) || (!is_bounded(b) && holds_zero(a));
    return is_indeterminate ? UNDECIDED : op_mul(a, b, out);
}

/* Evaluating a program, and the chain rule. */
#pragma once

#include "../numerics/pow.h"
#include "program.h"

#define ENTIRE ((Interval){-INF, INF})

/* An enclosure of x^n for x >= 0 and n > 0. */
static Interval quick_power_at(double x, double n)
{
    Interval square = point(x), power = point(1);
    for (int bits = (int)n;;
         square = (Interval){mul_down(square.low, square.low), mul_up(square.high, square.high)}) {
        if (bits & 1)
            power = (Interval){mul_down(power.low, square.low), mul_up(power.high, square.high)};
        if (!(bits >>= 1))
            return power;
    }
}

/* pow_i for a search, which needs no tightest answer. Near a root at a round number, the tightest
 * is often too close to call. */
static Outcome quick_power(Interval a, Interval b, Interval *out)
{
    return b.low > 0 && b.low <= 32 ? like_power(quick_power_at, a, b.low, out) : op_pow_i(a, b, out);
}

/* The weakest outcome of the body. It stops at UNDEFINED. A step that is lenient, or beyond the
 * body, gives the whole line instead. */
static Outcome forward(Program *program, int steps)
{
    Interval *values = program->values;
    Outcome status = SMOOTH;
    if (steps > 1000 && program->is_interrupted())
        return FAILED;
    for (int i = 0; i < steps; i++) {
        const Step *step = &program->steps[i];
        Interval a = values[step->operands[0]], b = values[step->operands[1]], *out = &values[step->slot];
        Outcome outcome = UNDECIDED;
        if (step->form == ADDITION)
            outcome = sum_of(a, b, out);
        else if (step->form == SUBTRACTION)
            outcome = sum_of(a, negated(b), out);
        else if (step->form == GUARD) {
            outcome = program->outcomes[step->operands[1]] == SMOOTH ? SMOOTH : PARTIAL;
            *out = outcome == SMOOTH ? a : ENTIRE;
        } else if (LIKELY(step->run)) {
            *out = values[step->operands[2]];
            outcome = step->run(a, b, out);
        }
        if (!LIKELY(outcome >= PARTIAL)) {
            if (outcome == UNDECIDED && (outcome = program->ask(program, step, out)) == FAILED)
                return FAILED;
            if (outcome == UNDEFINED && i < program->body && !step->is_lenient)
                return UNDEFINED;
            if (outcome == UNDEFINED)
                outcome = answer(PARTIAL, out, -INF, INF);
        }
        program->outcomes[step->slot] = (unsigned char)outcome;
        status = i < program->body && outcome < status ? outcome : status;
    }
    return status;
}

INLINE bool is_just_zero(Interval a) { return a.low == 0 && a.high == 0; }

INLINE Interval plus(Interval a, Interval b)
{
    sum_of(a, b, &a);
    return a;
}

INLINE Interval product_of(Interval a, Interval b)
{
    op_mul(a, b, &a);
    return a;
}

/* Only the slots up to `output` can have an adjoint. */
static void row(Program *program, int output)
{
    Interval *adjoints = program->adjoints;
    memset(adjoints, 0, sizeof(Interval) * (size_t)(output < program->inputs ? program->inputs : output + 1));
    adjoints[output] = point(1);
    for (int i = program->edge_count; i--;) {
        const Edge *edge = &program->edges[i];
        if (edge->slot > output || is_just_zero(adjoints[edge->slot]))
            continue;
        Interval term = adjoints[edge->slot], *total = &adjoints[edge->operand];
        if (edge->partial != PLUS)
            term = edge->partial == MINUS ? negated(term) : product_of(term, program->values[edge->partial]);
        *total = is_just_zero(*total) ? term : plus(*total, term);
    }
}

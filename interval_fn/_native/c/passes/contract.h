/* Forward-backward contraction. */
#pragma once

#include "forward.h"

/* False if nothing is left. */
INLINE bool narrow(Program *program, int slot, Interval to)
{
    Interval *value = &program->values[slot];
    if (to.low <= value->low && to.high >= value->high)
        return true;
    to = (Interval){larger(to.low, value->low), smaller(to.high, value->high)};
    if (!program->is_constant[slot]) {
        *value = to;
        program->is_narrowed[slot] = true;
    }
    return to.low <= to.high;
}

INLINE bool narrow_operand(Program *program, const Step *step, int place)
{
    const Reverse *reverse = &step->kind->reverses[place];
    const Interval *values = program->values;
    if (!reverse->run || program->is_constant[step->operands[place]])
        return true;
    Interval given[] = {values[step->operands[0]], values[step->operands[1]], values[step->slot]};
    Interval found = given[reverse->arguments[2]];
    Outcome outcome = reverse->run(given[reverse->arguments[0]], given[reverse->arguments[1]], &found);
    /* Narrowing is optional, so Python is not asked. */
    return outcome >= PARTIAL ? narrow(program, step->operands[place], found) : outcome == UNDECIDED;
}

INLINE bool reverse_step(Program *program, const Step *step)
{
    if (!program->is_narrowed[step->slot] && program->outcomes[step->slot] != PARTIAL)
        return true;
    if (step->form == AFTER)
        return narrow(program, step->operands[0], program->values[step->slot]);
    return !step->run || (narrow_operand(program, step, 0) && narrow_operand(program, step, 1));
}

/* The slot is defined, and within `to`, at each point that is kept. */
INLINE bool require(Program *program, int slot, Interval to)
{
    program->is_needed[slot] = true;
    return program->statuses[slot] != UNDEFINED && narrow(program, slot, to);
}

INLINE bool may_give(const Program *program, int slot, Interval wanted)
{
    Interval value = program->values[slot];
    return program->statuses[slot] != UNDEFINED && value.low <= wanted.high && wanted.low <= value.high;
}

/* A branch may narrow the box only if it is taken at each point that is kept. */
INLINE bool reverse_choice(Program *program, const Step *step)
{
    const int *at = step->operands;
    Interval wanted = program->values[step->slot];
    bool may_be_first = !is_false(program->values[at[0]]) && may_give(program, at[1], wanted);
    bool may_be_second = !is_true(program->values[at[0]]) && may_give(program, at[2], wanted);
    if (may_be_first && may_be_second)
        return require(program, at[0], ENTIRE);
    if (may_be_first)
        return require(program, at[0], TRUE_VALUE) && require(program, at[1], wanted);
    return may_be_second && require(program, at[0], FALSE_VALUE) && require(program, at[2], wanted);
}

INLINE bool reverse_conjunction(Program *program, const Step *step)
{
    const int *at = step->operands;
    if (is_true(program->values[step->slot]))
        return require(program, at[0], TRUE_VALUE) && require(program, at[1], TRUE_VALUE);
    /* A side must be defined unless the other can be false. */
    Interval wanted = program->values[step->slot];
    return (may_give(program, at[0], FALSE_VALUE) || require(program, at[1], wanted)) &&
           (may_give(program, at[1], FALSE_VALUE) || require(program, at[0], wanted));
}

static bool backward_traced(Program *program, const Interval *targets)
{
    memset(program->is_needed, 0, (size_t)program->slots);
    for (int i = 0; i < program->outputs; i++)
        if (!require(program, program->output_slots[i], targets[i]))
            return false;
    for (int i = program->body; i--;) {
        const Step *step = &program->steps[i];
        const int *at = step->operands;
        bool is_left;
        if (!program->is_needed[step->slot])
            continue;
        if (step->form == WHERE)
            is_left = reverse_choice(program, step);
        else if (step->form == BOTH)
            is_left = reverse_conjunction(program, step);
        else {
            program->is_needed[at[0]] = program->is_needed[at[1]] = program->is_needed[at[2]] = true;
            is_left = reverse_step(program, step);
        }
        if (!is_left)
            return false;
    }
    return true;
}

INLINE bool backward(Program *program, const Interval *targets)
{
    program->work += program->body;
    memset(program->is_narrowed, 0, (size_t)program->slots);
    if (program->is_traced)
        return backward_traced(program, targets);
    for (int i = 0; i < program->outputs; i++)
        if (!narrow(program, program->output_slots[i], targets[i]))
            return false;
    for (int i = program->body; i--;)
        if (!reverse_step(program, &program->steps[i]))
            return false;
    return true;
}

static Outcome contract(Program *program, const Interval *targets)
{
    Interval *before = program->adjoints, *box = program->values;
    bool has_shrunk = true;
    for (int round = 0; round < 8 && has_shrunk; round++) {
        Outcome status = forward(program, program->body);
        if (status == FAILED)
            return FAILED;
        memcpy(before, box, sizeof(Interval) * (size_t)program->inputs);
        if (status == UNDEFINED || !backward(program, targets))
            return EMPTY;
        has_shrunk = false;
        for (int i = 0; i < program->inputs; i++)
            has_shrunk |= box[i].high - box[i].low < 0.75 * (before[i].high - before[i].low);
    }
    return SMOOTH;
}

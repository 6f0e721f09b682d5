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

INLINE bool backward(Program *program, const Interval *targets)
{
    memset(program->is_narrowed, 0, (size_t)program->slots);
    for (int i = 0; i < program->outputs; i++)
        if (!narrow(program, program->output_slots[i], targets[i]))
            return false;
    for (int i = program->body; i--;) {
        const Step *step = &program->steps[i];
        bool is_telling = program->is_narrowed[step->slot] || program->outcomes[step->slot] == PARTIAL;
        if (is_telling && step->run &&
            !(narrow_operand(program, step, 0) && narrow_operand(program, step, 1)))
            return false;
    }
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

/* Run steps over arrays, a block of elements at a time, so that what lies between stays in cache. */
#include "arrays.h"

enum { LONGEST_BLOCK = 512, MOST_DOUBLES = 1 << 18 };

/* The slots are the inputs, and then the steps. */
typedef struct {
    Run run; /* Null if only Python has the operation. */
    Loop loop;
    int operands[3];
    int output; /* Which output it fills in place, or -1. */
} Task;

typedef struct {
    size_t inputs, tasks, outputs, length, block;
    Buffers *buffers; /* The inputs, and then the outputs. */
    Task *task;
    Block *slots;
    int *output_slots;
    double *space;
} Work;

static double not_a_number(void) { return from_bits(0x7FF8ULL << 48); }

static bool is_constant(const Py_buffer *view)
{
    for (int i = 0; i < view->ndim; i++)
        if (view->strides[i] && view->shape[i] > 1)
            return false;
    return true;
}

/* The `count` elements from `first` on: where they lie if they are consecutive, or else a copy. */
static double *elements(const Py_buffer *view, size_t first, size_t count, double *copy)
{
    if (PyBuffer_IsContiguous(view, 'C'))
        return (double *)view->buf + first;
    int last = view->ndim - 1;
    for (size_t filled = first && is_constant(view) ? count : 0; filled < count;) {
        const char *at = view->buf;
        size_t rest = first + filled, length = (size_t)view->shape[last], run = length - rest % length;
        for (int axis = last; axis >= 0; rest /= (size_t)view->shape[axis--])
            at += (Py_ssize_t)(rest % (size_t)view->shape[axis]) * view->strides[axis];
        for (size_t i = 0; i < run && filled < count; i++)
            copy[filled++] = *(const double *)(at + (Py_ssize_t)i * view->strides[last]);
    }
    return copy;
}

/* The operation's own code, on each element that has no answer yet. What it leaves is marked. */
static bool second_pass(const Task *task, size_t count, const Block *slots, Block out, bool *is_left)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        if (task->loop && out.low[i] <= out.high[i])
            continue;
        Interval given[4];
        bool is_valid = task->run;
        for (int k = 0; k < 3; k++) {
            given[k] = (Interval){slots[task->operands[k]].low[i], slots[task->operands[k]].high[i]};
            is_valid &= given[k].low <= given[k].high;
        }
        if (!is_valid || task->run(given[0], given[1], &given[2]) < PARTIAL) {
            given[2] = point(not_a_number());
            any = is_left[i] = true;
        }
        out.low[i] = to_bits(given[2].low) << 1 ? given[2].low : 0;
        out.high[i] = to_bits(given[2].high) << 1 ? given[2].high : 0;
    }
    return any;
}

/* Whether it leaves any element to Python. Those get NaN for the lower bound of the first output. */
static bool run_block(const Work *work, size_t first, size_t count)
{
    bool is_left[LONGEST_BLOCK] = {0}, any = false;
    for (size_t slot = 0; slot < work->inputs + work->tasks; slot++) {
        Block own = {work->space + 2 * slot * work->block, work->space + (2 * slot + 1) * work->block};
        if (slot < work->inputs) {
            const Buffers *input = &work->buffers[slot];
            work->slots[slot] = (Block){elements(&input->low, first, count, own.low),
                                        elements(&input->high, first, count, own.high)};
            continue;
        }
        const Task *task = &work->task[slot - work->inputs];
        if (task->output >= 0) {
            Block whole = block_of(&work->buffers[work->inputs + (size_t)task->output]);
            own = (Block){whole.low + first, whole.high + first};
        }
        work->slots[slot] = own;
        if (!task->loop ||
            task->loop(count, work->slots[task->operands[0]], work->slots[task->operands[1]], own))
            any |= second_pass(task, count, work->slots, own, is_left);
    }
    for (size_t k = 0; k < work->outputs; k++) {
        Block from = work->slots[work->output_slots[k]], to = block_of(&work->buffers[work->inputs + k]);
        if (from.low != to.low + first) {
            memcpy(to.low + first, from.low, count * sizeof(double));
            memcpy(to.high + first, from.high, count * sizeof(double));
        }
        for (size_t i = 0; any && !k && i < count; i++)
            to.low[first + i] = is_left[i] ? not_a_number() : to.low[first + i];
    }
    return any;
}

static bool run_stretch(const Work *work, size_t first, size_t end)
{
    bool any = false;
    for (; first < end; first += work->block)
        any |= run_block(work, first, Py_MIN(work->block, end - first));
    return any;
}

static bool read_task(PyObject *item, const Lanes *lanes, int slot, Task *task)
{
    const char *name;
    int *at = task->operands;
    if (!PyArg_Parse(item, "(siii)", &name, &at[0], &at[1], &at[2]))
        return false;
    const Operation *operation = operation_named(name);
    task->run = operation ? operation->run : NULL;
    task->output = -1;
    for (const NamedLoop *named = lanes->loops; named->name; named++)
        task->loop = strcmp(named->name, name) ? task->loop : named->loop;
    return (unsigned)at[0] < (unsigned)slot && (unsigned)at[1] < (unsigned)slot &&
           (unsigned)at[2] < (unsigned)slot;
}

static bool read_work(Work *work, const Lanes *lanes, PyObject *inputs, PyObject *steps, PyObject *outputs)
{
    size_t slots = work->inputs + work->tasks;
    for (size_t i = 0; i < work->tasks; i++)
        if (!read_task(PyTuple_GET_ITEM(steps, i), lanes, (int)(work->inputs + i), &work->task[i]))
            return false;
    for (size_t k = 0; k < work->outputs; k++) {
        PyObject *pair;
        int *slot = &work->output_slots[k];
        if (!PyArg_Parse(PyTuple_GET_ITEM(outputs, k), "(iO)", slot, &pair) || (size_t)*slot >= slots ||
            !acquire(pair, WRITE_WHOLE, &work->buffers[work->inputs + k]))
            return false;
        if ((size_t)*slot >= work->inputs)
            work->task[(size_t)*slot - work->inputs].output = (int)k;
    }
    for (size_t i = 0; i < work->inputs; i++)
        if (!acquire(PyTuple_GET_ITEM(inputs, i), PyBUF_STRIDES, &work->buffers[i]))
            return false;
    work->length = length_of(&work->buffers[work->inputs]);
    for (size_t i = 0; i < work->inputs + work->outputs; i++)
        if (length_of(&work->buffers[i]) != work->length)
            return false;
    return work->outputs > 0;
}

PyObject *run_blocks(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *inputs, *steps, *outputs;
    const char *name;
    const Lanes *lanes;
    if (!PyArg_ParseTuple(args, "sO!O!O!", &name, &PyTuple_Type, &inputs, &PyTuple_Type, &steps,
                          &PyTuple_Type, &outputs) ||
        !(lanes = find_lanes(name)))
        return NULL;
    Work work = {.inputs = (size_t)PyTuple_GET_SIZE(inputs), .tasks = (size_t)PyTuple_GET_SIZE(steps),
                 .outputs = (size_t)PyTuple_GET_SIZE(outputs)};
    size_t slots = work.inputs + work.tasks + 1;
    work.block = Py_MIN(LONGEST_BLOCK, MOST_DOUBLES / 2 / slots + 1);
    void *memory[] = {
        work.buffers = PyMem_Calloc(work.inputs + work.outputs + 1, sizeof(Buffers)),
        work.task = PyMem_Calloc(slots, sizeof(Task)),
        work.slots = PyMem_Calloc(slots, sizeof(Block)),
        work.output_slots = PyMem_Calloc(work.outputs + 1, sizeof(int)),
        work.space = PyMem_Malloc(2 * slots * work.block * sizeof(double)),
    };
    bool any = false;
    if (!work.buffers || !work.task || !work.slots || !work.output_slots || !work.space)
        PyErr_NoMemory();
    else if (!read_work(&work, lanes, inputs, steps, outputs) && !PyErr_Occurred())
        PyErr_SetString(PyExc_ValueError, "the steps and the arrays do not fit");
    /* In stretches of some milliseconds, between which Ctrl-C is heard. */
    size_t stretch = work.block * (4096 / slots + 1);
    for (size_t first = 0; !PyErr_Occurred() && first < work.length && !PyErr_CheckSignals();
         first += stretch)
        AT_LENGTH(work.length * work.tasks,
                  any |= run_stretch(&work, first, Py_MIN(first + stretch, work.length)));
    for (size_t i = 0; work.buffers && i < work.inputs + work.outputs; i++)
        release(&work.buffers[i]);
    for (size_t i = 0; i < Py_ARRAY_LENGTH(memory); i++)
        PyMem_Free(memory[i]);
    return PyErr_Occurred() ? NULL : PyBool_FromLong(any);
}

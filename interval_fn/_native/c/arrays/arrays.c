/* Buffers, the choice of instruction set, and sums and products of arrays. */
#include "arrays.h"

/* Those that this processor runs, the best first. */
static int usable_lanes(const Lanes *found[3])
{
    int count = 0;
#ifdef FMA_AT_RUN_TIME
    bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
        found[count++] = &lanes_avx512;
    if (has_avx2)
        found[count++] = &lanes_avx2;
#endif
    found[count++] = &lanes_plain;
    return count;
}

PyObject *instruction_sets(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing))
{
    const Lanes *found[3];
    int count = usable_lanes(found);
    static const char *const formats[] = {"(s)", "(ss)", "(sss)"};
    return Py_BuildValue(formats[count - 1], found[0]->name, found[count > 1]->name, found[count - 1]->name);
}

const Lanes *find_lanes(const char *name)
{
    const Lanes *found[3];
    for (int i = usable_lanes(found); i--;)
        if (!strcmp(found[i]->name, name))
            return found[i];
    PyErr_Format(PyExc_ValueError, "this processor has no instruction set '%s'", name);
    return NULL;
}

static bool holds_doubles(const Py_buffer *view, const Py_buffer *model)
{
    bool fits = !strcmp(view->format, "d") && view->ndim == model->ndim &&
                (uintptr_t)view->buf % sizeof(double) == 0;
    for (int i = 0; fits && i < view->ndim; i++)
        fits = view->shape[i] == model->shape[i] && view->strides[i] % (Py_ssize_t)sizeof(double) == 0;
    return fits;
}

bool acquire(PyObject *pair, int flags, Buffers *buffers)
{
    PyObject *low, *high;
    if (!PyArg_Parse(pair, "(OO)", &low, &high) ||
        PyObject_GetBuffer(low, &buffers->low, flags | PyBUF_FORMAT) ||
        PyObject_GetBuffer(high, &buffers->high, flags | PyBUF_FORMAT))
        return false;
    if (holds_doubles(&buffers->low, &buffers->low) && holds_doubles(&buffers->high, &buffers->low))
        return true;
    PyErr_SetString(PyExc_TypeError, "expected two arrays of aligned doubles, of one shape");
    return false;
}

void release(Buffers *buffers)
{
    PyBuffer_Release(&buffers->low);
    PyBuffer_Release(&buffers->high);
}

static PyObject *done(bool fits, Buffers *buffers, int count)
{
    while (count--)
        release(&buffers[count]);
    if (!fits && !PyErr_Occurred())
        PyErr_SetString(PyExc_ValueError, "the sizes do not fit");
    return fits ? Py_NewRef(Py_None) : NULL;
}

static void add_up_rows(size_t rows, size_t length, uint32_t divisor, Block a, Block out)
{
    for (size_t i = 0; i < rows; i++) {
        Interval sum =
            sum_of_intervals((Column){a.low + i * length, a.high + i * length, 1}, length, divisor);
        out.low[i] = to_bits(sum.low) << 1 ? sum.low : 0;
        out.high[i] = to_bits(sum.high) << 1 ? sum.high : 0;
    }
}

PyObject *sum_rows(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *given, *out;
    Py_ssize_t divisor;
    Buffers at[2] = {0};
    bool fits = PyArg_ParseTuple(args, "OnO", &given, &divisor, &out) &&
                acquire(given, READ_WHOLE, &at[0]) && acquire(out, WRITE_WHOLE, &at[1]) &&
                at[0].low.ndim == 2 && (size_t)at[0].low.shape[0] == length_of(&at[1]) && divisor > 0 &&
                (uint64_t)divisor <= UINT32_MAX;
    if (fits)
        AT_LENGTH(length_of(&at[0]),
                  add_up_rows(length_of(&at[1]), (size_t)at[0].low.shape[1], (uint32_t)divisor,
                              block_of(&at[0]), block_of(&at[1])));
    return done(fits, at, 2);
}

PyObject *multiply_matrices(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *a, *b, *out;
    const char *name;
    const Lanes *lanes = NULL;
    Buffers at[3] = {0};
    bool fits = PyArg_ParseTuple(args, "sOOO", &name, &a, &b, &out) && (lanes = find_lanes(name)) &&
                acquire(a, READ_WHOLE, &at[0]) && acquire(b, READ_WHOLE, &at[1]) &&
                acquire(out, WRITE_WHOLE, &at[2]) && at[0].low.ndim == 2 && at[1].low.ndim == 2 &&
                at[0].low.shape[1] == at[1].low.shape[0];
    size_t rows = fits ? (size_t)at[0].low.shape[0] : 0, columns = fits ? (size_t)at[1].low.shape[1] : 0;
    if ((fits = fits && rows * columns == length_of(&at[2])))
        AT_LENGTH(rows * length_of(&at[1]),
                  lanes->multiply(rows, (size_t)at[0].low.shape[1], columns, block_of(&at[0]),
                                  block_of(&at[1]), block_of(&at[2])));
    return done(fits, at, 3);
}

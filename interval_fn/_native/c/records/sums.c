/* Twins for the exact sums of lists and tuples. */
#include "../binding/core.h"
#include "../targets/portable.h"

/* The bounds of the items of `wanted` sequences of one length, one sequence after the other.
 * Null, with no error set, if they are for Python. */
static Interval *gather(int wanted, PyObject *const *args, bool (*read)(PyObject *, Interval *),
                        Py_ssize_t *length)
{
    for (int i = 0; i < wanted; i++)
        if (!(PyList_CheckExact(args[i]) || PyTuple_CheckExact(args[i])) ||
            PySequence_Fast_GET_SIZE(args[i]) != PySequence_Fast_GET_SIZE(args[0]))
            return NULL;
    *length = PySequence_Fast_GET_SIZE(args[0]);
    Interval *items = *length ? PyMem_New(Interval, wanted * *length) : NULL;
    for (int i = 0; items && i < wanted; i++)
        for (Py_ssize_t j = 0; j < *length; j++)
            if (!read(PySequence_Fast_GET_ITEM(args[i], j), &items[i * *length + j])) {
                PyMem_Free(items);
                return NULL;
            }
    return items;
}

static Column column_of(const Interval *items) { return (Column){&items->low, &items->high, 2}; }

static PyObject *of_intervals(int wanted, CALL_PARAMETERS)
{
    Py_ssize_t length;
    Interval *items =
        has_arguments(wanted, count, keywords) ? gather(wanted, args, read_interval, &length) : NULL;
    if (!items)
        return hand_over(CALL_ARGUMENTS);
    Interval total;
    SHIELDED(total = wanted == 1 ? sum_of_intervals(column_of(items), (size_t)length, 1)
                                 : dot_of_intervals(column_of(items), column_of(items + length),
                                                    (size_t)length));
    PyMem_Free(items);
    return new_interval(Py_TYPE(PySequence_Fast_GET_ITEM(args[0], 0)), total);
}

typedef enum { SUM, SUM_ABS, SUM_SQR, DOT } Reduction;

static PyObject *of_floats(Reduction kind, CALL_PARAMETERS)
{
    int wanted = kind == DOT ? 2 : 1;
    Py_ssize_t length;
    Interval *items =
        has_arguments(wanted, count, keywords) ? gather(wanted, args, read_finite, &length) : NULL;
    if (!items)
        return hand_over(CALL_ARGUMENTS);
    /* Each item is a point, which already is the pair of factors of its square. */
    for (Py_ssize_t i = 0; kind != SUM_SQR && i < length; i++)
        items[i].high = kind == DOT ? items[length + i].low : kind == SUM ? 1 : copysign(1, items[i].low);
    Interval total;
    SHIELDED(total = sum_of_products(column_of(items), (size_t)length));
    PyMem_Free(items);
    double bound = ((const Twin *)callable)->flavour == UP ? total.high : total.low;
    return to_bits(bound) << 1 ? PyFloat_FromDouble(bound)
                               : hand_over(CALL_ARGUMENTS); /* For a zero's sign. */
}

static PyObject *interval_sum(CALL_PARAMETERS) { return of_intervals(1, CALL_ARGUMENTS); }
static PyObject *interval_dot(CALL_PARAMETERS) { return of_intervals(2, CALL_ARGUMENTS); }
static PyObject *fsum(CALL_PARAMETERS) { return of_floats(SUM, CALL_ARGUMENTS); }
static PyObject *sum_abs(CALL_PARAMETERS) { return of_floats(SUM_ABS, CALL_ARGUMENTS); }
static PyObject *sum_sqr(CALL_PARAMETERS) { return of_floats(SUM_SQR, CALL_ARGUMENTS); }
static PyObject *dot(CALL_PARAMETERS) { return of_floats(DOT, CALL_ARGUMENTS); }

const Special sum_calls[] = {
    {"interval_sum", interval_sum}, {"interval_dot", interval_dot},
    {"fsum", fsum}, {"sum_abs", sum_abs}, {"sum_sqr", sum_sqr}, {"dot", dot}, {0},
};

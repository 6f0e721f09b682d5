/* Read a list of plain decimals into an array. */
#include "arrays.h"

static Interval read_item(PyObject *item)
{
    Interval a;
    bool is_read = PyUnicode_CheckExact(item) && PyUnicode_IS_ASCII(item) &&
                   read_plain(PyUnicode_DATA(item), (size_t)PyUnicode_GET_LENGTH(item), &a);
    return is_read ? (Interval){a.low + 0.0, a.high + 0.0} : (Interval){Py_NAN, Py_NAN};
}

static void read_items(PyObject *list, Block out)
{
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(list); i++) {
        Interval a = read_item(PyList_GET_ITEM(list, i));
        out.low[i] = a.low;
        out.high[i] = a.high;
    }
}

/* An item that is left to Python gets NaN. */
PyObject *read_texts(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *list, *out;
    Buffers at = {0};
    bool fits = PyArg_ParseTuple(args, "O!O", &PyList_Type, &list, &out) && acquire(out, WRITE_WHOLE, &at) &&
                length_of(&at) == (size_t)PyList_GET_SIZE(list);
    if (fits)
        SHIELDED(read_items(list, block_of(&at)));
    return done(fits, &at, 1);
}

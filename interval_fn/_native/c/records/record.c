/* The storage of an interval: two raw doubles under the attrs class. */
#include "../binding/core.h"

#include <stddef.h>

/* Dead intervals wait here for reuse, since allocating costs more than adding. The list
 * relies on the GIL, and would hide a use after free from AddressSanitizer. */
#if defined(Py_GIL_DISABLED) || defined(__SANITIZE_ADDRESS__)
static const unsigned spare_limit = 0;
#else
static const unsigned spare_limit = 64;
#endif
static Record *spares[64];
static unsigned spare_count;

INLINE uint64_t stored(double bound)
{
    uint64_t bits = to_bits(bound);
    return ~(bits << 1 ? bits : 0); /* -0.0 becomes 0.0, in any rounding mode. */
}

/* An interval refers to nothing but its class, so the collector need not track it. */
PyObject *new_interval(PyTypeObject *cls, Interval bounds)
{
    Record *self = spare_count         ? (Record *)PyObject_Init((PyObject *)spares[--spare_count], cls)
                   : PyType_IS_GC(cls) ? PyObject_GC_New(Record, cls)
                                       : PyObject_New(Record, cls);
    if (self) {
        self->low = stored(bounds.low);
        self->high = stored(bounds.high);
    }
    return (PyObject *)self;
}

void record_dealloc(PyObject *self)
{
    PyTypeObject *cls = Py_TYPE(self);
    if (PyType_IS_GC(cls))
        PyObject_GC_UnTrack(self);
    if (spare_count < spare_limit && is_interval_class(cls))
        spares[spare_count++] = (Record *)self;
    else
        cls->tp_free(self);
    Py_DECREF(cls);
}

/* Marks a class as one that C may read and make, by giving it our destructor. This is the one slot
 * that we write into a class of Python's: the usual destructor takes longer than an addition. */
PyObject *adopt_interval(PyObject *Py_UNUSED(module), PyObject *object)
{
    static int collected = -1; /* The classes share the spares, so all or none have a GC header. */
    PyTypeObject *cls = (PyTypeObject *)object;
    if (!PyType_Check(object) || !PyType_IsSubtype(cls, &BoundsType) ||
        !PyType_HasFeature(cls, Py_TPFLAGS_HEAPTYPE) || cls->tp_basicsize != sizeof(Record) ||
        cls->tp_dictoffset || cls->tp_weaklistoffset || collected == !PyType_IS_GC(cls))
        return PyErr_Format(PyExc_TypeError, "expected a subclass of Bounds that adds no field");
    collected = PyType_IS_GC(cls);
    cls->tp_dealloc = record_dealloc;
    Py_RETURN_NONE;
}

PyObject *make_interval(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count)
{
    if (count != 3 || !PyType_Check(args[0]) || !is_interval_class((PyTypeObject *)args[0]))
        return PyErr_Format(PyExc_TypeError, "expected a class of intervals and two bounds");
    Interval bounds = {PyFloat_AsDouble(args[1]), PyFloat_AsDouble(args[2])};
    return PyErr_Occurred() ? NULL : new_interval((PyTypeObject *)args[0], bounds);
}

static PyObject *get_bound(PyObject *self, void *offset)
{
    uint64_t bits = *(uint64_t *)((char *)self + (size_t)offset);
    if (!bits)
        return PyErr_Format(PyExc_AttributeError, "this interval was never given its bounds");
    return PyFloat_FromDouble(from_bits(~bits));
}

static int set_bound(PyObject *self, PyObject *value, void *offset)
{
    if (!value || !PyFloat_Check(value)) {
        PyErr_SetString(PyExc_TypeError, "a bound must be a float");
        return -1;
    }
    *(uint64_t *)((char *)self + (size_t)offset) = stored(PyFloat_AS_DOUBLE(value));
    return 0;
}

/* Interval.__init__ */
static PyObject *initialise(CALL_PARAMETERS)
{
    Interval low, high, bounds;
    static Run check;
    if (!check)
        check = find_operation("v")->run;
    if (!has_arguments(3, count, keywords) || !is_interval_class(Py_TYPE(args[0])) ||
        !read_double(args[1], &low) || !read_double(args[2], &high) ||
        run_shielded(check, low, high, &bounds) != SMOOTH)
        return hand_over(CALL_ARGUMENTS);
    ((Record *)args[0])->low = stored(bounds.low);
    ((Record *)args[0])->high = stored(bounds.high);
    Py_RETURN_NONE;
}

const Special record_calls[] = {{"init", initialise}, {0}};

static PyGetSetDef bounds[] = {
    {"low", get_bound, set_bound, "The lower bound.", (void *)offsetof(Record, low)},
    {"high", get_bound, set_bound, "The upper bound.", (void *)offsetof(Record, high)},
    {0},
};

PyTypeObject BoundsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "interval_fn._native._core.Bounds",
    .tp_doc = "The storage of an interval.",
    .tp_basicsize = sizeof(Record),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_getset = bounds,
};

/* What the files that face Python share. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "operation.h"
#include "state.h"

#define FAST(function) ((PyCFunction)(void (*)(void))(function))

/* module.c */
const Operation *find_operation(const char *name);

/* record.c */

/* Each bound is stored with its bits inverted, so that the zeroed memory of an object that was
 * never initialised reads as NaN. */
typedef struct {
    PyObject_HEAD
    uint64_t low, high;
} Record;

extern PyTypeObject BoundsType;
void record_dealloc(PyObject *self);
PyObject *new_interval(PyTypeObject *cls, Interval bounds);
PyObject *adopt_interval(PyObject *module, PyObject *cls);
PyObject *make_interval(PyObject *module, PyObject *const *args, Py_ssize_t count);

INLINE bool is_interval_class(PyTypeObject *cls) { return cls->tp_dealloc == record_dealloc; }

/* The readers are false, with no error set, for anything that the Python twin should see. */
INLINE bool read_interval(PyObject *object, Interval *a)
{
    if (!is_interval_class(Py_TYPE(object)))
        return false;
    const Record *record = (const Record *)object;
    *a = (Interval){from_bits(~record->low), from_bits(~record->high)};
    return a->low <= a->high;
}

INLINE bool read_whole(PyObject *object, Interval *n)
{
    if (!PyLong_CheckExact(object))
        return false;
    int overflow;
    long long value = PyLong_AsLongLongAndOverflow(object, &overflow);
    *n = point((double)value);
    return !overflow && value >= -(1LL << 53) && value <= 1LL << 53;
}

INLINE bool read_double(PyObject *object, Interval *x)
{
    if (PyLong_CheckExact(object) || !PyFloat_Check(object))
        return read_whole(object, x);
    *x = point(PyFloat_AS_DOUBLE(object));
    return true;
}

INLINE bool read_finite(PyObject *object, Interval *x)
{
    return read_double(object, x) && is_bounded(*x);
}

/* decorated.c */

/* What the decorated arguments of a call pass on to its result. It starts zeroed. */
typedef struct {
    PyTypeObject *bare;
    int decoration;
} Provenance;

bool read_decorated(PyObject *object, Interval *a, Provenance *from);
/* For an outcome of PARTIAL or SMOOTH, and the class of an argument that was read. */
PyObject *new_decorated(PyTypeObject *cls, Interval bounds, Outcome outcome, Provenance from);
PyObject *adopt_decorated(PyObject *module, PyObject *args);

/* twin.c */
typedef struct {
    PyObject_HEAD
    vectorcallfunc vectorcall;
    Operation operation;
    PyObject *function; /* The Python twin. */
    PyTypeObject *made; /* The class that a constructor makes. */
    PyObject *dict, *weakrefs;
    unsigned long long handovers;
} Twin;

extern PyTypeObject TwinType;

/* calls.c */
vectorcallfunc choose_call(const Operation *operation, const char *flavour);

INLINE int arity(Takes takes) { return takes == TAKES_A || takes == TAKES_RAW ? 1 : 2; }

/* operators.c */
extern PyTypeObject OperatorsType;
PyObject *adopt_operators(PyObject *module, PyObject *cls);

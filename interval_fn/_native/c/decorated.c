/* Decorated intervals: run the bare operation, and decorate the result from its outcome.
 * Empty sets, NaI and functions that may jump are left to Python. */
#include "core.h"

#include <structmember.h>

enum { ILL, TRV, DEF, DAC, COM, DECORATION_COUNT };

/* The Python class, where its two slots lie, and the members of D.Decoration. */
static PyTypeObject *decorated;
static Py_ssize_t interval_offset, decoration_offset;
static PyObject *decorations;

INLINE PyObject **slot_at(PyObject *object, Py_ssize_t offset)
{
    return (PyObject **)((char *)object + offset);
}

static Py_ssize_t offset_of(PyObject *cls, const char *name)
{
    PyObject *slot = PyObject_GetAttrString(cls, name);
    Py_ssize_t offset = 0;
    if (slot && Py_IS_TYPE(slot, &PyMemberDescr_Type) &&
        PyType_IsSubtype((PyTypeObject *)cls, PyDescr_TYPE(slot))) {
        const PyMemberDef *member = ((PyMemberDescrObject *)slot)->d_member;
        offset = member->type == T_OBJECT_EX ? member->offset : 0;
    }
    Py_XDECREF(slot);
    PyErr_Clear();
    return offset;
}

PyObject *adopt_decorated(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *cls, *members;
    if (!PyArg_ParseTuple(args, "O!O!", &PyType_Type, &cls, &PyTuple_Type, &members))
        return NULL;
    Py_ssize_t interval = offset_of(cls, "interval"), decoration = offset_of(cls, "decoration");
    if (!interval || !decoration || PyTuple_GET_SIZE(members) != DECORATION_COUNT)
        return PyErr_Format(PyExc_TypeError, "expected the class Decorated and its decorations");
    Py_XSETREF(decorations, Py_NewRef(members));
    interval_offset = interval;
    decoration_offset = decoration;
    Py_XSETREF(decorated, (PyTypeObject *)Py_NewRef(cls));
    Py_RETURN_NONE;
}

bool read_decorated(PyObject *object, Interval *a, Provenance *from)
{
    if (!decorated || !PyObject_TypeCheck(object, decorated))
        return false;
    PyObject *interval = *slot_at(object, interval_offset);
    if (!interval || !read_interval(interval, a))
        return false;
    int level = COM;
    while (level > ILL && *slot_at(object, decoration_offset) != PyTuple_GET_ITEM(decorations, level))
        level--;
    if (!from->bare || level < from->decoration)
        from->decoration = level;
    from->bare = Py_TYPE(interval);
    return level != ILL;
}

PyObject *new_decorated(PyTypeObject *cls, Interval bounds, Outcome outcome, Provenance from)
{
    int own = outcome == PARTIAL ? TRV : is_bounded(bounds) ? COM : DAC;
    PyObject *decoration = PyTuple_GET_ITEM(decorations, Py_MIN(own, from.decoration));
    PyObject *interval = new_interval(from.bare, bounds);
    PyObject *self = interval ? cls->tp_alloc(cls, 0) : NULL;
    if (!self) {
        Py_XDECREF(interval);
        return NULL;
    }
    *slot_at(self, interval_offset) = interval;
    *slot_at(self, decoration_offset) = Py_NewRef(decoration);
    return self;
}

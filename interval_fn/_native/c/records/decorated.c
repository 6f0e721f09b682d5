/* Decorated intervals: run the bare operation, and decorate the result from its outcome.
 * Empty arguments and NaI are left to Python. */
#include "../binding/core.h"

#include <structmember.h>

/* The Python class, where its two slots lie, the class of its interval, and the members of D.Decoration. */
static PyTypeObject *decorated, *bare;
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
    PyTypeObject *part;
    if (!PyArg_ParseTuple(args, "O!O!O!", &PyType_Type, &cls, &PyType_Type, &part, &PyTuple_Type, &members))
        return NULL;
    Py_ssize_t interval = offset_of(cls, "interval"), decoration = offset_of(cls, "decoration");
    if (!interval || !decoration || !is_interval_class(part) ||
        PyTuple_GET_SIZE(members) != DECORATION_COUNT)
        return PyErr_Format(PyExc_TypeError, "expected the class Decorated and its decorations");
    Py_XSETREF(decorations, Py_NewRef(members));
    Py_XSETREF(bare, (PyTypeObject *)Py_NewRef(part));
    interval_offset = interval;
    decoration_offset = decoration;
    Py_XSETREF(decorated, (PyTypeObject *)Py_NewRef(cls));
    Py_RETURN_NONE;
}

bool is_decorated_class(PyObject *cls)
{
    return decorated && PyType_Check(cls) && PyType_IsSubtype((PyTypeObject *)cls, decorated);
}

/* ILL for anything that is no decoration, too. */
static int level_of(PyObject *decoration)
{
    int level = COM;
    while (level > ILL && decoration != PyTuple_GET_ITEM(decorations, level))
        level--;
    return level;
}

bool read_decorated(PyObject *object, Interval *a, int *decoration)
{
    if (!decorated || !PyObject_TypeCheck(object, decorated))
        return false;
    PyObject *interval = *slot_at(object, interval_offset);
    int level = level_of(*slot_at(object, decoration_offset));
    *decoration = Py_MIN(*decoration, level);
    return interval && read_interval(interval, a) && level != ILL;
}

PyObject *new_decorated(PyTypeObject *cls, Interval bounds, Outcome outcome, int decoration)
{
    bool is_empty = outcome < PARTIAL;
    int own = is_empty ? TRV : Py_MIN(TRV + (int)outcome - PARTIAL, is_bounded(bounds) ? COM : DAC);
    PyObject *interval = is_empty ? Py_NewRef(Py_None) : new_interval(bare, bounds);
    PyObject *self = interval ? cls->tp_alloc(cls, 0) : NULL;
    if (!self) {
        Py_XDECREF(interval);
        return NULL;
    }
    *slot_at(self, interval_offset) = interval;
    *slot_at(self, decoration_offset) = Py_NewRef(PyTuple_GET_ITEM(decorations, Py_MIN(own, decoration)));
    return self;
}

static PyObject *new_dec(CALL_PARAMETERS)
{
    Interval a;
    if (has_arguments(1, count, keywords) && read_interval(args[0], &a))
        return new_made((const Twin *)callable, a, COM);
    return hand_over(CALL_ARGUMENTS);
}

static PyObject *set_dec(CALL_PARAMETERS)
{
    Interval a;
    if (has_arguments(2, count, keywords) && read_interval(args[0], &a) && decorations &&
        level_of(args[1]) != ILL)
        return new_made((const Twin *)callable, a, level_of(args[1]));
    return hand_over(CALL_ARGUMENTS);
}

INLINE PyObject *part(Py_ssize_t offset, CALL_PARAMETERS)
{
    Interval a;
    int decoration = COM;
    if (has_arguments(1, count, keywords) && read_decorated(args[0], &a, &decoration))
        return Py_NewRef(*slot_at(args[0], offset));
    return hand_over(CALL_ARGUMENTS);
}

static PyObject *interval_part(CALL_PARAMETERS) { return part(interval_offset, CALL_ARGUMENTS); }
static PyObject *decoration_part(CALL_PARAMETERS) { return part(decoration_offset, CALL_ARGUMENTS); }

const Special decorated_calls[] = {
    {"new_dec", new_dec}, {"set_dec", set_dec},
    {"interval_part", interval_part}, {"decoration_part", decoration_part}, {0},
};

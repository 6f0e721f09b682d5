/* The operators of `ops`. The class defines each as a Python method; these twins take over its
 * type slots, and call the method for whatever they leave. */
#include "core.h"

enum { ADD, SUB, MUL, DIV, HULL, INTER, POW, POW_F, POW_I, NEG, ABS, ORDERS, SLOT_COUNT = ORDERS + 6 };

static struct {
    const char *operation, *forward, *reflected;
    Run run;
} slots[SLOT_COUNT] = {
    [ADD] = {"add", "__add__", "__radd__", NULL},
    [SUB] = {"sub", "__sub__", "__rsub__", NULL},
    [MUL] = {"mul", "__mul__", "__rmul__", NULL},
    [DIV] = {"div", "__truediv__", "__rtruediv__", NULL},
    [HULL] = {"hull", "__or__", "__ror__", NULL},
    [INTER] = {"inter", "__and__", "__rand__", NULL},
    [POW] = {"pow", "__pow__", "__rpow__", NULL},
    [POW_F] = {"pow_f", "__pow__", NULL, NULL},
    [POW_I] = {"pow_i", "__pow__", NULL, NULL},
    [NEG] = {"neg", "__neg__", NULL, NULL},
    [ABS] = {"abs", "__abs__", NULL, NULL},
    [ORDERS + Py_LT] = {"lt", "__lt__", NULL, NULL},
    [ORDERS + Py_LE] = {"le", "__le__", NULL, NULL},
    [ORDERS + Py_EQ] = {NULL, "__eq__", NULL, NULL},
    [ORDERS + Py_NE] = {NULL, "__ne__", NULL, NULL},
    [ORDERS + Py_GT] = {"gt", "__gt__", NULL, NULL},
    [ORDERS + Py_GE] = {"ge", "__ge__", NULL, NULL},
};

static PyObject *add(PyObject *left, PyObject *right);

INLINE bool is_lifted(PyObject *object)
{
    const PyNumberMethods *number = Py_TYPE(object)->tp_as_number;
    return number && number->nb_add == add;
}

/* `other` is null for a unary operator. */
COLD PyObject *call_method(PyObject *self, const char *name, PyObject *other)
{
    /* Interned, or the interpreter's cache of methods would fill with copies of the name. */
    PyObject *key = PyUnicode_InternFromString(name);
    PyObject *method = key ? PyObject_GetAttr((PyObject *)Py_TYPE(self), key) : NULL;
    Py_XDECREF(key);
    PyObject *result = method ? PyObject_CallFunctionObjArgs(method, self, other, NULL) : NULL;
    Py_XDECREF(method);
    return result;
}

/* `from` is null for the operators of bare intervals. */
INLINE bool read_operand(int slot, PyObject *object, Interval *a, Provenance *from)
{
    return (from ? read_decorated(object, a, from) : read_interval(object, a)) ||
           (slot != HULL && slot != INTER && read_finite(object, a));
}

INLINE Outcome run_slot(int slot, PyObject *left, PyObject *right, Provenance *from, Interval *out)
{
    Interval a, b = {0, 0};
    if (!read_operand(slot, left, &a, from) || (right && !read_operand(slot, right, &b, from)))
        return UNDECIDED;
    return run_shielded(slots[slot].run, a, b, out);
}

/* `right` is null for a unary operator. */
INLINE PyObject *operate(int slot, PyObject *left, PyObject *right)
{
    bool forward = !right || !slots[slot].reflected || is_lifted(left);
    PyTypeObject *cls = Py_TYPE(forward ? left : right);
    Interval out;
    if (LIKELY(is_interval_class(cls))) {
        Outcome outcome = run_slot(slot, left, right, NULL, &out);
        if (LIKELY(outcome != UNDECIDED))
            return outcome == EMPTY ? Py_NewRef(Py_None) : new_interval(cls, out);
    } else if (!PyFloat_Check(forward ? left : right) && !PyLong_Check(forward ? left : right)) {
        /* Not a number, so if it can be read at all, it is decorated. */
        Provenance from = {0};
        Outcome outcome = run_slot(slot, left, right, &from, &out);
        if (outcome >= PARTIAL)
            return new_decorated(cls, out, outcome, from);
    }
    return forward ? call_method(left, slots[slot].forward, right)
                   : call_method(right, slots[slot].reflected, left);
}

static PyObject *add(PyObject *left, PyObject *right) { return operate(ADD, left, right); }
static PyObject *sub(PyObject *left, PyObject *right) { return operate(SUB, left, right); }
static PyObject *mul(PyObject *left, PyObject *right) { return operate(MUL, left, right); }
static PyObject *divide(PyObject *left, PyObject *right) { return operate(DIV, left, right); }
static PyObject *hull(PyObject *left, PyObject *right) { return operate(HULL, left, right); }
static PyObject *inter(PyObject *left, PyObject *right) { return operate(INTER, left, right); }
static PyObject *negative(PyObject *self) { return operate(NEG, self, NULL); }
static PyObject *absolute(PyObject *self) { return operate(ABS, self, NULL); }

static PyObject *power(PyObject *left, PyObject *right, PyObject *modulus)
{
    if (modulus != Py_None)
        Py_RETURN_NOTIMPLEMENTED;
    if (is_lifted(left) && PyLong_CheckExact(right))
        return operate(POW_I, left, right);
    if (is_lifted(left) && (PyFloat_Check(right) || PyLong_Check(right)))
        return operate(POW_F, left, right);
    return operate(POW, left, right);
}

/* The comparison slot of plain and lifted intervals. Only the lifted ones have an order. */
PyObject *compare_intervals(PyObject *self, PyObject *other, int op)
{
    Interval a, b, out;
    if (read_interval(self, &a) && read_interval(other, &b)) {
        if (op == Py_EQ || op == Py_NE) {
            bool same = to_bits(a.low) == to_bits(b.low) && to_bits(a.high) == to_bits(b.high);
            return PyBool_FromLong(same == (op == Py_EQ));
        }
        if (is_lifted(self)) {
            run_shielded(slots[ORDERS + op].run, a, b, &out);
            return PyBool_FromLong(out.low != 0);
        }
    }
    return call_method(self, slots[ORDERS + op].forward, other);
}

PyObject *adopt_operators(PyObject *Py_UNUSED(module), PyObject *object)
{
    if (!PyType_Check(object) || !PyType_HasFeature((PyTypeObject *)object, Py_TPFLAGS_HEAPTYPE) ||
        !PyObject_HasAttrString(object, "_lifted"))
        return PyErr_Format(PyExc_TypeError, "expected a class of interval_fn.ops");
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (!slots[slot].operation)
            continue;
        const Operation *operation = find_operation(slots[slot].operation);
        if (!operation)
            return NULL;
        slots[slot].run = operation->run;
    }
    PyNumberMethods *number = ((PyTypeObject *)object)->tp_as_number;
    number->nb_add = add;
    number->nb_subtract = sub;
    number->nb_multiply = mul;
    number->nb_true_divide = divide;
    number->nb_power = power;
    number->nb_or = hull;
    number->nb_and = inter;
    number->nb_negative = negative;
    number->nb_absolute = absolute;
    Py_RETURN_NONE;
}

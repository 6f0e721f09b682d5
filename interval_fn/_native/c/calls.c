/* A call of a Twin: read the arguments, run the operation, or hand the call to Python. */
#include "core.h"

#define CALL_PARAMETERS PyObject *callable, PyObject *const *args, size_t count, PyObject *keywords
#define CALL_ARGUMENTS callable, args, count, keywords

static PyObject *hand_over(CALL_PARAMETERS)
{
    Twin *self = (Twin *)callable;
    self->handovers++;
    if (LIKELY(state_is_default()))
        return PyObject_Vectorcall(self->function, args, count, keywords);
    State found = enter_default_state();
    PyObject *result = PyObject_Vectorcall(self->function, args, count, keywords);
    restore_state(found);
    return result;
}

INLINE bool is_plain_call(Takes takes, size_t count, PyObject *keywords)
{
    return !keywords && PyVectorcall_NARGS(count) == arity(takes);
}

/* The class of the result, or null if the arguments are not for C. */
INLINE PyTypeObject *read_arguments(Takes takes, const Twin *self, PyObject *const *args,
                                    Interval *a, Interval *b)
{
    bool read = false;
    switch (takes) {
    case TAKES_A: read = read_interval(args[0], a); break;
    case TAKES_AB: read = read_interval(args[0], a) && read_interval(args[1], b); break;
    case TAKES_AX: read = read_interval(args[0], a) && read_finite(args[1], b); break;
    case TAKES_AN: read = read_interval(args[0], a) && read_whole(args[1], b); break;
    case TAKES_XA:
        return read_finite(args[0], a) && read_interval(args[1], b) ? Py_TYPE(args[1]) : NULL;
    case TAKES_RAW:
    case TAKES_RAW2:
        read = read_double(args[0], a) && (takes == TAKES_RAW || read_double(args[1], b));
        return read && is_interval_class(self->made) ? self->made : NULL;
    }
    return read ? Py_TYPE(args[0]) : NULL;
}

static PyObject *halves(PyTypeObject *cls, Interval a, double middle)
{
    PyObject *left = new_interval(cls, (Interval){a.low, middle});
    PyObject *right = left ? new_interval(cls, (Interval){middle, a.high}) : NULL;
    PyObject *both = right ? PyTuple_Pack(2, left, right) : NULL;
    Py_XDECREF(left);
    Py_XDECREF(right);
    return both;
}

INLINE PyObject *call_bare(Takes takes, CALL_PARAMETERS)
{
    const Twin *self = (const Twin *)callable;
    Interval a, b = {0, 0}, out;
    PyTypeObject *cls;
    if (!is_plain_call(takes, count, keywords) || !(cls = read_arguments(takes, self, args, &a, &b)))
        return hand_over(CALL_ARGUMENTS);
    Outcome outcome = run_shielded(self->operation.run, a, b, &out);
    if (!LIKELY(outcome > EMPTY))
        return outcome == EMPTY ? Py_NewRef(Py_None) : hand_over(CALL_ARGUMENTS);
    if (LIKELY(self->operation.gives == GIVES_INTERVAL))
        return new_interval(cls, out);
    switch (self->operation.gives) {
    case GIVES_FLOAT: return PyFloat_FromDouble(out.low);
    case GIVES_BOOL: return Py_NewRef(out.low != 0 ? Py_True : Py_False);
    case GIVES_INT: return PyLong_FromLong((long)out.low);
    default: return halves(cls, a, out.low);
    }
}

static PyObject *call_a(CALL_PARAMETERS) { return call_bare(TAKES_A, CALL_ARGUMENTS); }
static PyObject *call_ab(CALL_PARAMETERS) { return call_bare(TAKES_AB, CALL_ARGUMENTS); }
static PyObject *call_ax(CALL_PARAMETERS) { return call_bare(TAKES_AX, CALL_ARGUMENTS); }
static PyObject *call_xa(CALL_PARAMETERS) { return call_bare(TAKES_XA, CALL_ARGUMENTS); }
static PyObject *call_an(CALL_PARAMETERS) { return call_bare(TAKES_AN, CALL_ARGUMENTS); }
static PyObject *call_raw(CALL_PARAMETERS) { return call_bare(TAKES_RAW, CALL_ARGUMENTS); }
static PyObject *call_raw2(CALL_PARAMETERS) { return call_bare(TAKES_RAW2, CALL_ARGUMENTS); }

/* A function of RoundDown or RoundUp is a bound of the interval operation on points. Intervals
 * have no signed zero, so a zero result is left to Python, and so is atan2 on its cut. */
INLINE PyObject *call_directed(bool up, CALL_PARAMETERS)
{
    const Operation *operation = &((const Twin *)callable)->operation;
    Takes takes = operation->takes;
    Interval a, b = {0, 0}, out;
    if (is_plain_call(takes, count, keywords) && read_finite(args[0], &a) &&
        (takes == TAKES_A || (takes == TAKES_AN ? read_whole : read_finite)(args[1], &b)) &&
        run_shielded(operation->run, a, b, &out) == SMOOTH) {
        double bound = up ? out.high : out.low;
        if (to_bits(bound) << 1)
            return PyFloat_FromDouble(bound);
    }
    return hand_over(CALL_ARGUMENTS);
}

static PyObject *call_down(CALL_PARAMETERS) { return call_directed(false, CALL_ARGUMENTS); }
static PyObject *call_up(CALL_PARAMETERS) { return call_directed(true, CALL_ARGUMENTS); }

static PyObject *call_decorated(CALL_PARAMETERS)
{
    const Operation *operation = &((const Twin *)callable)->operation;
    Takes takes = operation->takes;
    Provenance from = {0};
    Interval a, b = {0, 0}, out;
    if (!is_plain_call(takes, count, keywords) ||
        !(takes == TAKES_XA ? read_finite(args[0], &a) : read_decorated(args[0], &a, &from)))
        return hand_over(CALL_ARGUMENTS);
    bool read = takes == TAKES_A    ? true
                : takes == TAKES_AX ? read_finite(args[1], &b)
                : takes == TAKES_AN ? read_whole(args[1], &b)
                                    : read_decorated(args[1], &b, &from);
    Outcome outcome = read ? run_shielded(operation->run, a, b, &out) : UNDECIDED;
    if (outcome < PARTIAL)
        return hand_over(CALL_ARGUMENTS);
    return new_decorated(Py_TYPE(args[takes == TAKES_XA]), out, outcome, from);
}

vectorcallfunc choose_call(const Operation *operation, const char *flavour)
{
    static const vectorcallfunc bare[] = {
        [TAKES_A] = call_a,   [TAKES_AB] = call_ab,   [TAKES_AX] = call_ax,    [TAKES_XA] = call_xa,
        [TAKES_AN] = call_an, [TAKES_RAW] = call_raw, [TAKES_RAW2] = call_raw2,
    };
    if (!operation)
        return hand_over;
    if (!strcmp(flavour, "bare"))
        return bare[operation->takes];
    if (operation->takes != TAKES_RAW && operation->gives == GIVES_INTERVAL) {
        if (!strcmp(flavour, "decorated"))
            return call_decorated;
        if (!strcmp(flavour, "down"))
            return call_down;
        if (!strcmp(flavour, "up"))
            return call_up;
    }
    PyErr_Format(PyExc_ValueError, "%s has no flavour '%s'", operation->name, flavour);
    return NULL;
}

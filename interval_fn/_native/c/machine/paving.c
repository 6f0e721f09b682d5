/* The method of a Machine that takes a list of boxes one step further in a paving. */
#include "methods.h"

enum { INSIDE, BORDER, WAITING, TOO_WIDE };

/* `shape` says which sides are lifted. */
static bool append_box(const Machine *self, PyObject *list, const Interval *sides, PyObject *shape)
{
    PyObject *box = PyTuple_New(self->program.inputs);
    for (int i = 0; box && i < self->program.inputs; i++) {
        PyObject *side = new_interval(class_of(self, PyTuple_GET_ITEM(shape, i) == Py_True), sides[i]);
        if (side)
            PyTuple_SET_ITEM(box, i, side);
        else
            Py_CLEAR(box);
    }
    bool is_done = box && PyList_Append(list, box) == 0;
    Py_XDECREF(box);
    return is_done;
}

/* The slabs that make up the box with its rest, and then the rest or its halves. */
static bool append_parts(const Machine *self, PyObject *const *lists, Separation *work, PyObject *shape)
{
    Interval *box = work->box, *rest = work->rest;
    for (int i = 0; i < self->program.inputs; i++) {
        Interval slabs[] = {{box[i].low, rest[i].low}, {rest[i].high, box[i].high}};
        for (int j = 0; j < 2; j++) {
            box[i] = slabs[j];
            /* By their bits, as the processor may be taking subnormals for zero here. */
            uint64_t low = to_bits(slabs[j].low), high = to_bits(slabs[j].high);
            if (low != high && (low | high) << 1 && !append_box(self, lists[INSIDE], box, shape))
                return false;
        }
        box[i] = rest[i];
    }
    if (work->side < 0)
        return append_box(self, lists[work->side == NARROW ? BORDER : TOO_WIDE], rest, shape);
    box[work->side].high = rest[work->side].low = work->cut;
    return append_box(self, lists[WAITING], box, shape) && append_box(self, lists[WAITING], rest, shape);
}

static bool read_widths(PyObject *widths, int count, Separation *work)
{
    bool is_read = PyTuple_Check(widths) && PyTuple_GET_SIZE(widths) == count;
    for (int i = 0; is_read && i < count; i++)
        if ((is_read = PyFloat_Check(PyTuple_GET_ITEM(widths, i))))
            work->widths[i] = PyFloat_AS_DOUBLE(PyTuple_GET_ITEM(widths, i));
    return is_read;
}

/* It takes a tuple of boxes, the widths and the shape. It gives the four lists. */
METHOD(separate)
{
    Program *p = &self->program;
    Separation work;
    if (!is_ready(self, count, 3))
        return NULL;
    PyObject *boxes = args[0], *shape = args[2];
    if (!p->is_traced || p->inputs > MOST_PAVED_SIDES || !PyTuple_Check(boxes) || !PyTuple_Check(shape) ||
        PyTuple_GET_SIZE(shape) != p->inputs || !read_widths(args[1], p->inputs, &work))
        return PyErr_Format(PyExc_TypeError, "expected boxes, widths and a shape, for a traced program");
    if (!(work.at_centre = PyMem_New(Interval, (size_t)p->slots)))
        return PyErr_NoMemory();
    PyObject *lists = Py_BuildValue("[][][][]");
    for (Py_ssize_t i = 0; lists && i < PyTuple_GET_SIZE(boxes); i++) {
        PyObject *const *items = PySequence_Fast_ITEMS(lists);
        Outcome outcome = FAILED;
        if (read_box(PyTuple_GET_ITEM(boxes, i), p->inputs, p->values))
            RUN(separate(p, &work));
        if (outcome == FAILED || (outcome == SMOOTH && !append_box(self, items[INSIDE], work.box, shape)) ||
            (outcome == PARTIAL && !append_parts(self, items, &work, shape)))
            Py_CLEAR(lists);
    }
    PyMem_Free(work.at_centre);
    return lists;
}

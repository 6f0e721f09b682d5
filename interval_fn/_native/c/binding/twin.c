/* The callable that stands in front of a Python function. It has the function's
 * name, docstring, signature and annotations, which a built-in could not hold. */
#include "core.h"

#include <stddef.h>

static PyObject *twin_new(PyTypeObject *cls, PyObject *args, PyObject *Py_UNUSED(keywords))
{
    static const char *const flavours[] = {"bare", "decorated", "down", "up"};
    PyObject *function, *made;
    const char *name, *flavour_name;
    if (!PyArg_ParseTuple(args, "OzsO:Twin", &function, &name, &flavour_name, &made))
        return NULL;
    Flavour flavour = UP;
    while (flavour > BARE && strcmp(flavours[flavour], flavour_name))
        flavour--;
    vectorcallfunc call = name ? find_special(name) : hand_over;
    const Operation *operation = call ? NULL : find_operation(name);
    if (operation)
        call = choose_call(operation, flavour);
    Twin *self = call ? (Twin *)cls->tp_alloc(cls, 0) : NULL;
    if (self) {
        self->vectorcall = call;
        if (operation)
            self->operation = *operation;
        self->function = Py_NewRef(function);
        self->made = Py_NewRef(made);
        self->flavour = flavour;
    }
    return (PyObject *)self;
}

/* There is no tp_clear, so `function` is never null. Any cycle runs through something mutable. */
static int twin_traverse(PyObject *object, visitproc visit, void *arg)
{
    Twin *self = (Twin *)object;
    Py_VISIT(self->function);
    Py_VISIT(self->made);
    Py_VISIT(self->dict);
    return 0;
}

static void twin_dealloc(PyObject *object)
{
    Twin *self = (Twin *)object;
    PyObject_GC_UnTrack(object);
    if (self->weakrefs)
        PyObject_ClearWeakRefs(object);
    Py_XDECREF(self->function);
    Py_XDECREF(self->made);
    Py_XDECREF(self->dict);
    Py_TYPE(object)->tp_free(object);
}

static PyObject *twin_bind(PyObject *self, PyObject *instance, PyObject *Py_UNUSED(owner))
{
    return !instance || instance == Py_None ? Py_NewRef(self) : PyMethod_New(self, instance);
}

static PyObject *twin_repr(PyObject *self) { return PyObject_Repr(((Twin *)self)->function); }

/* A string tells pickle to store the public name, as it does for a function. */
static PyObject *twin_reduce(PyObject *self, PyObject *Py_UNUSED(nothing))
{
    return PyObject_GetAttrString(self, "__qualname__");
}

static PyObject *twin_handovers(PyObject *self, void *Py_UNUSED(closure))
{
    return PyLong_FromUnsignedLongLong(((Twin *)self)->handovers);
}

/* Both are the function's, and are worked out only when asked for. */
static PyObject *twin_annotations(PyObject *self, void *Py_UNUSED(closure))
{
    return PyObject_GetAttrString(((Twin *)self)->function, "__annotations__");
}

static PyObject *twin_signature(PyObject *self, void *Py_UNUSED(closure))
{
    PyObject *inspect = PyImport_ImportModule("inspect");
    PyObject *signature =
        inspect ? PyObject_CallMethod(inspect, "signature", "(O)", ((Twin *)self)->function) : NULL;
    Py_XDECREF(inspect);
    return signature;
}

static PyMethodDef methods[] = {{"__reduce__", twin_reduce, METH_NOARGS, NULL}, {0}};

static PyGetSetDef attributes[] = {
    {"__dict__", PyObject_GenericGetDict, PyObject_GenericSetDict, NULL, NULL},
    {"__annotations__", twin_annotations, NULL, NULL, NULL},
    {"__signature__", twin_signature, NULL, NULL, NULL},
    {"handovers", twin_handovers, NULL, "How many calls went to the Python twin.", NULL},
    {0},
};

PyTypeObject TwinType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "interval_fn._native._core.Twin",
    .tp_basicsize = sizeof(Twin),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_HAVE_VECTORCALL |
                Py_TPFLAGS_METHOD_DESCRIPTOR,
    .tp_new = twin_new,
    .tp_traverse = twin_traverse,
    .tp_dealloc = twin_dealloc,
    .tp_call = PyVectorcall_Call,
    .tp_vectorcall_offset = offsetof(Twin, vectorcall),
    .tp_dictoffset = offsetof(Twin, dict),
    .tp_weaklistoffset = offsetof(Twin, weakrefs),
    .tp_descr_get = twin_bind,
    .tp_repr = twin_repr,
    .tp_methods = methods,
    .tp_getset = attributes,
};

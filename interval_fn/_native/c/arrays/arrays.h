/* What the files for arrays share. They read buffers, and so need nothing of NumPy's. */
#pragma once

#include "../binding/core.h"
#include "../lanes/lanes.h"

/* The two buffers of an array of intervals. It starts zeroed, and must be released in any case. */
typedef struct {
    Py_buffer low, high;
} Buffers;

/* From a pair of arrays of aligned doubles, of one shape. `flags` are PyObject_GetBuffer's. */
bool acquire(PyObject *pair, int flags, Buffers *buffers);
void release(Buffers *buffers);
/* Releases `count` of them, and gives None or an error. */
PyObject *done(bool fits, Buffers *buffers, int count);

INLINE Block block_of(const Buffers *buffers) { return (Block){buffers->low.buf, buffers->high.buf}; }
INLINE size_t length_of(const Buffers *buffers) { return (size_t)buffers->low.len / sizeof(double); }

const Lanes *find_lanes(const char *name);

enum { READ_WHOLE = PyBUF_C_CONTIGUOUS, WRITE_WHOLE = PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE };

/* Runs a statement in the default state, and without the GIL if it is much `work`. */
#define AT_LENGTH(work, statement)                                          \
    do {                                                                    \
        PyThreadState *saved_ = (work) > 4000 ? PyEval_SaveThread() : NULL; \
        SHIELDED(statement);                                                \
        if (saved_)                                                         \
            PyEval_RestoreThread(saved_);                                   \
    } while (0)

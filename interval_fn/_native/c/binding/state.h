/* The processor's floating-point state. Other libraries leave it rounding upward or flushing
 * subnormals; each call sets IEEE 754's default if it must, and puts back what it found. That
 * includes the flags for overflow and the like, which NumPy would report as its own. */
#pragma once

#include "../numerics/operation.h"

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(INTERVAL_FN_PORTABLE_STATE)
#include <xmmintrin.h>

typedef unsigned int State;

/* MXCSR: six sticky flags, then the controls, whose default masks every trap. */
enum { FLAGS = 0x3F, INEXACT = 0x20, DEFAULT_CONTROLS = 0x1F80 };

INLINE State enter_default_state(void)
{
    State found = _mm_getcsr();
    if (!LIKELY((found & ~(State)FLAGS) == DEFAULT_CONTROLS))
        _mm_setcsr((found & FLAGS) | DEFAULT_CONTROLS);
    return found;
}

INLINE void restore_state(const State *found)
{
    if (!LIKELY(((_mm_getcsr() ^ *found) & ~(State)INEXACT) == 0))
        _mm_setcsr(*found | INEXACT);
}

#else
#include <fenv.h>

typedef struct {
    bool disturbed;
    int flags;
    fenv_t whole;
} State;

#define LOUD_FLAGS (FE_ALL_EXCEPT & ~FE_INEXACT)

INLINE State enter_default_state(void)
{
    static volatile double small = 0x1p-60, tiny = 0x1p-1074;
    State found = {.flags = fetestexcept(LOUD_FLAGS)};
    found.disturbed = !(1.0 + small == 1.0 - small && tiny + tiny > 0.0);
    if (found.disturbed) {
        fegetenv(&found.whole);
        fesetenv(FE_DFL_ENV);
    }
    return found;
}

INLINE void restore_state(const State *found)
{
    if (found->disturbed)
        fesetenv(&found->whole);
    int raised = fetestexcept(LOUD_FLAGS) & ~found->flags;
    if (raised)
        feclearexcept(raised);
}
#endif

/* Runs a statement in the default state. Its arithmetic must be behind a pointer or in another
 * file, so that the compiler cannot move it across a change of state. */
#define SHIELDED(statement)                    \
    do {                                       \
        State found_ = enter_default_state();  \
        statement;                             \
        restore_state(&found_);                \
    } while (0)

INLINE Outcome run_shielded(Run run, Interval a, Interval b, Interval *out)
{
    Outcome outcome;
    SHIELDED(outcome = run(a, b, out));
    return outcome;
}

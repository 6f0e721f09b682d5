/* The processor's floating-point state. Other libraries leave it rounding upward or flushing
 * subnormals; each call sets IEEE 754's default if it must, and puts back what it found. */
#pragma once

#include "operation.h"

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(INTERVAL_FN_PORTABLE_STATE)
#include <xmmintrin.h>

typedef unsigned int State;

/* MXCSR: six sticky flags, then the controls, whose default masks every trap. */
enum { FLAGS = 0x3F, DEFAULT_CONTROLS = 0x1F80 };

INLINE bool state_is_default(void) { return (_mm_getcsr() & ~(State)FLAGS) == DEFAULT_CONTROLS; }

INLINE State enter_default_state(void)
{
    State found = _mm_getcsr();
    _mm_setcsr((found & FLAGS) | DEFAULT_CONTROLS);
    return found;
}

INLINE void restore_state(State found) { _mm_setcsr(found); }

#else
#include <fenv.h>

typedef fenv_t State;

INLINE bool state_is_default(void)
{
    static volatile double small = 0x1p-60, tiny = 0x1p-1074;
    return 1.0 + small == 1.0 - small && tiny + tiny > 0.0;
}

INLINE State enter_default_state(void)
{
    State found;
    fegetenv(&found);
    fesetenv(FE_DFL_ENV);
    return found;
}

INLINE void restore_state(State found) { fesetenv(&found); }
#endif

/* The arithmetic is behind a pointer, so the compiler cannot move it across a change of state. */
INLINE Outcome run_shielded(Run run, Interval a, Interval b, Interval *out)
{
    if (LIKELY(state_is_default()))
        return run(a, b, out);
    State found = enter_default_state();
    Outcome outcome = run(a, b, out);
    restore_state(found);
    return outcome;
}

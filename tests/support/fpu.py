"""Disturb the floating-point state of x86-64 Linux, as other libraries do.

Run as a script, it checks every function in one state. It imports the package itself, so that the
state can be disturbed first.
"""

import ctypes
import ctypes.util
import sys

LIBM = ctypes.CDLL(ctypes.util.find_library("m"))
ROUNDINGS = {"downward": 0x400, "upward": 0x800, "toward zero": 0xC00}
# Bits of MXCSR, which is the last of the eight words of glibc's fenv_t.
FLUSHES = {"flush-to-zero": 0x8000, "denormals-are-zero": 0x40}


def environment():
    words = (ctypes.c_uint32 * 8)()
    LIBM.fegetenv(words)
    return words


def controls():
    """The state without its sticky flags, which any arithmetic sets."""
    return environment()[0] & 0xFFFF, environment()[7] & ~0x3F


def disturb(state):
    if state in ROUNDINGS:
        LIBM.fesetround(ROUNDINGS[state])
    elif state in FLUSHES:
        words = environment()
        words[7] |= FLUSHES[state]
        LIBM.fesetenv(words)
    else:
        __import__(state)


def main(state, when):
    default, calm = environment(), controls()
    if when == "before":
        disturb(state)
    import interval_fn.ops

    disturb(state)
    disturbed = environment(), controls()
    assert disturbed[1] != calm
    LIBM.fesetenv(default)
    from support import calls

    work = calls.workload(12) + calls.methods(60)
    LIBM.fesetenv(disturbed[0])
    found = calls.run(work)
    assert controls() == disturbed[1]
    LIBM.fesetenv(default)

    right = calls.run(work)
    for call, outcome, truth in zip(work, found, right, strict=True):
        if outcome != truth:
            assert interval_fn.backend == "python", call
            assert outcome[0] == "FloatingPointError", call
            assert state.replace("codac", "upward") in outcome[1]
    print(calls.digest(right))


if __name__ == "__main__":
    main(*sys.argv[1:])

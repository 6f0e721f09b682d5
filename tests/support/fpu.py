"""Disturb the floating-point state of x86-64 or aarch64 Linux, as other libraries do.

Run as a script, it checks every function in one state. It imports the package itself, so that the
state can be disturbed first.
"""

import ctypes
import platform
import sys

LIBM = ctypes.CDLL("libm.so.6")
# The words of glibc's fenv_t that hold controls, each with the mask of those. The last is MXCSR, or
# FPCR, which has the bits for flushing.
if platform.machine() == "aarch64":
    ROUNDINGS = {"upward": 0x400000, "downward": 0x800000, "toward zero": 0xC00000}
    FLUSHES = {"flush-to-zero": 1 << 24}
    CONTROLS = {0: ~0}
else:
    ROUNDINGS = {"downward": 0x400, "upward": 0x800, "toward zero": 0xC00}
    FLUSHES = {"flush-to-zero": 0x8000, "denormals-are-zero": 0x40}
    CONTROLS = {0: 0xFFFF, 7: ~0x3F}


def environment():
    words = (ctypes.c_uint32 * 8)()
    LIBM.fegetenv(words)
    return words


def controls():
    """The state without its sticky flags, which any arithmetic sets."""
    return [environment()[word] & mask for word, mask in CONTROLS.items()]


def disturb(state):
    if state in ROUNDINGS:
        LIBM.fesetround(ROUNDINGS[state])
    elif state in FLUSHES:
        words = environment()
        words[max(CONTROLS)] |= FLUSHES[state]
        LIBM.fesetenv(words)
    else:
        __import__(state)


def main(state, when):
    default, calm = environment(), controls()
    if when == "before":
        disturb(state)
    import interval_fn.F
    import interval_fn.ops

    disturb(state)
    disturbed = environment(), controls()
    assert disturbed[1] != calm
    LIBM.fesetenv(default)
    from support import calls

    work = calls.workload(12) + calls.methods(60) + calls.searches() + calls.on_arrays()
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

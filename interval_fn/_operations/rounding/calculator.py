"""The part of mpmath that we trust: single operations, rounded to nearest.

This is the only module that imports mpmath, and it is imported on first need. It passes the
precision to each call, so `mpmath.mp.prec` is neither read nor set.
"""

import importlib.util
import sys
from types import ModuleType
from typing import TYPE_CHECKING, SupportsInt, TypeAlias

from mpmath import libmp

Mpf: TypeAlias = tuple[int, SupportsInt, int, int]
Operand: TypeAlias = Mpf | float


def _own_copy(module: ModuleType) -> ModuleType:
    """A second instance of a module, which shares no global with the first."""
    spec = module.__spec__
    assert spec is not None and spec.loader is not None
    copy = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(copy)
    return copy


# mpmath caches pi and log 2, and stores a longer value before it stores the new length. A call
# between the two gets a constant that is wrong by a power of two. `ziv` has a lock for our own
# calls, but another thread's use of mpmath does not take it, so we keep caches of our own.
if TYPE_CHECKING:
    elementary = libmp
else:
    elementary = _own_copy(sys.modules[libmp.mpf_exp.__module__])


def _mpf(x: Operand) -> Mpf:
    if isinstance(x, tuple):
        return x
    num, den = x.as_integer_ratio()
    return libmp.mpf_shift(libmp.from_int(num), 1 - den.bit_length())


class Calculator:
    """`add`, `sub`, `mul` and `scaled` are exact. The rest are good to a few units in the last of
    `bits`."""

    def __init__(self, bits: int) -> None:
        self.bits = bits

    def add(self, x: Operand, y: Operand) -> Mpf:
        return libmp.mpf_add(_mpf(x), _mpf(y))

    def sub(self, x: Operand, y: Operand) -> Mpf:
        return libmp.mpf_sub(_mpf(x), _mpf(y))

    def mul(self, x: Operand, y: Operand) -> Mpf:
        return libmp.mpf_mul(_mpf(x), _mpf(y))

    def scaled(self, x: Operand, twos: int) -> Mpf:
        return libmp.mpf_shift(_mpf(x), twos)

    def div(self, x: Operand, y: Operand) -> Mpf:
        return libmp.mpf_div(_mpf(x), _mpf(y), self.bits, "n")

    def sqrt(self, x: Operand) -> Mpf:
        return libmp.mpf_sqrt(_mpf(x), self.bits, "n")

    def pi(self) -> Mpf:
        return elementary.mpf_pi(self.bits, "n")

    def exp(self, x: Operand) -> Mpf:
        return elementary.mpf_exp(_mpf(x), self.bits, "n")

    def log(self, x: Operand) -> Mpf:
        _, _, exponent, length = operand = _mpf(x)
        if exponent + length == -1:
            # mpf_log mistakes a long number just above 1/4 for one just above 1.
            return self.mul(self.log(self.mul(operand, operand)), 0.5)
        return elementary.mpf_log(operand, self.bits, "n")

    def sin(self, x: Operand) -> Mpf:
        return elementary.mpf_sin(_mpf(x), self.bits, "n")

    def cos(self, x: Operand) -> Mpf:
        return elementary.mpf_cos(_mpf(x), self.bits, "n")

    def tan(self, x: Operand) -> Mpf:
        return elementary.mpf_tan(_mpf(x), self.bits, "n")

    def atan2(self, y: Operand, x: Operand) -> Mpf:
        return elementary.mpf_atan2(_mpf(y), _mpf(x), self.bits, "n")

    def cosh_sinh(self, x: Operand) -> tuple[Mpf, Mpf]:
        return elementary.mpf_cosh_sinh(_mpf(x), self.bits, "n")

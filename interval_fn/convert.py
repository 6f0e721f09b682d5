"""To and from mpmath, python-flint and SymPy, never losing a point."""

from ._bridges.numbers import (
    of_arb as of_arb,
    of_mpmath as of_mpmath,
    to_arb as to_arb,
    to_mpmath as to_mpmath,
)
from ._bridges.symbols import of_sympy as of_sympy
from ._publish import publish as _publish

_publish(globals())

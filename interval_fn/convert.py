"""To and from mpmath, python-flint, SymPy and pandas, never losing a point."""

from ._bridges.numbers import (
    of_arb as of_arb,
    of_mpmath as of_mpmath,
    to_arb as to_arb,
    to_mpmath as to_mpmath,
)
from ._bridges.series import (
    column as _column,  # noqa: F401
    of_pandas as of_pandas,
    register_if_loaded as _register_if_loaded,
    to_pandas as to_pandas,
)
from ._bridges.symbols import of_sympy as of_sympy
from ._publish import publish as _publish

_publish(globals())
_register_if_loaded()

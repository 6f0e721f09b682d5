"""Arrays of intervals: the loops over bounds, the record, then a file for each family."""

from .._extras import need

need("numpy", "arrays", "interval_fn.A")

# A plain function gives a lifted array for a lifted interval, so that class must be known.
from . import lifted as lifted  # noqa: E402

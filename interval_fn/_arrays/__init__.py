"""Arrays of intervals: the record, the loops over one, then a file for each family."""

from .._extras import need

need("numpy", "arrays", "interval_fn.A")

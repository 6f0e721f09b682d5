"""Functions on sequences of intervals. OCaml: `Interval_intel.I.Arr`."""

from .boxes import (
    fmt as fmt,
    pr as pr,
    size_max as size_max,
    size_mean as size_mean,
    to_string as to_string,
)
from .sums import dot as dot, sum as sum

pp = pr

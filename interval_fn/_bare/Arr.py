"""Functions on sequences of intervals. OCaml: `Interval.I.Arr`."""

from .boxes import size_max as size_max, size_mean as size_mean

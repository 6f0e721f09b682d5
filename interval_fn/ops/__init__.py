"""Operators, for those who opt in: this stands for OCaml's `I.( ... )`.

>>> from interval_fn.ops import I
>>> x = I.v(1, 2)
>>> x * x - x / 2
Interval(low=0.0, high=3.5)
"""

from .._publish import publish as _publish
from . import D as D, I as I
from ._records import Decorated as Decorated, Interval as Interval, lift as lift, plain as plain

_publish(globals())

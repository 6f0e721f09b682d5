"""Conditions: comparisons of the numbers inside intervals, which are true, false or unknown.

`I.lt` and `a < b` between two intervals are OCaml's weak order. These are the ones to rest a proof
on, and those that `F` records as branches, constraints and claims.
"""

from ._operations.conditions.record import (
    Condition as Condition,
    true as true,
    false as false,
    unknown as unknown,
)
from ._operations.conditions.comparisons import (
    lt as lt,
    le as le,
    gt as gt,
    ge as ge,
    eq as eq,
    ne as ne,
    within as within,
)
from ._operations.conditions.record import (
    all as all,
    any as any,
    not_ as not_,
    is_true as is_true,
    is_false as is_false,
)
from ._operations.conditions.choosing import where as where
from ._publish import publish as _publish

t = Condition

_publish(globals())

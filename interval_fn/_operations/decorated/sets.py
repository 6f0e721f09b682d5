"""Operations on sets. They extend no function of points, so they always give `TRV`."""

from collections.abc import Callable

from ..._native import flavoured
from ..bare import arithmetic, sets
from ..bare.making import entire
from ..bare.record import Interval
from ..bare.relations import is_bounded
from ..entries.continuity import ILL, TRV
from .extension import OfTwo, named_after
from .record import Decorated, T, make, weakest

Part = Interval | None


def _on_sets(
    bare: Callable[[Interval, Interval], Part], if_empty: Callable[[Part, Part], Part]
) -> OfTwo:
    name = bare.__name__

    def function(a: T, b: Decorated) -> T:
        if weakest("D." + name, a, b) is ILL:
            return make(type(a), None, ILL)
        p, q = a.interval, b.interval
        return make(type(a), bare(p, q) if p and q else if_empty(p, q), TRV)

    note = "The decoration is `TRV`."
    return flavoured(named_after(bare, function, note), "decorated")


def _cancel_empty(p: Part, q: Part) -> Part:
    return None if p is None and (q is None or is_bounded(q)) else entire


hull = _on_sets(sets.hull, lambda p, q: p or q)
inter = _on_sets(sets.inter, lambda p, q: None)
cancelminus = _on_sets(arithmetic.cancelminus, _cancel_empty)
cancelplus = _on_sets(arithmetic.cancelplus, _cancel_empty)

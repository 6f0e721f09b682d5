"""One description of each function of points, in files by family. `entry.py` has the fields."""

from ..rounding.directed_elementary import OfOne, total
from . import angles, arithmetic, exponential, gamma, hyperbolic, powers, special, steps

FAMILIES = {
    "Arithmetic": arithmetic.ENTRIES,
    "Steps and corners": steps.ENTRIES,
    "Powers and roots": powers.ENTRIES,
    "Exponentials and logarithms": exponential.ENTRIES,
    "Angles": angles.ENTRIES,
    "Hyperbolic functions": hyperbolic.ENTRIES,
    "Error functions": special.ENTRIES,
    "The gamma function": gamma.ENTRIES,
}
ENTRIES = {entry.name: entry for family in FAMILIES.values() for entry in family}


def at_a_point(name: str) -> OfOne:
    """Both roundings of the function `name`, on any double."""
    entry = ENTRIES[name]
    assert entry.point
    return total(entry.point, entry.has_value_at)

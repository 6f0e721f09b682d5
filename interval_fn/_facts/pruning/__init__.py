"""The steps that prune a box, a file each. They prove; the searches choose when to try them."""

from collections.abc import Callable
from typing import TypeAlias

from ..._programs.passes import Box

Contractor: TypeAlias = Callable[[Box], Box | None]
"""It gives a part of the box that keeps whatever the search must not lose, or `None` if the box has
nothing of the kind. One that has nothing to say gives the box itself."""

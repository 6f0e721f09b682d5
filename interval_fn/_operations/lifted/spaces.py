"""The functions of `I` and of `D` that the operators call, by name."""

from types import ModuleType, SimpleNamespace
from typing import Any

from ..bare import relations, sets
from ..decorated import extension, relations as decorated_relations, sets as decorated_sets
from ..entries import ENTRIES

_WITH_NUMBERS = ("add", "sub", "mul", "div", "pow")


def _on_sets(relations: ModuleType, sets: ModuleType) -> dict[str, Any]:
    tests = {name: getattr(relations, name) for name in ("belong", "le", "lt", "ge", "gt")}
    return {**tests, "hull": sets.hull, "inter": sets.inter}


BARE = SimpleNamespace(
    **{name: entry.function for name, entry in ENTRIES.items()}, **_on_sets(relations, sets)
)
DECORATED = SimpleNamespace(
    **{name: extension.of_two(name) for name in _WITH_NUMBERS},
    **{f"{name}_f": extension.number_last(f"{name}_f") for name in _WITH_NUMBERS},
    **{f"f_{name}": extension.number_first(f"f_{name}") for name in _WITH_NUMBERS},
    pow_i=extension.with_int("pow_i"),
    neg=extension.of_one("neg"),
    abs=extension.of_one("abs"),
    **_on_sets(decorated_relations, decorated_sets),
)

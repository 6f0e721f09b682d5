"""The numerics, preprocessed and parsed."""

import hashlib
import re
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from pycparser import CParser, c_ast, c_generator

from . import require
from .tools import call

_TYPES = "typedef int bool, int64_t, uint32_t, uint64_t, size_t;"
_PRELUDE = f"""{_TYPES}
#include "numerics/operation.h"
#include "numerics/atan.h"
#include "numerics/erf.h"
#include "numerics/log.h"
#include "numerics/sin.h"
const double largest_angle = LARGEST_ANGLE;
"""


def text_of(node: Any) -> str:
    """The C for a node, in one spelling."""
    return str(c_generator.CGenerator(reduce_parentheses=True).visit(node))


@cache
def spelling(expression: str) -> str:
    """`text_of` an expression, however it was spaced and bracketed."""
    return text_of(CParser().parse(f"{_TYPES} int x = {expression};").ext[-1].init)


class Source:
    """One build of the numerics: with a fused multiply-add, or without."""

    def __init__(self, folder: Path, fma: bool) -> None:
        with tempfile.TemporaryDirectory() as blanks:
            for name in ("float", "math", "stdbool", "stdint", "string"):
                Path(blanks, f"{name}.h").touch()
            command = ["cpp", "-P", "-undef", "-nostdinc", f"-I{folder}", f"-I{blanks}"]
            self.text = call([*command, f"-DUSE_FMA={int(fma)}"], _PRELUDE).stdout
        tree = CParser().parse(self.text)
        self.fma = fma
        self.functions = {n.decl.name: n for n in tree.ext if isinstance(n, c_ast.FuncDef)}
        self.types = {n.name: n.type for n in tree.ext if isinstance(n, c_ast.Typedef)}
        declared = [n for n in tree.ext if isinstance(n, c_ast.Decl)]
        self.constants = {n.name: n for n in declared if n.init}
        lists = (n.type.values.enumerators for n in declared if isinstance(n.type, c_ast.Enum))
        self.enumerators = {n.name: n.value for each in lists for n in each}
        self.values: dict[str, Any] = {}

    def require_unchanged(self, functions: str, fingerprint: str) -> None:
        """For functions that a proof takes on trust, whose names are apart by spaces."""
        found = _fingerprint(self.text, functions)
        advice = f"read the code again, and note the fingerprint {found}"
        require(found == fingerprint, f"one of {functions} has changed: {advice}")


@cache
def _fingerprint(source: str, functions: str) -> str:
    """It changes with the code of any of the functions, but not with layout or comments."""
    text = ""
    for name in functions.split():
        found = re.search(rf"^static [^\n(]* {name}\(.*?(?=^static|^typedef)", source, re.M | re.S)
        text += found[0] if found else ""
    return hashlib.sha256("".join(text.split()).encode()).hexdigest()[:12]

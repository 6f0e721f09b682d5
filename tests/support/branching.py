"""Seeded random formulas with branches and conditions, and their exact values on rationals.

A formula is a tuple of a name and its operands. `None` is the value of one that is undefined.
"""

import itertools
import operator
from fractions import Fraction

from interval_fn import B
from interval_fn.ops import I

ARITHMETIC = ["add", "sub", "mul", "add", "sub", "mul", "truediv"]
COMPARISONS = ["lt", "le", "gt", "ge"] * 3 + ["eq", "ne"]


def expression(rng, inputs, depth=3):
    choice = rng.random()
    if depth == 0 or choice < 0.15:
        return (
            ("input", rng.randrange(inputs))
            if rng.random() < 0.7
            else ("number", rng.randint(-4, 4) / 2)
        )
    parts = [expression(rng, inputs, depth - 1) for _ in range(2)]
    if choice < 0.4:
        return rng.choice(["if", "where"]), condition(rng, inputs, depth - 2), *parts
    if choice < 0.5:
        return rng.choice(["square", "only_from_zero"]), parts[0]
    return rng.choice(ARITHMETIC), *parts


def condition(rng, inputs, depth=2):
    choice = rng.random()
    if depth <= 0 or choice < 0.5:
        return rng.choice(COMPARISONS), *(expression(rng, inputs, max(depth, 0)) for _ in range(2))
    if choice < 0.65:
        return "not", condition(rng, inputs, depth - 1)
    return rng.choice(["&", "|", "and", "or"]), *(condition(rng, inputs, depth - 1) for _ in "pq")


def recorded(formula, box):
    """As a user would write it. Each number is added to 0 x, so that it is a stand-in too."""
    name, *parts = formula
    if name in ("input", "number"):
        return box[parts[0]] if name == "input" else 0 * box[0] + parts[0]
    first = recorded(parts[0], box)
    if name == "if":
        return recorded(parts[1] if first else parts[2], box)
    if name == "and":
        return first and recorded(parts[1], box)
    if name == "or":
        return first or recorded(parts[1], box)
    others = [recorded(part, box) for part in parts[1:]]
    own = {"where": B.where, "not": B.not_, "&": operator.and_, "|": operator.or_, "square": I.sqr}
    own["only_from_zero"] = lambda x: x + 0 * I.sqrt(x)
    return (own.get(name) or getattr(operator, name))(first, *others)


def exact(formula, point):
    name, *parts = formula
    if name in ("input", "number"):
        return Fraction(point[parts[0]] if name == "input" else parts[0])
    values = [exact(part, point) for part in parts]
    first = values[0]
    if name in "&|":
        deciding = name == "|"
        return deciding if deciding in values else None if None in values else not deciding
    if first is None:
        return None
    if name in ("if", "where"):
        return values[1] if first else values[2]
    if name in ("and", "or"):
        return values[1] if first == (name == "and") else first
    if None in values or (name == "truediv" and values[1] == 0):
        return None
    own = {"not": operator.not_, "square": lambda x: x * x}
    own["only_from_zero"] = lambda x: x if x >= 0 else None
    return (own.get(name) or getattr(operator, name))(*values)


def has_strict_branches(formula):
    """Whether a Python branch asks about a condition in a part that may not count."""
    name, *parts = formula
    if name in ("input", "number"):
        return False
    if name in ("where", "&", "|") and any(map(_branches, parts)):
        return True
    return any(map(has_strict_branches, parts))


def _branches(formula):
    name, *parts = formula
    return name in ("if", "and", "or") or (
        name not in ("input", "number") and any(map(_branches, parts))
    )


def drawn(kind, inputs):
    """A maker of formulas whose meaning does not depend on the order of evaluation."""

    def draw(rng):
        while has_strict_branches(formula := kind(rng, inputs)):
            pass
        return formula

    return draw


def samples(inputs):
    """Points of [-2, 2] in each side, on the seams and between them."""
    line = [k / 4 for k in range(-8, 9)] + [-1.1, 0.3, 1e-9, -1e-9]
    return list(itertools.product(line, repeat=inputs))


def holds(box, point):
    return all(I.belong(x, a) for x, a in zip(point, box, strict=True))

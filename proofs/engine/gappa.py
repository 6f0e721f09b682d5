"""Ask Gappa for the range of each of some terms."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from . import require
from .terms import Number, Span, Term, parts
from .tools import call

Case: TypeAlias = Mapping[Term, tuple[Number, Number]]
COMMAND = ["gappa", "-Eprecision=160", "-Eno-auto-dichotomy"]
AND = " /\\ "
_FORMS = {"rnd": "float<ieee_64,ne>({})", "int": "int<ne>({})", "neg": "-{}", "abs": "|{}|"}
_FORMS |= {op: f"{{}} {op} {{}}" for op in "+-*/"}


def _dyadic(x: Fraction) -> str:
    return f"{x.numerator}b{1 - x.denominator.bit_length()}"


def _number(x: Fraction) -> str:
    is_dyadic = x.denominator.bit_count() == 1
    return f"({_dyadic(x)})" if is_dyadic else f"({x.numerator}b0 / {x.denominator}b0)"


def _range(low: Number, high: Number) -> str:
    grid = 2**1200
    ends = Fraction(Fraction(low) * grid // 1, grid), -Fraction(-Fraction(high) * grid // 1, grid)
    return f"[{_dyadic(ends[0])}, {_dyadic(ends[1])}]"


def read_dyadic(text: str) -> Fraction:
    mantissa, _, exponent = text.partition("b")
    return int(mantissa) * Fraction(2) ** int(exponent or 0)


class Script:
    """Definitions of some terms, and hints that say which of them are equal."""

    def __init__(self, terms: Sequence[Term], hints: Mapping[Term, Term]) -> None:
        self.parts = parts([*terms, *hints, *hints.values()])
        self.names: dict[Term, str] = {}
        defined: dict[str, str] = {}
        for x in self.parts:
            if x.op in _FORMS:
                text = _FORMS[x.op].format(*map(self.names.get, x.args))
                self.names[x] = defined.setdefault(text, f"t{x.serial}")
            elif x.op in ("number", "variable"):
                self.names[x] = _number(*x.args) if x.args else f"v{x.serial}"
            else:  # A condition, around the term that is right if it holds.
                self.names[x] = self.names[x.args[0]]
        self.head = "".join(f"{name} = {text};\n" for text, name in defined.items())
        self.tail = "".join(self._hint(*hint) for hint in hints.items())

    def _hint(self, x: Term, same: Term) -> str:
        if self.names[x] == self.names[same]:
            return ""
        divisors = {y.args[1] for y in parts([x, same]) if y.op == "/"}
        conditions = ", ".join(sorted(f"{self.names[y]} <> 0" for y in divisors))
        return f"{self.names[x]} -> {self.names[same]} {conditions and f'{{ {conditions} }}'};\n"

    def show(self, cases: Sequence[Case], goals: Sequence[str]) -> str:
        """Prove the goals on the hull of the cases, cut wherever one of them ends."""
        ends = {x: sorted({end for case in cases for end in case[x]}) for x in cases[0]}
        known, cuts = [], []
        for x in self.parts:
            known += [fact.format(self.names[x]) for fact in x.facts]
            if span := ends.get(x, x.span):
                known.append(f"{self.names[x]} in {_range(span[0], span[-1])}")
                if inner := ", ".join(_dyadic(Fraction(float(end))) for end in span[1:-1]):
                    cuts.append(f"{self.names[x]} in ({inner})")
        statement = f"{{ {AND.join(known)} -> {AND.join(goals)} }}\n"
        splitting = f"$ {', '.join(cuts)};\n" if cuts else ""
        return call(COMMAND, self.head + statement + self.tail + splitting).stderr

    def spans(self, cases: Sequence[Case], terms: Sequence[Term]) -> dict[Term, Span]:
        """For each term, a range that holds it in every case."""
        found = {self.names[x]: Span(*x.args * 2) for x in terms if x.op == "number"}
        asked = dict.fromkeys(self.names[x] for x in terms if self.names[x] not in found)
        said = self.show(cases, [f"{name} in ?" for name in asked]) if asked else ""
        said = re.sub(r" \{.*?\}", "", said)
        for name, *ends in re.findall(r"^ +(\w+) in \[(\S+), (\S+)\]", said, re.M):
            found[name] = Span(*map(read_dyadic, ends))
        require(asked.keys() <= found.keys(), f"gappa gave no range: {said[:600]}")
        return {x: found[self.names[x]] for x in terms}

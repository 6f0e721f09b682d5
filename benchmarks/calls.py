"""Which calls are timed, against which peers, and the target for each."""

from collections.abc import Iterator
from typing import NamedTuple

from libraries import SCOPE, Span, operands
from solver import NAMESPACES, SPLITS, solver
from timing import Contender, race

MIXED: Span = (-10.0, 10.0)
POSITIVE: Span = (0.01, 100.0)
SYMBOLS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
COMPILED_PEERS = ("arb", "pyintval")


class Row(NamedTuple):
    """Nanoseconds for us and for each peer. The ratio is to the fastest peer."""

    label: str
    ours: float
    peers: dict[str, float]
    target: float | None

    @property
    def ratio(self) -> float:
        return self.ours / min(self.peers.values())


def timed(
    codes: dict[str, str],
    target: float | None,
    first: Span = MIXED,
    second: Span = MIXED,
    wide: bool = False,
) -> Row:
    """Race the code of each library. Ours comes first."""
    times = race(
        {
            library: Contender(code, SCOPE, operands(library, first, second, wide))
            for library, code in codes.items()
        }
    )
    ours = next(iter(codes))
    return Row(codes[ours], times.pop(ours), times, target)


def arithmetic() -> Iterator[Row]:
    for name, symbol in SYMBOLS.items():
        peers = dict.fromkeys(COMPILED_PEERS, f"a {symbol} b")
        yield timed({"I": f"I.{name}(a, b)", **peers}, 1.0)
        yield timed({"ops": f"a {symbol} b", **peers}, 1.0)
    yield timed(
        {"I": "I.sqrt(a)", "arb": "a.sqrt()", "pyintval": "pyintval.sqrt(a)"}, 1.0, POSITIVE
    )
    yield timed({"I": "I.pow_i(a, 5)", "arb": "a**5", "pyintval": "pyintval.pown(a, 5)"}, 1.0)


def pure_arithmetic() -> Iterator[Row]:
    for name, symbol in SYMBOLS.items():
        yield timed({"I": f"I.{name}(a, b)", "mpmath.iv": f"a {symbol} b"}, 0.5)
        yield timed({"ops": f"a {symbol} b", "mpmath.iv": f"a {symbol} b"}, None)


UNIT: Span = (-0.99, 0.99)
# Our name: the span of the arguments, arb's code, and whether pyintval has the function.
ELEMENTARY: dict[str, tuple[Span, str | None, bool]] = {
    **{
        name: (MIXED, f"a.{name}()", True) for name in ("exp", "expm1", "sin", "cos", "tan", "atan")
    },
    **{name: (MIXED, f"a.{name}()", True) for name in ("sinh", "cosh", "tanh", "asinh")},
    **{name: (POSITIVE, f"a.{name}()", True) for name in ("log", "log1p")},
    **{name: (UNIT, f"a.{name}()", True) for name in ("asin", "acos", "atanh")},
    **{name + "pi": (MIXED, f"a.{name}_pi()", False) for name in ("sin", "cos", "tan")},
    "acosh": ((1.01, 100.0), "a.acosh()", True),
    "exp2": (MIXED, None, True),
    "exp10": (MIXED, None, True),
    "log2": (POSITIVE, "a.log_base(2)", True),
    "log10": (POSITIVE, "a.log_base(10)", True),
    "cbrt": (POSITIVE, "a.root(3)", True),
}
MAIN = ("exp", "log", "sin", "cos", "atan")


def _elementary(name: str, wide: bool) -> Row:
    span, on_arb, in_pyintval = ELEMENTARY[name]
    codes = {"I": f"I.{name}(a)"} | ({"arb": on_arb} if on_arb else {})
    codes |= {"pyintval": f"pyintval.{name}(a)"} if in_pyintval else {}
    return timed(codes, None if wide else 0.7 if name in MAIN else 1.0, span, wide=wide)


def _of_two(wide: bool) -> Iterator[Row]:
    target = None if wide else 1.0
    codes = {"I": "I.pow(a, b)", "arb": "a**b", "pyintval": "pyintval.pow(a, b)"}
    yield timed(codes, target, POSITIVE, wide=wide)
    codes = {"I": "I.atan2(a, b)", "arb": "arb.atan2(a, b)", "pyintval": "pyintval.atan2(a, b)"}
    yield timed(codes, target, wide=wide)
    yield timed({"I": "I.hypot(a, b)", "pyintval": "pyintval.hypot(a, b)"}, target, wide=wide)
    yield timed({"I": "I.root_i(a, 5)", "arb": "a.root(5)"}, target, POSITIVE, wide=wide)


def elementary() -> Iterator[Row]:
    for name in [*MAIN, *sorted(ELEMENTARY.keys() - MAIN)]:
        yield _elementary(name, wide=False)
    yield from _of_two(wide=False)


def wide_elementary() -> Iterator[Row]:
    for name in (*MAIN, "tan"):
        yield _elementary(name, wide=True)
    yield from _of_two(wide=True)


def pure_elementary() -> Iterator[Row]:
    for name in ("exp", "log", "sin", "cos", "tan"):
        codes = {"I": f"I.{name}(a)", "mpmath.iv": f"iv.{name}(a)"}
        yield timed(codes, None, ELEMENTARY[name][0])
    yield timed({"I": "I.pow(a, b)", "mpmath.iv": "a**b"}, None, POSITIVE)
    yield timed({"I": "I.atan2(a, b)", "mpmath.iv": "iv.atan2(a, b)"}, None)


def text() -> Iterator[Row]:
    literal = '"[1.23457, 2.23457]"'
    reading = {"I": f"I.parse({literal})", "mpmath.iv": f"iv.mpf({literal})"}
    writing = {"I": "I.to_string(a)", "mpmath.iv": "iv.nstr(a, 6)"}
    yield timed(reading, 1.0)
    yield timed(writing, 1.0)
    yield timed({"I": reading["I"], "pyintval": f"pyintval.Interval({literal})"}, None)
    yield timed({"I": writing["I"], "pyintval": "str(a)"}, None)


def decorated() -> Iterator[Row]:
    peer = "pyintval decorated"
    for name, symbol in SYMBOLS.items():
        yield timed({"D": f"D.{name}(a, b)", peer: f"a {symbol} b"}, 1.0)
    yield timed({"ops.D": "a * b", peer: "a * b"}, None)
    for name, span in {"sqrt": POSITIVE, "exp": MIXED, "sin": MIXED}.items():
        yield timed({"D": f"D.{name}(a)", peer: f"pyintval.{name}(a)"}, 1.0, span)


def minimiser() -> Iterator[Row]:
    runs = {name: Contender("a()", {}, [(solver(name), None)]) for name in NAMESPACES}
    times = {name: total / SPLITS for name, total in race(runs, rounds=15).items()}
    yield Row("minimize.py, per split", times.pop("I"), times, 0.7)


def main_calls() -> Iterator[Row]:
    yield from arithmetic()
    yield from (_elementary(name, wide=False) for name in MAIN)

"""Which calls are timed, against which peers, and the target for each."""

from collections.abc import Iterator
from typing import NamedTuple

from libraries import SCOPE, Span, operands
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

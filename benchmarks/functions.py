"""Find every numeric function of `I` and `D`, how to call it, and which peers have it."""

import inspect
from typing import Any

from libraries import SCOPE, Span, operands

from interval_fn._operations.entries import ENTRIES

SYMBOLS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
TEXT = ("parse", "of_string", "to_string", "to_text", "fmt", "pr")
# By parameter. Any other is an interval: `a`, and then `b`.
NUMBERS = {"n": "5", "low": "1.1", "high": "1.3", "mid": "1.1", "rad": "0.1", "decoration": "DAC"}
# A peer's code where it is not the function or method of our name. `{}` is the arguments.
PYINTVAL = {
    **{name: f"a {symbol} b" for name, symbol in SYMBOLS.items()},
    **{name + "_f": f"a {symbol} 1.1" for name, symbol in SYMBOLS.items()},
    **{"f_" + name: f"1.1 {symbol} a" for name, symbol in SYMBOLS.items()},
    **dict.fromkeys(("v", "singleton", "of_int"), "make({})"),
    **dict.fromkeys(("width", "width_high", "width_low", "wid"), "a.wid"),
    **dict.fromkeys(("low", "inf"), "a.lo"),
    **dict.fromkeys(("high", "sup"), "a.hi"),
    **dict.fromkeys(("inv", "invx"), "pyintval.recip(a)"),
    **dict.fromkeys(("inter", "inter_exn"), "pyintval.intersection(a, b)"),
    "neg": "-a",
    "equal": "a == b",
    "belong": "a.contains(1.1)",
    "le": "a.less(b)",
    "lt": "a.strict_less(b)",
    "interior": "a.is_interior_to(b)",
    "disjoint": "a.is_disjoint(b)",
    "interval_part": "a.interval",
    "decoration_part": "a.decoration",
    "sgn": "pyintval.sign(a)",
    "pow_i": "pyintval.pown({})",
    "round_even": "pyintval.round(a)",
    "round_away": "pyintval.round_ties_to_away(a)",
    "cancelminus": "pyintval.cancel_minus(a, b)",
    "cancelplus": "pyintval.cancel_plus(a, b)",
}
ARB = {
    **{name: PYINTVAL[name] for name in SYMBOLS},
    **{name + "pi": f"a.{name}_pi()" for name in ("sin", "cos", "tan")},
    "log2": "a.log_base(2)",
    "log10": "a.log_base(10)",
    "cbrt": "a.root(3)",
    "root_i": "a.root(5)",
    "pow_i": "a**5",
    "pow": "a**b",
    "atan2": "arb.atan2(a, b)",
}


def numeric(space: str) -> list[str]:
    """Without synonyms, deprecated names and text."""
    functions = {name: getattr(SCOPE[space], name) for name in vars(SCOPE[space])["__all__"]}
    return [
        name
        for name, function in functions.items()
        if inspect.isroutine(function) and function.__name__ == name
        if name not in TEXT and not hasattr(function, "__deprecated__")
    ]


def call_of(space: str, name: str) -> str:
    intervals = iter(["a", "a" if name == "inter_exn" else "b", "a"])
    words = []
    for parameter in inspect.signature(getattr(SCOPE[space], name)).parameters.values():
        hint = str(parameter.annotation)
        if parameter.name in NUMBERS or "Supports" in hint:
            words.append(NUMBERS.get(parameter.name, "1.1"))
        elif name.endswith("_dec"):
            words.append("I.pi")
        elif parameter.default is parameter.empty:
            words.append(next(intervals))
    return f"{space}.{name}({', '.join(words)})"


def span_of(name: str, place: int = 0) -> Span:
    """Where an argument is drawn from: inside the domain, and of mixed sign if that allows."""
    if name in ("sin_rev", "cos_rev"):
        return -0.99, 0.99
    if name.endswith(("_rev", "_rev1", "_rev2")) or (
        name in ("pow", "pow_f", "cbrt", "root_i") and not place
    ):
        return 0.01, 100.0
    if name not in ENTRIES or place or ENTRIES[name].domain[0].high == 0.0:
        return -10.0, 10.0
    low, high, _ = ENTRIES[name].domain[-1]
    return max(low + 0.01, -10.0), min(high - 0.01, 10.0 if low < -1 else 100.0)


def peer_codes(space: str, name: str, arguments: str) -> dict[str, str]:
    """The first way of writing the call that each peer accepts."""
    library = "pyintval" if space == "I" else "pyintval decorated"
    make = "pyintval.Interval" if space == "I" else "pyintval.DecoratedInterval"
    guesses = [f"pyintval.{name}({{}})", f"a.{name}(b)", f"a.{name}"]
    ways = {library: [PYINTVAL[name].replace("make", make)] if name in PYINTVAL else guesses}
    if space == "I" and name in ENTRIES:
        ways["arb"] = [ARB.get(name, f"a.{name}()")]
    found = {
        peer: [code for code in (way.format(arguments) for way in codes) if _runs(peer, code)]
        for peer, codes in ways.items()
    }
    return {peer: codes[0] for peer, codes in found.items() if codes}


def _runs(library: str, code: str) -> bool:
    a, b = operands(library, (1.0, 2.0), (1.0, 2.0), wide=False)[0]
    names: dict[str, Any] = {**SCOPE, "a": a, "b": b}
    try:
        return not inspect.isroutine(eval(code, names))
    except (AttributeError, TypeError):
        return False

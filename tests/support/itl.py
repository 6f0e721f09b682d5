"""Read and run the test files of ITF1788, the public suite for IEEE 1788."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

import attrs

from interval_fn import (
    D,
    Decorated,
    DivisionByZero,
    DomainError,
    I,
    InvalidArgument,
    ParseError,
    RoundDown,
    RoundUp,
    ops,
)

# The suite's names that are not ours with the capitals spelt out.
OURS = {
    "cancelMinus": "cancelminus", "cancelPlus": "cancelplus", "convexHull": "hull",
    "intersection": "inter", "isCommonInterval": "is_common", "isMember": "belong",
    "isNaI": "is_nai", "less": "le", "logp1": "log1p", "numsToInterval": "v", "pown": "pow_i",
    "recip": "inv", "rootn": "root_i", "roundTiesToAway": "round_away",
    "roundTiesToEven": "round_even", "sign": "sgn", "strictLess": "lt", "textToInterval": "parse",
}  # fmt: skip
OURS |= {"pownRev": "pow_i_rev", "sum_nearest": "fsum", "dot_nearest": "dot"}
OURS |= {"sum_abs_nearest": "sum_abs", "sum_sqr_nearest": "sum_sqr"}
TOKEN = re.compile(r'//[^\n]*|/\*.*?\*/|("[^"]*"|\[[^\]]*\]\w*|<=|[{};=]|[^\s{};=\[]+)', re.S)


class Statement(NamedTuple):
    operation: str
    arguments: list[str]
    results: list[str]
    signal: str


def statements(text):
    words = []
    for word in filter(None, TOKEN.findall(text)):
        if (word == "{" and "testcase" in words) or (word == "}" and not words):
            words = []
        elif word != ";":
            words.append(word)
        else:
            signal = words.pop() if words[-2] == "signal" else ""
            equals = words.index("=")
            # A looser answer may follow the tightest, after "<=".
            end = next((i for i, w in enumerate(words) if w in ("<=", "signal")), None)
            yield Statement(words[0], words[1:equals], words[equals + 1 : end], signal)
            words = []


def snake(name):
    return re.sub(r"(?=[A-Z])", "_", name).lower()


def number(word):
    return float.fromhex(word) if "x" in word.lower() else float(word)


def value(word):
    if word.startswith('"'):
        return word[1:-1]
    if word.startswith("["):
        inside, _, suffix = word[1:].replace(" ", "").lower().partition("]")
        if inside in ("nai", "empty", "entire"):
            bare = {"nai": D.nai, "empty": None, "entire": I.entire}[inside]
        else:
            bounds = [number(bound) for bound in inside.split(",")]
            bare = I.v(bounds[0], bounds[-1])
        return D.set_dec(bare, value(suffix[1:])) if suffix else bare
    named = {"TRUE": True, "FALSE": False, **D.Decoration.__members__, **D.Overlap.__members__}
    return named[key] if (key := snake(word).upper()) in named else number(word)


def outcome(function, arguments):
    try:
        return function(*arguments)
    except (InvalidArgument, ParseError):
        return "signal"
    except (DomainError, DivisionByZero) as error:
        return None if function is getattr(I, function.__name__, None) else error


def comparable(result, signed):
    if isinstance(result, tuple):
        return [comparable(item, signed) for item in result]
    if isinstance(result, float):
        return "nan" if math.isnan(result) else repr(result if signed else result + 0.0)
    return result


def answers(statement):
    """The expected answer, and ours by namespace. One with no decorations runs on `I` too."""
    flavour, _, operation = statement.operation.rpartition("-")
    operation = re.sub("Bin$|Ten$", "", operation)
    name = OURS.get(operation, snake(operation))
    if operation.endswith("_nearest"):  # The suite's sums are exact, so either rounding will do.
        lists = re.findall(r"{(.*?)}", " ".join(statement.arguments))
        lists = [[number(word) for word in text.replace(",", " ").split()] for text in lists]
        found = {space.__name__: getattr(space, name)(*lists) for space in (RoundDown, RoundUp)}
        return number(*statement.results), found
    # One statement of the suite gives midRad its argument twice.
    words = statement.arguments[:1] if name == "mid_rad" else statement.arguments
    arguments = [value(word) for word in words]
    if name == "pow_i_rev":  # The suite puts the exponent last.
        words, arguments = ([xs[0], xs[-1], *xs[1:-1]] for xs in (words, arguments))
    if name.endswith(("_i", "_i_rev")):
        arguments[1] = int(arguments[1])
    expected = tuple(map(value, statement.results))
    expected = expected[0] if len(expected) == 1 else expected
    if statement.signal == "PossiblyUndefinedOperation":
        # The standard lets these bounds go unordered. We order them exactly, so we must know.
        expected = expected if in_order(arguments[0]) else "signal"
    elif statement.signal:
        expected = "signal"

    if name == "pos":
        return expected, {"ops": arguments[0] and ops.plain(+ops.lift(arguments[0]))}
    found = {}
    is_bare = [
        w.startswith("[") and not isinstance(a, Decorated)
        for w, a in zip(words, arguments, strict=True)
    ]
    if flavour == "b":
        found["I"] = outcome(getattr(I, name), arguments)
    elif name in ("new_dec", "set_dec") or not any(is_bare):
        found["D"] = outcome(getattr(D, name), arguments)
    else:
        lifted = [D.new_dec(a) if bare else a for a, bare in zip(arguments, is_bare, strict=True)]
        result = outcome(getattr(D, name), lifted)
        found["D"] = result if "Decorated(" in repr(expected) else stripped(result)
        if hasattr(I, name) and not any(a is None or isinstance(a, Decorated) for a in arguments):
            found["I"] = outcome(getattr(I, name), arguments)
            if name == "mul_rev_to_pair":
                pieces = attrs.astuple(found["I"], recurse=False) if found["I"] else ()
                found["I"] = (*pieces, None, None)[:2]
    return expected, found


def stripped(result):
    if isinstance(result, tuple):
        return tuple(map(stripped, result))
    return D.interval_part(result) if isinstance(result, Decorated) else result


def is_narrower(result, expected):
    if isinstance(result, Decorated):
        return result.decoration is expected.decoration and D.subset(result, expected)
    return result is not None and expected is not None and I.subset(result, expected)


def verdicts(statement):
    """For each namespace that differs from the suite: "narrower", or else what went wrong.

    Some of the suite's answers for reverse functions are not the tightest. test_reverse.py checks
    ours against the definition.
    """
    expected, found = answers(statement)
    may_narrow = re.search("Rev(Bin|Ten|1|2)?$", statement.operation)
    return [
        "narrower"
        if may_narrow and is_narrower(result, expected)
        else f"{space}: {statement} gave {result!r}"
        for space, result in found.items()
        if comparable(result, signed := space == "D" and statement.operation == "inf")
        != comparable(expected, signed)
    ]


def in_order(literal):
    def exact(text):
        if hexadecimal := re.fullmatch(r"0x(\w+)\.(\w*)p(\S+)", text):
            whole, places, exponent = hexadecimal.groups()
            return int(whole + places, 16) * Fraction(2) ** (int(exponent) - 4 * len(places))
        return Fraction(text)

    low, high = map(exact, literal.strip("[]").replace(" ", "").split(","))
    return low <= high

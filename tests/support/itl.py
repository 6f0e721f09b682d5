"""Read and run the test files of ITF1788, the public suite for IEEE 1788."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from interval_fn import D, Decorated, DivisionByZero, DomainError, I, InvalidArgument, ParseError

# The suite's names that are not ours with the capitals spelt out.
OURS = {
    "cancelMinus": "cancelminus", "cancelPlus": "cancelplus", "convexHull": "hull",
    "intersection": "inter", "isCommonInterval": "is_common", "isMember": "belong",
    "isNaI": "is_nai", "less": "le", "logp1": "log1p", "numsToInterval": "v", "pown": "pow_i",
    "recip": "inv", "rootn": "root_i", "roundTiesToAway": "round_away",
    "roundTiesToEven": "round_even", "sign": "sgn", "strictLess": "lt", "textToInterval": "parse",
}  # fmt: skip
# See docs/ieee1788.md. Any other operation that we lack is a failure.
NOT_OFFERED = re.compile(r"pos|a?(cot|sec|csc)h?|\w+Rev\w*|\w+_nearest")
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


def failures(statement):
    """What our functions got wrong. A statement with no decorations runs on `I` too."""
    flavour, _, operation = statement.operation.rpartition("-")
    name = OURS.get(operation, snake(operation))
    # One statement of the suite gives midRad its argument twice.
    words = statement.arguments[:1] if name == "mid_rad" else statement.arguments
    arguments = [value(word) for word in words]
    if name.endswith("_i"):
        arguments[1] = int(arguments[1])
    expected = tuple(map(value, statement.results))
    expected = expected[0] if len(expected) == 1 else expected
    if statement.signal == "PossiblyUndefinedOperation":
        # The standard lets these bounds go unordered. We order them exactly, so we must know.
        expected = expected if in_order(arguments[0]) else "signal"
    elif statement.signal:
        expected = "signal"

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
        strip = isinstance(result, Decorated) and not isinstance(expected, Decorated)
        found["D"] = D.interval_part(result) if strip else result
        if hasattr(I, name) and not any(a is None or isinstance(a, Decorated) for a in arguments):
            found["I"] = outcome(getattr(I, name), arguments)
    return [
        f"{space}: {statement} gave {result!r}"
        for space, result in found.items()
        if comparable(result, signed := space == "D" and name == "inf")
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

"""Literals against `Fraction`, and the errors for text that is none."""

import contextlib
import sys
from fractions import Fraction
from math import inf

import pytest
from hypothesis import given, settings, strategies as st

from interval_fn import DomainError, I, ParseError

from support import EFFORT, MAX, TINY
from support.rational import assert_tightest

digits = st.text("0123456789", min_size=1, max_size=25)
signs = st.sampled_from(["", "+", "-"])
exponents = st.integers(-340, 340)
mantissas = st.builds(
    lambda sign, shape, p, q: sign + shape.format(p, q),
    signs,
    st.sampled_from(["{0}", "{0}.", ".{1}", "{0}.{1}"]),
    digits,
    digits,
)
decimals = st.one_of(
    mantissas,
    st.builds("{}e{}".format, mantissas, exponents),
    st.builds("{}{}/{}".format, signs, digits, st.integers(1, 10**30)),
).map(lambda text: (text, Fraction(text)))
hexadecimals = st.builds(
    lambda sign, p, q, e: (
        f"{sign}0x{p:x}.{q:020x}p{e}",
        int(sign + "1") * (p + Fraction(q, 16**20)) * Fraction(2) ** e,
    ),
    signs,
    st.integers(0, 99),
    st.integers(0, 16**20 - 1),
    st.integers(-1100, 1100),
)
numbers = decimals | hexadecimals


@given(numbers, numbers, st.sampled_from(["[{}, {}]", "[{},{}]", " [ {} ; {} ]\n"]), st.booleans())
def test_inf_sup_form(first, second, shape, upper):
    text = shape.format(first[0], second[0])
    text = text.upper() if upper else text
    if first[1] <= second[1]:
        assert_tightest(I.parse(text), first[1], second[1])
    else:
        with pytest.raises(ParseError, match="not below the lower"):
            I.parse(text)


@given(numbers)
def test_points_and_half_lines(number):
    text, x = number
    for shape, ends in {
        "{}": (x, x),
        "[{}]": (x, x),
        "[{},]": (x, inf),
        "[,{}]": (-inf, x),
    }.items():
        assert_tightest(I.of_string(shape.format(text)), *ends)


@given(mantissas, digits | st.sampled_from(["", "?"]), st.sampled_from(["", "u", "d"]), exponents)
def test_uncertain_form(m, r, direction, exponent):
    scale = Fraction(10) ** exponent
    middle, ulp = Fraction(m) * scale, scale / 10 ** len(m.partition(".")[2])
    radius = ulp * int(r) if r.isdigit() else ulp / 2
    low = middle if direction == "u" else -inf if r == "?" else middle - radius
    high = middle if direction == "d" else inf if r == "?" else middle + radius
    assert_tightest(I.parse(f"{m}?{r}{direction}e{exponent}"), low, high)


@given(decimals, decimals.filter(lambda number: number[1] >= 0), st.sampled_from([" ± ", "+/-"]))
def test_plus_or_minus(middle, radius, sign):
    found = I.parse(middle[0] + sign + radius[0])
    assert_tightest(found, middle[1] - radius[1], middle[1] + radius[1])


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("\ufeff[\u22121,\u00a0\u221e]\r\n", -1, inf),
        ("[-1,5; 2,25]", -1.5, 2.25),
        ("[1,5]", 1, 5),
        ("[ ; ]", -inf, inf),
        ("[ EnTiRe ]", -inf, inf),
        ("[-Infinity, -0]", -inf, 0),
        ("[0.1, 0.10]", 0.09999999999999999, 0.1),
        ("1e999999999999", MAX, inf),
        ("0e999999999999", 0, 0),
        ("-0x1p-999999999999", -TINY, 0),
        ("1 ± 1e-999999999999", 1 - 2**-53, 1 + 2**-52),
        ("1e999999999999 ± 1e999999999999", 0, inf),
        ("1?1e999999999999", 0, inf),
        # 1e999999999999 is 2 to the power 3321928094884.04.
        ("[0x1p3321928094884, 1e999999999999]", MAX, inf),
        ("[1e999999999999, 0x1.1p3321928094884]", MAX, inf),
        ("[1e-999999999999, 0x1p-3321928094884]", 0, TINY),
    ],
)
def test_everyday_and_extreme_spellings(text, low, high):
    assert I.parse(text) == I.v(low, high)


@pytest.mark.parametrize("text", ["", " \n", "[]", "[ Empty ]"])
def test_the_empty_set(text):
    assert I.parse(text) is None
    with pytest.raises(DomainError, match="empty set"):
        I.of_string(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1, 2)", r"position 0 of '\(1, 2\)', expected '\[' or a number.*mean '\[1, 2\]'"),
        ("1..2", r"position 2 .*mean '\[1, 2\]'"),
        ("[1 2]", r"position 3 .*expected ',' or '\]'.*mean '\[1, 2\]'"),
        ("[1, 2", r"the text ends.*mean '\[1, 2\]'"),
        ("[1,5, 2,5]", r"mean '\[1,5; 2,5\]'"),
        ("1,5", r"mean '1\.5' or '\[1, 5\]'"),
        ("1,5 ± 0,1", r"mean '1\.5 ± 0\.1'"),
        ("10 +- 1", "mean '10 ± 1'"),
        ("[5?1]", r"mean '5\?1'"),
        ("1.23(4)", r"mean '1\.23\?4'"),
        ("0x1.8", r"mean '0x1\.8p0'"),
        ("[1.000; 2,5]", "not both"),
        ("1e2?1", "position 3"),
        ("[1/0]", "position 3 .*denominator"),
        ("[inf]", "finite"),
        ("[,-inf]", "finite"),
        ("inf", "finite"),
        ("1 ± -1", "radius"),
        ("0x1p0 ± 1", "decimal or rational"),
        ("[nan]", "a number"),
        ("[1_000]", "position 2"),
        ("[\u0661]", "a number"),
        ("[\u0131nf]", "a number"),
        ("[nai]", r"D\.parse"),
        ("[1, 2]_com", r"D\.parse"),
        ("[0.10000000000000000001, 0.1]", "not below"),
        ("[0x1.1p3321928094884, 1e999999999999]", "not below"),
        ("[1e999999999999, 0x1p3321928094884]", "not below"),
        (f"[1e{10**70}, 0x1p{3321928094887362347870319 * 10**46}]", "too long to compare"),
    ],
)
def test_errors_say_where_and_why(text, message):
    with pytest.raises(ParseError, match=message):
        I.parse(text)


def test_long_text_is_read_or_refused_whatever_python_s_digit_limit():
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        assert (
            I.parse("0." + "3" * 99_998) == I.parse("1" * 9000 + "/" + "3" * 9000) == I.parse("1/3")
        )
        assert I.parse("1e-" + "9" * 9000) == I.v(0, TINY)
        assert I.parse(I.to_string(I.pi, "%.2000f")) == I.parse(I.to_text(I.pi, ".2000?")) == I.pi
    finally:
        sys.set_int_max_str_digits(limit)
    for text, message in (("1" * 100_001, "100,000"), ("[" + "1" * 99_000 + "x", "position 99001")):
        with pytest.raises(ParseError, match=message) as caught:
            I.parse(text)
        assert len(str(caught.value)) < 250


TOKENS = [*"[],;.?_/+-±∞eEpud 019(\0\ufeff\ud800", "0x", "inf", "nai", "empty", "_com", "9" * 30]


@settings(max_examples=1000 * EFFORT)
@given(st.lists(st.sampled_from(TOKENS), max_size=12).map("".join) | st.text())
def test_any_text_gives_an_interval_or_a_parse_error(text):
    with contextlib.suppress(ParseError):
        found = I.parse(text)
        assert found is None or found == I.v(found.low, found.high)

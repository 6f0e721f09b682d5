"""Printed text holds the interval, and has the digits that `decimal` and C would give."""

import contextlib
import decimal
import io
import locale
from math import inf

import pytest
from hypothesis import given, settings, strategies as st

from interval_fn import I, InvalidArgument

from support import EFFORT, TINY
from support.samples import doubles, intervals

sizes = st.just("") | st.integers(1, 30).map(str)
precisions = st.just("") | st.integers(0, 25).map(".{}".format)
overalls = st.just("") | sizes.map("{} :".format)
conversions = st.sampled_from(["", "e", "E", "f"])


def printf(letters):
    flags = st.text("-+ #0", max_size=3)
    return st.builds("%{}{}{}{}".format, flags, sizes, precisions, st.sampled_from(letters))


specifiers = st.one_of(
    st.builds("{} [{} {} {} {}]".format, overalls, st.text("C<0+"), sizes, precisions, conversions),
    st.builds(
        "{} {}{} {} {} ? {} {}".format,
        *(overalls, st.sampled_from(["", "u", "d"]), st.text("c0+"), sizes, precisions, sizes),
        conversions,
    ),
)


@settings(max_examples=400 * EFFORT)
@given(intervals, printf("efghaEFGHA"), specifiers)
def test_any_format_reads_back_around_the_interval(a, fmt, spec):
    for text in (I.to_string(a, fmt), I.to_text(a, spec), format(a, spec), str(a), f"{a:+9.2e}"):
        assert I.subset(a, I.of_string(text)), text


@given(intervals, st.sampled_from(["%h", "%a", "%H"]))
def test_hexadecimal_reads_back_exactly(a, fmt):
    assert I.of_string(I.to_string(a, fmt)) == a


@given(doubles, st.integers(0, 25), st.sampled_from("efg"))
def test_outward_digits_are_the_tightest(x, precision, kind):
    texts = I.to_string(I.v(x, x), f"%.{precision}{kind}")[1:-1].split(", ")
    for text, rounding in zip(texts, (decimal.ROUND_FLOOR, decimal.ROUND_CEILING), strict=True):
        with decimal.localcontext(rounding=rounding):
            assert decimal.Decimal(text) == decimal.Decimal(
                f"{decimal.Decimal(x):.{precision}{kind}}"
            )


@settings(max_examples=400 * EFFORT)
@given(doubles, printf("efgEFG"))
def test_rounding_to_nearest_is_printf(x, fmt):
    a = I.v(x, x)
    assert I.to_string(a, fmt, outward=False) == f"[{fmt % a.low}, {fmt % a.high}]"


def test_hexadecimal_is_spelt_as_in_ocaml():
    assert I.to_string(I.v(0, 1), "%h") == "[0x0p+0, 0x1p+0]"
    assert I.to_string(I.v(TINY, inf), "%h", outward=False) == "[0x0.0000000000001p-1022, infinity]"
    assert I.to_string(I.v(1, 1.999), "%010.2H") == "[0X01.00P+0, 0X02.00P+0]"


@pytest.mark.parametrize(
    ("low", "high", "spec", "text"),
    [
        (1.23456789, 20.5, None, "[1.23456, 20.5]"),
        (1.23456789, 20.5, "[e]", "[1.23456e0, 2.05000e1]"),
        (1.23456789, 20.5, "[5]", "[1.234, 20.50]"),
        (1.23456789, 20.5, "13:[5]", "[    1,    21]"),
        (1.23456789, 20.5, "13:[]", "[1.23, 20.50]"),
        (1.23456789, 20.5, "12:[]", "[1.23, 20.5]"),
        (1.23456789, 20.5, "14:[.1]", "   [1.2, 20.5]"),
        (1.23456789, 20.5, "2:[]", "[1, 21]"),
        (-1.5, inf, "[06.1]", "[-001.5,    inf]"),
        (-1.5, inf, "14:[]", "[-1.5000, inf]"),
        (-0.001, -0.0001, "[+.1]", "[-0.1, +0.0]"),
        (99.99, 99.99, "[.2E]", "[9.99E1, 1.00E2]"),
        (-inf, inf, "10:[c]", "  [entire]"),
        (-inf, inf, "[<]", "[-Inf, +Inf]"),
        (2, 3, ".0?", "2?1"),
        (3, 4, ".0?", "4?1"),
        (1.25, 1.5, "u.1?", "1.2?3u"),
        (1.25, 1.5, "d.1?", "1.5?3d"),
        (1.25, 1.5, "?", "1.4?2"),
        (1.25, 1.5, "?3", "1.375?125"),
        (1.25, 1.5, "8:?", " 1.38?13"),
        (1.25, 1.5, "+07.2?", "+001.38?13"),
        (1250, 1500, "?e", "1.4?2e3"),
        (-1e9, 1e9, "?e", "0?1e9"),
        (0.1, 0.1, "?", "0.100000?1"),
        (0, 0, "?", "0.00000?0"),
        (-inf, 2.25, ".1?", "2.3??d"),
    ],
)
def test_conversion_specifiers(low, high, spec, text):
    assert I.to_text(I.v(low, high), spec) == text


def test_shortest_takes_the_bounds_as_typed():
    assert I.to_text(I.v(0.1, 0.3), "[.2]") == "[0.10, 0.30]"
    assert I.to_text(I.v(0.3, 1.1), "[.2]") == "[0.29, 1.11]"
    assert I.to_text(I.v(0.3, 1.1), "[.2]", shortest=True) == "[0.30, 1.10]"


def test_files_and_arrays():
    file = io.StringIO()
    I.pr(file, I.e, "%.1f")
    I.Arr.pp(file, [I.one, I.e], "%.1f", outward=False)
    assert file.getvalue() == "[2.7, 2.8][| [1.0, 1.0]; [2.7, 2.7] |]"
    assert I.Arr.fmt("%g")([]) == "[| |]"
    with pytest.raises(TypeError, match="text file"):
        I.pr("out.txt", I.e)


def test_the_locale_is_never_asked(monkeypatch):
    comma = locale.localeconv() | {"decimal_point": ",", "thousands_sep": "."}
    monkeypatch.setattr(locale, "localeconv", lambda: comma)
    assert locale.str(1.5) == "1,5"
    assert f"{I.parse('1234.5'):.1f}" == I.to_string(I.v(1234.5, 1234.5)) == "[1234.5, 1234.5]"


@pytest.mark.parametrize(
    ("function", "spec"),
    [
        *(
            (I.to_string, fmt)
            for fmt in ("", "%d", "%g%g", "x = %g", "%2001f", "%." + "9" * 9999 + "f")
        ),
        *((I.to_text, spec) for spec in ("[", "%g", "[Cc]", "ud?", "[1 2]", "2001:[]", "?2001")),
        *((format, spec) for spec in ("d", ">9", ",.2f", ".2001f")),
        (lambda _, fmt: I.fmt(fmt), "%s"),
    ],
    ids=lambda x: x[:9] if isinstance(x, str) else "",
)
def test_a_bad_format_is_refused(function, spec):
    with pytest.raises(InvalidArgument):
        function(I.one, spec)


@settings(max_examples=1000 * EFFORT)
@given(intervals, st.text("[]:.?%Cc<+-#ud 0129eEfgh", max_size=9) | st.text(max_size=5))
def test_any_format_gives_text_or_invalid_argument(a, spec):
    for function in (I.to_text, I.to_string, format):
        with contextlib.suppress(InvalidArgument):
            assert I.subset(a, I.of_string(function(a, spec)))

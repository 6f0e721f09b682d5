"""The elementary functions of one argument against MPFR."""

import math
from fractions import Fraction
from functools import partial
from math import inf

import gmpy2
import pytest
from hypothesis import given

import points
from interval_fn import DivisionByZero, DomainError, I, RoundDown, RoundUp

from support import MAX, TINY, mpfr
from support.rational import assert_tightest
from support.samples import cases, doubles, interval, intervals, nudge, number

PERIODIC = ["sin", "cos", "tan", "sinpi", "cospi", "tanpi"]
MONOTONIC = [name for name in points.DOMAINS if name not in PERIODIC]
# The limits at the open ends of domains, beyond the last double inside.
POLES = {"log": 0.0, "log2": 0.0, "log10": 0.0, "log1p": -1.0, "atanh": -1.0}
EVERYDAY = [0.0, TINY, 1e-300, MAX, *map(float, range(1, 40)), 1e9]
EVERYDAY += [2.0**n for n in range(-70, 70)] + [float(f"1e{n}") for n in range(-25, 26)]
EVERYDAY += [-x for x in EVERYDAY]


def check_point(name, x):
    if name == "tanpi" and x % 1 == 0.5:
        return
    truth = mpfr.at(name, x)
    assert getattr(I, name)(I.v(x, x)) == I.v(*truth), x
    assert (getattr(RoundDown, name)(x), getattr(RoundUp, name)(x)) == truth, x


@pytest.mark.parametrize("name", points.DOMAINS)
def test_points_at_seams_zeros_and_edges(name):
    low, high = points.DOMAINS[name]
    near = [nudge(s * x, n) for x in points.THRESHOLDS for s in (1, -1) for n in (-1, 0, 1)]
    for x in [x for (x,) in cases(name, 400, partial(points.point, name))] + EVERYDAY + near:
        if low <= x <= high:
            check_point(name, x)


@pytest.mark.parametrize("name", ["exp", "sin", "tan", "atan", "asinh"])
@given(doubles)
def test_any_double(name, x):
    check_point(name, x)


@pytest.mark.parametrize("name", MONOTONIC)
def test_ranges_are_cut_to_the_domain(name):
    first, last = points.DOMAINS[name]
    for (a,) in cases(name, 150, interval):
        if a.high < first or a.low > last:
            with pytest.raises(DomainError, match=rf"I\.{name}: .* domain [\[(]"):
                getattr(I, name)(a)
            continue
        low = max(a.low, POLES.get(name, -inf if first == -MAX else first))
        high = min(a.high, inf if last == MAX else 1.0)
        values = [mpfr.at(name, x) for x in (low, high, max(low, min(0.0, high)))]
        assert getattr(I, name)(a) == I.v(min(values)[0], max(values)[1]), a


def periodic_range(name, a):
    """From the ends, and each multiple of a quarter turn between them."""
    if not a.high - a.low < 8:
        return I.entire if "tan" in name else I.v(-1, 1)
    with gmpy2.context(precision=1400):
        quarter = gmpy2.mpfr(0.5) if name.endswith("pi") else gmpy2.const_pi() / 2
        start, end = a.low / quarter, a.high / quarter
        turns = range(int(gmpy2.ceil(start)), int(gmpy2.floor(end)) + 1)
    low, high = mpfr.at(name, a.low), mpfr.at(name, a.high)
    if "tan" not in name:
        values = [(0, 1, 0, -1)[(n + ("cos" in name)) % 4] for n in turns] + [*low, *high]
        return I.v(min(values), max(values))
    poles = [n for n in turns if n % 2]
    if any(start < n < end for n in poles):
        return I.entire
    if start == end and poles:
        return None
    return I.v(-inf if start in poles else low[0], inf if end in poles else high[1])


@pytest.mark.parametrize("name", PERIODIC)
def test_extrema_and_poles_are_found_exactly(name):
    quarter = 0.5 if name.endswith("pi") else math.pi / 2

    def near_quarters(rng):
        turns = rng.randint(-(2 ** rng.randint(0, 56)), 2 ** rng.randint(0, 56))
        ends = (nudge((turns + n) * quarter, rng.randint(-1, 1)) for n in (0, rng.randint(0, 4)))
        return I.v(*sorted(ends))

    closest = 6381956970095103 * 2.0**797  # No double is nearer to a multiple of pi / 2.
    samples = [a for row in cases(name, 300, interval, near_quarters) for a in row]
    for a in [*samples, I.v(closest, closest), I.v(1e300, nudge(1e300, 1))]:
        if (truth := periodic_range(name, a)) is None:
            with pytest.raises(DomainError, match="tanpi"):
                I.tanpi(a)
        else:
            assert getattr(I, name)(a) == truth, a


def test_mod_f_is_the_hull_of_fmod():
    for a, x in cases(1, 1000, interval, number):
        if not (modulus := abs(Fraction(x))):
            with pytest.raises(DivisionByZero):
                I.mod_f(a, x)
            continue
        values = []
        for side, near, far in ((1, a.low, a.high), (-1, -a.high, -a.low)):
            if far >= 0:
                near = Fraction(max(near, 0))
                wraps = far == inf or near // modulus < Fraction(far) // modulus
                ends = (0, modulus) if wraps else (near % modulus, Fraction(far) % modulus)
                values += [side * end for end in ends]
        assert_tightest(I.mod_f(a, x), min(values), max(values), (a, x))


@given(intervals, doubles.filter(bool))
def test_mod_f_holds_the_c_library_s_fmod(a, x):
    for t in (I.mid(a), max(a.low, -MAX), min(a.high, MAX)):
        assert I.belong(math.fmod(t, x), I.mod_f(a, x))

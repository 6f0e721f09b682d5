"""The searches, on formulas with a bad point or an infinite domain, against closed forms."""

from math import inf

import pytest
from mpmath import mp

from interval_fn import F
from interval_fn.ops import I

from support import MAX, compiled, formulas

UNIT, HALF_LINE = I.v(0, 1), I.v(0, inf)


def boxes_of(search, *arguments, **options):
    states = []
    return search(*arguments, progress=states.append, **options), states[-1].boxes


@pytest.mark.parametrize(
    ("f", "domain", "truth"),
    [
        (lambda x: I.sin(x) / x, I.v(-1, 1), lambda: 2 * mp.si(1)),
        (I.log, UNIT, lambda: -1),
        (
            lambda x: 1 / I.sqrt(abs(x - 0.3)),
            UNIT,
            lambda: 2 * (mp.sqrt(0.3) + mp.sqrt(1 - mp.mpf(0.3))),
        ),
        (lambda x: x ** I.of_string("-0.3") * I.exp(-x), HALF_LINE, lambda: mp.gamma("0.7")),
        (lambda x: x**3 / I.expm1(x), HALF_LINE, lambda: mp.pi**4 / 15),
        (lambda x: 1 / (x * I.log(x) ** 2), I.v(2, inf), lambda: 1 / mp.log(2)),
        (lambda x: I.exp(-((x - 1e6) ** 2)), I.entire, lambda: mp.sqrt(mp.pi)),
        (lambda x: I.exp(x - I.exp(x)), I.entire, lambda: 1),
        (lambda x: I.exp(-(x**2)), I.v(-1e100, 38), lambda: mp.sqrt(mp.pi)),
        (lambda x: 1 / (1 + x**2), I.v(-1e300, 1e300), lambda: mp.pi),
        (lambda x: I.rsqrt(x * (1e-10 - x)), I.v(0, 1e-10), lambda: mp.pi),
        (lambda x: x + I.sqrt(I.max(x, I.zero)), I.v(-1, 1), lambda: mp.mpf(2) / 3),
    ],
)
def test_an_improper_integral(f, domain, truth):
    found = F.integrate(f, domain)
    with mp.workprec(200):
        assert found.converged and formulas.holds(found.value, truth())


@pytest.mark.parametrize(
    ("f", "domain"),
    [
        (I.inv, UNIT),
        (lambda x: x**-1.0000001, UNIT),
        (lambda x: x ** I.v(-1, -0.5), UNIT),
        (lambda x: 1 / (x * I.log(x)), I.v(2, inf)),
        (lambda x: (I.sin(x) + 1e-300) / x**1.5 / I.sqrt(x), UNIT),
        (lambda x: I.exp(-x) + 1e-300 / x, I.v(1, inf)),
        (lambda x: I.exp(-x + 1e-300 * x**2), HALF_LINE),
        (lambda x: I.sin(x) ** 2 / x, I.v(1, inf)),
        (lambda x: I.exp(1e-300 / x), UNIT),
    ],
)
def test_a_divergent_integral_is_never_finite(f, domain):
    found = F.integrate(f, domain, limit=600)
    assert found.value.high == inf and not found.converged


def test_poles_of_both_signs_give_the_whole_line():
    assert F.integrate(I.inv, I.v(-1, 2)).value == I.entire
    assert F.integrate(lambda x: I.sin(x) / x, HALF_LINE).value == I.entire


@compiled
def test_an_oscillating_tail_stops_soon():
    found, boxes = boxes_of(F.integrate, lambda x: (I.sin(x) / x) ** 2, I.entire)
    assert I.subset(I.pi, found.value) and I.wid(found.value) < 1e-3 and boxes < 70_000


@pytest.mark.parametrize(
    ("f", "domain", "least", "most"),
    [
        (lambda x: x * I.log(x), UNIT, -1 / I.e, 0),
        (lambda x: (1 - I.cos(x)) / x**2, I.v(-1, 1), 1 - I.cos(I.one), 0.5),
        (lambda x: x**x, UNIT, I.exp(-1 / I.e), 1),
        (lambda x: (1 + 1 / x) ** x, HALF_LINE, 1, I.e),
        (lambda x: x / (1 + x * x), I.entire, -0.5, 0.5),
        (lambda p: I.atan2(*p), [I.v(-1, 1)] * 2, -I.pi, I.pi),
    ],
)
def test_a_range(f, domain, least, most):
    found = F.range(f, domain)
    truth = I.hull(I.zero + least, I.zero + most)
    assert found.converged and I.dist(found.value, truth).high < 1e-8
    assert found.value.low <= (I.zero + least).high and (I.zero + most).low <= found.value.high


def test_terms_of_several_variables():
    def entropy(p):
        return sum(u * I.log(u) for u in (*p, 1 - p[0] - p[1]))

    def wells(p):
        return p[0] ** 4 + p[1] ** 4 - p[0] ** 2 - p[1] ** 2

    found = F.minimize(entropy, [UNIT] * 2)
    assert found.converged and found.value & -I.log(I.v(3, 3))
    found = F.minimize(wells, [I.entire] * 2)
    assert found.converged and -0.5 in found.value and len(found.where) == 4
    assert F.prove_positive(lambda p: wells(p) + 1, [I.entire] * 2)
    assert not F.prove_positive(lambda p: entropy(p) + 9, [I.v(0, 0.25)] * 2)


def test_a_dip_beyond_any_sample_is_found():
    found = F.minimize(lambda x: I.exp(-x) - 2 * I.exp(-((I.log(x) - 500) ** 2)), I.v(1, inf))
    assert -2 in found.value
    assert F.minimize(lambda x: -(I.sin(x) + 1e-300) / x, UNIT).value.low == -inf


def test_the_bad_point_itself_is_evaluated():
    def f(x):
        return I.sqrt(x - x * x)

    assert [root.where for root in F.roots(f, UNIT)] == [I.zero, I.one]
    assert F.prove_positive(lambda x: 1 + f(x), UNIT)
    assert not F.prove_positive(lambda x: 1 + f(x) - I.floor(2 * x - 1) ** 2 * (1 - I.sgn(x)), UNIT)
    assert not F.prove_positive(lambda x: 1 / I.sqrt(abs(x - 0.3)), UNIT)


def test_roots_beside_bad_points_and_overflows():
    def kinds(f, domain):
        return [type(root) for root in F.roots(f, domain)]

    assert kinds(lambda x: (1 - I.cos(x)) / x**2 - 0.3, I.entire) == [F.Unique] * 2
    assert kinds(lambda x: I.exp(x) - x**10, I.entire) == [F.Unique] * 3
    assert kinds(lambda x: I.exp(1e5 * x) - I.exp(5e4 * x) - 1, I.v(-1, 1)) == [F.Unique]
    assert kinds(F.derivative(lambda x: x**3 / I.expm1(x)), HALF_LINE) == [F.Unique]


@compiled
def test_the_moderate_part_comes_first_and_a_hopeless_tail_is_given_up():
    found, boxes = boxes_of(F.minimize, lambda x: I.sin(x) - I.cos(x), I.entire, limit=10**5)
    assert found.value.high < -1.41421 and not found.converged and boxes < 20_000
    found, boxes = boxes_of(F.roots, I.sin, I.entire, limit=10**5)
    proved = [root.where for root in found if type(root) is F.Unique]
    assert all(any(k * I.pi & where for where in proved) for k in (-300, 0, 1, 300))
    assert F.Unsearched in map(type, found) and boxes < 20_000


@pytest.mark.parametrize(
    ("f", "low", "least"),
    [
        (lambda x: I.trunc(x) / x, 1, 0.5),
        (lambda x: I.asinh(I.exp(I.exp(x))) / x, 1, 3.4),
        (lambda x: I.log(I.exp(x * I.sin(x)) + x) / I.log(x), 2, 1),
        (lambda x: I.log(I.cosh(I.exp(x))) - x**9, 1, -1e30),
    ],
)
def test_an_unbounded_coefficient_gives_no_limit(f, low, least):
    assert F.minimize(f, I.v(low, inf), limit=200).value.high >= least


def test_a_term_does_not_hide_the_jump_under_a_derivative():
    slope = F.derivative(lambda u: I.floor(u) ** 2)
    assert not F.prove_positive(lambda p: slope(p[0]) + 1 + p[1], [I.v(0.5, 1.5), UNIT], limit=200)
    gradient = F.gradient(lambda p: I.inv(p[0]) + p[0] + p[1] ** 2)
    assert F.Unique((I.one, I.zero)) in F.roots(gradient, [I.v(0, 2), I.v(-1, 1)], limit=500)


def test_extreme_ends_and_exponents():
    assert F.integrate(lambda x: 1 / x**2, I.v(MAX, inf)).value.low >= 0
    assert F.integrate(lambda x: (1 - x) ** 2**1000 * I.log(x), UNIT, limit=50).value.high <= 0
    assert F.integrate(lambda x: 1 / (x - 0.1), I.v(0.1, 1)).value == I.v(MAX, inf)

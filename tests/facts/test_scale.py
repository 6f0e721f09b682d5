"""A change of units costs no digits and no proofs."""

import pytest

from interval_fn import F
from interval_fn.ops import I

TINY = 2.0**-80
scales = pytest.mark.parametrize(("of_f", "of_x"), [(TINY, 1), (1, TINY), (TINY, TINY)])


def agree(scaled, plain):
    return not I.disjoint(scaled, plain) and I.wid(scaled) <= 1e-8 * I.mig(plain)


def wave(x):
    return I.sin(3 * x) + x * x / 8 - x * I.cos(x) / 4


def camel(x, y):
    return 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4


@scales
def test_roots(of_f, of_x):
    plain = F.roots(wave, I.v(-9, 9))
    scaled = F.roots(lambda x: of_f * wave(x / of_x), I.v(-9, 9) * of_x)
    assert [type(root) for root in scaled] == [F.Unique] * len(plain)
    assert not any(I.disjoint(a.where / of_x, b.where) for a, b in zip(scaled, plain, strict=True))


@scales
def test_a_system_with_one_small_side(of_f, of_x):
    def f(p):
        x, y = p[0] / of_x, p[1]
        return of_f * (x**2 + y**2 - 1), y - x**2

    assert [type(root) for root in F.roots(f, [I.v(-2, 2) * of_x, I.v(-2, 2)])] == [F.Unique] * 2


@pytest.mark.parametrize("domain", [I.v(0, 1e-9), I.v(-1, 1), I.v(-1e9, 1e9)])
def test_small_roots_in_any_domain(domain):
    found = F.roots(lambda x: x * x - 7e-10 * x + 1e-19, domain)
    assert [type(root) for root in found] == [F.Unique] * 2


@scales
def test_extrema(of_f, of_x):
    plain = F.minimize(lambda p: camel(*p), [I.v(-3, 3)] * 2)
    scaled = F.minimize(lambda p: of_f * camel(p[0] / of_x, p[1]), [I.v(-3, 3) * of_x, I.v(-3, 3)])
    assert scaled.converged and agree(scaled.value / of_f, plain.value)
    assert len(scaled.where) == 2
    plain = F.range(wave, I.v(-9, 9)).value
    scaled = F.range(lambda x: of_f * wave(x / of_x), I.v(-9, 9) * of_x).value / of_f
    assert I.dist(plain, scaled).high < 1e-8


@scales
@pytest.mark.parametrize("f", [lambda x: 1 / (1 + 25 * x**2), lambda x: abs(I.sin(5 * x))])
def test_integrals(of_f, of_x, f):
    scaled = F.integrate(lambda x: of_f * f(x / of_x), I.v(-1, 2) * of_x)
    assert agree(scaled.value / (of_f * of_x), F.integrate(f, I.v(-1, 2)).value)


@scales
def test_proofs(of_f, of_x):
    def verdict(shift):
        return F.prove_positive(
            lambda p: of_f * (camel(p[0] / of_x, p[1] / of_x) + shift), [I.v(-3, 3) * of_x] * 2
        )

    assert verdict(1.0317) == F.Proved() and type(verdict(1.0316)) is F.Refuted


@pytest.mark.parametrize(
    ("search", "f"),
    [
        (F.integrate, I.sin),
        (F.minimize, lambda x: I.cosh(x) - 1),
        (F.minimize, lambda x: abs(x - I.of_string("0.1"))),
        (F.roots, lambda x: x**3 + x**5),
    ],
)
def test_an_answer_of_zero_takes_few_boxes(search, f):
    states = []
    search(f, I.v(-1, 1), progress=states.append)
    assert states[-1].boxes < 100


def test_the_extra_effort_never_costs_convergence():
    for limit in (3, 10, 30, 100):
        assert F.minimize(lambda x: TINY * wave(x), I.v(-9, 9), limit=limit).converged
        assert F.range(lambda x: TINY * wave(x), I.v(-9, 9), limit=limit + 2).converged
        assert F.integrate(lambda x: TINY * abs(wave(x)), I.v(-9, 9), limit=limit).converged

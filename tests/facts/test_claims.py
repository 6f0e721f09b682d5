"""Constraints, claims and pavings, on cases with known answers. Most are traps."""

import math
import pickle
from fractions import Fraction
from math import inf, nan

import pytest

from interval_fn import B, DomainError, F, I as plain, Interval, InvalidArgument
from interval_fn.ops import I

from support import compiled

LINE, PLANE = I.v(-2, 2), [I.v(-2, 2)] * 2


def square_norm(p):
    return p[0] ** 2 + p[1] ** 2


def test_a_minimum_on_a_constraint():
    found = F.minimize(lambda x: x, LINE, given=lambda x: x * (x + 9) >= 0.25 + 4.5)
    assert found.converged and 0.5 in found.value
    found = F.minimize(lambda p: p[0] + p[1], PLANE, given=lambda p: square_norm(p) <= 1)
    assert found.converged and I.subset(I.v(2, 2), found.value**2)


def test_an_equation_is_exact():
    found = F.minimize(lambda x: x, I.v(-3, 3), given=lambda x: (x**2 + 1e-30) * (x - 2) == 0)
    assert found.converged and 2 in found.value
    found = F.maximize(lambda p: p[0] + 2 * p[1], PLANE, given=lambda p: square_norm(p) == 1)
    assert found.converged and 5 in found.value**2

    def nearly(p):
        return (p[0] - p[1] == 0) & (p[0] - p[1] * (1 + 2**-52) == 2**-50)

    with pytest.raises(DomainError, match="given condition"):
        F.minimize(lambda p: p[0], [I.v(1, 1), I.v(1, 1)], given=nearly)
    for limit in (1, 10, 100):
        try:
            assert (
                F.minimize(lambda p: p[0], [I.v(1, 2)] * 2, given=nearly, limit=limit).value.high
                == inf
            )
        except DomainError:
            assert limit > 1


def test_a_witness_under_an_equation_is_a_small_box():
    found = F.prove(lambda p: p[0] + p[1] < 1.4, PLANE, given=lambda p: square_norm(p) == 1)
    assert 1 in square_norm(found.where) and (found.where[0] + found.where[1]).low >= 1.4
    assert F.prove(lambda p: p[0] + p[1] < 1.42, PLANE, given=lambda p: square_norm(p) == 1)


def test_a_choice_of_regions():
    def either(p):
        return square_norm((p[0] + 1.5, p[1])) == 0.25 or square_norm((p[0] - 1.5, p[1])) <= 0.0625

    found = F.minimize(square_norm, PLANE, given=either, tol=1e-6)
    assert found.converged and 1 in found.value


def test_only_the_roots_that_count_are_given():
    found = F.roots(lambda x: x * (x - 1) * (x + 1), LINE, given=lambda x: x > 0)
    assert found == (F.Unique(I.one),)
    (root,) = F.roots(I.sin, I.v(3, 4), given=lambda x: x <= I.pi)
    assert type(root) is F.Possible


def test_with_no_point_that_counts_a_claim_is_proved():
    assert F.prove(lambda x: x > 5, LINE, given=lambda x: x**2 > 4)
    assert F.prove_positive(lambda x: -x, LINE, given=lambda x: x < 0)


@pytest.mark.parametrize(
    ("claim", "domain"),
    [
        (lambda x: I.sin(x) <= x, I.v(0, inf)),
        (lambda x: I.exp(x) >= 1 + x, I.entire),
        (lambda x: I.exp(x - 0.1) >= 1 + (x - 0.1), LINE),
        (lambda x: 1 - x**2 / 2 <= I.cos(x) <= 1 - x**2 / 2 + x**4 / 24, LINE),
        (lambda p: square_norm(p) >= p[0] * p[1], [I.v(-1, 2)] * 2),
        (lambda p: square_norm(p) >= 2 * p[0] * p[1], [I.v(-1, 2)] * 2),
        (lambda p: I.cos(p[0]) * I.cosh(p[1] / 4) <= 1 + p[1] ** 2, PLANE),
        (lambda p: (square_norm(p) > p[0] * p[1]) | ((p[0] == 0) & (p[1] == 0)), PLANE),
    ],
)
def test_a_tight_claim(claim, domain):
    assert F.prove(claim, domain) == F.Proved()


@pytest.mark.parametrize(
    ("claim", "domain"),
    [
        (lambda x: I.sin(x) < x, I.v(0, 1)),
        (lambda x: x - I.sin(x) >= 1e-17 * x, I.v(0, 1)),
        (lambda p: square_norm(p) > p[0] * p[1], [I.v(-1, 2)] * 2),
        (lambda p: square_norm(p) >= (2 + 1e-15) * p[0] * p[1], [I.v(-1, 2)] * 2),
        (lambda p: square_norm(p) >= 1e9 * p[0] ** 3, [I.v(-1, 2)] * 2),
        (lambda x: ~(I.log(x) > 9), LINE),
        (lambda x: x * x >= 0 * I.sqrt(x + 1.9), LINE),
    ],
)
def test_a_claim_that_barely_fails(claim, domain):
    assert not F.prove(claim, domain, limit=300)


def test_a_strict_claim_fails_at_the_point_where_it_touches():
    def claim(p):
        return square_norm(p) > p[0] * p[1]

    for limit in (1, 3, 5, 9):
        assert not F.prove(claim, [I.v(-1, 2)] * 2, limit=limit)
    assert F.prove(claim, PLANE, given=lambda p: (p[0] != 0) | (p[1] != 0))
    assert not F.prove(claim, PLANE, given=lambda p: p[0] <= I.v(-1, 1), limit=300)  # No witness.
    assert F.prove(lambda x: x < 2, LINE) == F.Refuted(I.v(2, 2))


def area(boxes):
    return sum(math.prod(Fraction(a.high) - Fraction(a.low) for a in box) for box in boxes)


def test_a_paving_encloses_the_area_and_its_boxes_do_not_overlap():
    found = F.pave(lambda p: square_norm(p) <= 1, PLANE, width=0.05)
    assert found.converged and area(found.inside) < math.pi < area(found.inside + found.border)
    assert max(I.wid(a) for box in found.border for a in box) <= 0.05
    rest = F.pave(
        lambda p: (square_norm(p) <= 1) | (p[0] + p[0] <= 4 + p[1] - p[1]), PLANE, width=0.5
    )
    assert area(rest.inside + rest.border) == 16


def test_a_strict_condition_keeps_its_edge_out_of_the_inside():
    found = F.pave(lambda x: x > 0, LINE)
    assert min(a.low for a in found.inside) > 0 and found.converged
    assert not F.pave(lambda x: ~(I.sqrt(x - 3) > 9), LINE).inside


def test_a_paving_that_is_stopped_is_small_and_still_true():
    found = F.pave(lambda p: square_norm(p) <= 1, PLANE, width=1e-9, limit=100)
    assert not found.converged and len(found.inside + found.border) <= 600
    assert area(found.inside) < math.pi < area(found.inside + found.border)


def test_pavings_of_other_domains():
    found = F.pave(lambda p: square_norm(p) <= 1, [I.entire] * 2, width=0.25)
    assert found.converged and 2 < area(found.inside) < math.pi
    found = F.pave(lambda x: x >= 1, F.between(0, I.v(2, 3)), width=0.25)
    assert max(a.high for a in found.inside) == 2 and max(a.high for a in found.border) == 3
    found = F.pave(lambda p: B.ge(p[0], p[1]), [plain.v(0, 1), I.v(0, 1)], width=0.25)
    assert {tuple(map(type, box)) for box in found.inside + found.border} == {(Interval, I.t)}
    assert pickle.loads(pickle.dumps(found)) == found


@compiled
def test_a_paving_with_an_endless_border_gives_up():
    assert not F.pave(lambda x: I.sin(x) > 0, I.entire, width=0.5).converged


@pytest.mark.parametrize("width", [0, -1, nan])
def test_a_bad_width(width):
    with pytest.raises(InvalidArgument, match="width must be above zero"):
        F.pave(lambda x: x > 0, LINE, width=width)


def test_bad_conditions():
    with pytest.raises(InvalidArgument, match="needs a width"):
        F.pave(lambda x: x > 0, I.entire)
    with pytest.raises(TypeError, match=r"given: .*a condition.*compare"):
        F.minimize(I.sin, LINE, given=lambda x: x)
    with pytest.raises(TypeError, match=r"given: .*B\.all"):
        F.roots(I.sin, LINE, given=lambda x: [x > 0, x < 1])
    with pytest.raises(TypeError, match=r"B\.where"):
        F.minimize(lambda x: x > 0, LINE)


def test_taylor_s_theorem_is_not_used_across_a_jump():
    def claim(p):
        return square_norm(p) - p[0] * p[1] >= B.where(p[0] > 1, 1.7, 0)

    assert not F.prove(claim, [I.v(-3, 3)] * 2, given=lambda p: (p[0] - 1) ** 2 >= 0.25)


def test_a_claim_that_may_be_undefined_along_a_line_is_given_up_soon():
    slope, states = F.gradient(lambda q: q[0] if q[1] > 0 else 2 * q[0]), []
    assert not F.prove(lambda p: slope(p)[0] > 0, PLANE, progress=states.append)
    assert states[-1].boxes < 10_000

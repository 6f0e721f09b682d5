"""Python's own branches, NumPy's and SymPy's, while a function is recorded."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
import sympy

from interval_fn import A, B, DomainError, F, InvalidArgument, convert, ops
from interval_fn.ops import I

UNIT, BOTH = I.v(0, 1), I.v(-1, 1)


def guarded_root(x):
    if x < 0:
        raise ValueError("negative")
    return I.sqrt(x)


@pytest.mark.parametrize(
    ("f", "values"),
    [
        (lambda x: x if x > 0 else -2 * x, (0, 2)),
        (lambda x: max(x, 0.5), (0.5, 1)),
        (lambda x: 3 if 0 < x < 0.5 or x == -1 else 1, (1, 3)),
        (lambda x: 1 if not I.zero == x else 5, (1, 5)),  # noqa: SIM201
        (lambda x: np.where(x > 0, np.sqrt(x), -3 * x), (0, 3)),
        (lambda x: np.where(np.equal(x, 0), 7, x), (-1, 7)),
        (
            lambda x: np.where(np.logical_and(np.less(0, x), np.logical_not(x > 0.5)), x, 0),
            (0, 0.5),
        ),
        (lambda x: np.clip(x, 0, 0.5), (0, 0.5)),
        (lambda x: B.where(B.within(x, I.v(0.25, np.inf)), x, 0.5), (0.25, 1)),
    ],
)
def test_the_range_of_a_function_with_branches(f, values):
    found = F.range(f, BOTH)
    assert found.converged and I.subset(I.v(*values), found.value)
    assert I.dist(found.value, I.v(*values)).high < 1e-9


def test_each_branch_is_bounded_on_its_own_side_of_the_seam():
    found = F.range(lambda p: np.maximum(np.array(p), 0).sum(), [BOTH] * 2, limit=1000)
    assert found == F.Enclosure(I.v(0, 2), True)


def test_a_branch_that_is_not_taken_does_not_narrow_the_box():
    (root,) = F.roots(lambda x: B.where(x < 0, x + 3, I.sqrt(x) + 1), I.v(-9, 9))
    assert -3 in root.where
    found = F.minimize(lambda x: B.where((x < 0) | (I.log(x) > 1), x, 0), I.v(-9, 9))
    assert -9 in found.value


def test_a_step_that_nothing_uses_counts_on_the_paths_that_run_it():
    def f(x):
        if x > 0.5:
            I.log(x - 0.75)
        return x

    assert F.prove_positive(f, I.v(0.25, 0.5))
    assert 0.5 < F.prove_positive(f, I.v(0.25, 1)).where.low <= 0.75


def test_a_search_does_not_follow_an_answer_that_is_ruled_out():
    def checked(x):
        assert x * x - 2 * x + 1.1 > 0
        return x

    assert F.range(guarded_root, UNIT).value == F.range(F.compile(guarded_root), UNIT).value == UNIT
    assert F.range(checked, I.v(0, 2)).value == I.v(0, 2)
    assert not F.prove_positive(lambda x: 1 if I.sqrt(x) >= 0 else 2, BOTH)
    for f in (guarded_root, F.compile(guarded_root)):
        with pytest.raises(ValueError, match="negative"):
            F.range(f, BOTH)


def test_a_kept_recording_raises_when_the_path_may_be_taken():
    for f in (F.compile(guarded_root), F.derivative(guarded_root)):
        assert 0.5 in f(I.v(0.25, 1))
        for x in (BOTH, I.v(-2, -1)):
            with pytest.raises(ValueError, match="negative"):
                f(x)
    assert A.map(guarded_root, ops.A.v([0, 1], [1, 4]))[1] == I.v(1, 2)
    with pytest.raises(ValueError, match="index 1: negative"):
        A.map(guarded_root, ops.A.v([0, -1], [1, 4]))


def test_a_kept_recording_gives_the_hull_of_the_branches():
    def f(x):
        return I.log(x) if x > 1 else 5

    xs = [I.v(-2, 1), I.v(2, 3), I.v(0.5, 2)]
    expected = [I.v(5, 5), I.log(I.v(2, 3)), I.hull(I.log(I.v(0.5, 2)), I.v(5, 5))]
    assert list(map(F.compile(f), xs)) == list(A.map(f, ops.A.of_list(xs))) == expected
    assert list(map(F.compile(lambda x: not 0 < x < 2.5), xs)) == [B.unknown, B.unknown, B.false]


def test_no_derivative_is_used_across_a_seam():
    def f(x):
        return x * x if x < 0 else I.log(x)

    assert F.derivative(lambda x: 0 if x == 0 else x)(I.zero) == I.entire
    assert F.derivative(f)(UNIT) == I.entire
    assert F.derivative(F.derivative(f))(I.v(-2, -1)) == I.v(2, 2)
    found = F.roots(lambda x: x + 1 if x < 0 else x - 1, I.v(-3, 2))
    assert [root.where for root in found if type(root) is F.Unique] == [-I.one, I.one]


def test_an_answer_is_remembered_but_a_constant_is_new_at_each_use():
    def repeated(x):
        return sum((1 if x < 0 else 2) + (4 if x >= 0 else 8) for _ in range(40))

    assert F.compile(repeated)(BOTH) == F.range(repeated, BOTH).value == I.v(240, 360)

    def g(a, x):
        return (1 if x < a else 0) - (1 if x < a else 0)

    for h in (g, F.compile(g)):
        assert F.range(lambda x, h=h: h(UNIT, x), BOTH, limit=99).value == BOTH


def halving(x):
    while x > 0:
        x = x / 2
    return x


def growing(x):
    while x > 0:
        x = x + 1
    return x


def recursive(x):
    return recursive(x + 1) if x > 0 else x


def forty(p):
    return sum(1 if x > 0.5 else 0 for x in p)


@pytest.mark.parametrize(
    ("f", "domain"),
    [(halving, UNIT), (growing, UNIT + 1), (recursive, UNIT + 1), (forty, [UNIT] * 40)],
)
def test_too_many_paths_name_the_remedy(f, domain):
    with pytest.raises(InvalidArgument, match=r"B\.where"):
        F.range(f, domain)


def test_a_function_must_be_repeatable():
    count = itertools.count()
    for f in (lambda x: x if x < 1 / (2 + next(count)) else 1, lambda x: max(x, 0) + next(count)):
        with pytest.raises(InvalidArgument, match="not repeatable"):
            F.range(f, BOTH)


def test_branches_must_give_the_same_shape_and_a_condition_is_no_number():
    with pytest.raises(TypeError, match="different branches"):
        F.compile(lambda x: (x, x) if x > 0 else x)(BOTH)
    with pytest.raises(TypeError, match=r"B\.where\(c, 1, 0\)"):
        F.range(lambda x: (x > 0) * x, BOTH)
    with pytest.raises(TypeError, match="cannot depend"):
        F.prove(lambda x: B.within(1, x), BOTH)
    with pytest.raises(TypeError, match="weak order"):
        F.prove(lambda x: (x > 0) & (I.e < I.pi), BOTH)


def test_sympy_s_conditions():
    t = sympy.Symbol("t")
    f = convert.of_sympy(sympy.Piecewise((sympy.log(t), t > 1), (t, (t > -1) & (t < sympy.oo))), t)
    assert f(I.v(-0.5, 0)) == I.v(-0.5, 0)
    with pytest.raises(DomainError):
        f(I.v(-3, -2))
    assert convert.of_sympy(sympy.Heaviside(t), t)(I.zero) == I.v(0.5, 0.5)
    assert Fraction(1, 2) in F.integrate(convert.of_sympy(t * sympy.Heaviside(t), t), BOTH).value
    claim = convert.of_sympy(sympy.Implies(t > sympy.Rational(2, 3), sympy.Ne(t**2, t / 2)), t)
    assert F.prove(claim, I.v(-9, 9)) and claim(I.one) is B.true


def test_a_constant_that_a_recorded_call_gives_is_compared_as_a_number():
    for zero in (F.compile(lambda x: 0), convert.of_sympy(sympy.Integer(0), sympy.Symbol("t"))):
        assert not F.prove(lambda x, zero=zero: zero(x) != 0, UNIT)
    for other in (sympy.sqrt(2), ops.D.one, 1j):
        with pytest.raises(TypeError, match="an Interval or a number"):
            F.prove(lambda x, other=other: x != other, UNIT)


def test_a_dropped_part_of_a_gradient_need_not_be_defined():
    slopes = F.gradient(lambda q: I.log(q[0]) * q[1])
    assert -1 in F.minimize(lambda p: B.where(p[0] > 0.5, slopes(p)[1], p[0]), [BOTH] * 2).value


def test_a_constant_is_new_at_each_use_through_nested_compiled_functions():
    inner = F.compile(lambda x, c: (1 if c > x else 0) - (1 if c > x else 0))
    outer = F.compile(lambda x, c: inner(x, c))
    assert F.range(lambda x: outer(x, I.v(0, 9)), UNIT, limit=99).value == BOTH

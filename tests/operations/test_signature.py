"""A functor over OCaml's `Interval_base.T` finds each of its values in each namespace."""

import io
from math import inf, isnan, nan

import pytest

from interval_fn import D, DomainError, I, InvalidArgument, Signature, ops

# From the interface file of OCaml's interval library 1.6.
OCAML = """zero one pi two_pi half_pi euler entire v inf sup singleton of_int to_string pr pr_fmt pp
    pp_fmt fmt compare_f belong is_singleton is_bounded is_entire equal subset precedes interior
    strict_precedes disjoint width width_up width_dw diam dist dist_up mag mig mid sgn truncate
    floor ceil abs hull inter_exn inter max min inv invx cancelminus cancelplus sqrt hypot"""
TRV = D.Decoration.TRV


def test_the_signature_has_every_value():
    assert len(OCAML.split()) == 54
    assert set(OCAML.split()) <= set(vars(Signature))


@pytest.mark.parametrize("M", [I, D, ops.I, ops.D], ids=lambda M: M.__name__)
def test_a_functor_gets_the_same_answers_from_each(M):
    def ends(a):
        assert type(a) is M.t
        return M.inf(a), M.sup(a)

    a, b = M.v(-0.5, 2), M.v(1, 4)
    assert [M.compare_f(a, x) for x in (-1, 2, inf)] == [-1, 0, 1]
    assert M.width_up(a) == M.width_dw(a) == M.diam(a) == 2.5
    assert M.width_dw(M.v(-1e-30, 1)) == 1 < M.width_up(M.v(-1e-30, 1))
    assert (ends(M.width(a)), ends(M.dist(a, b)), M.dist_up(a, b)) == ((2.5, 2.5), (2, 2), 2)
    assert (ends(M.truncate(a)), ends(M.inter_exn(a, b))) == ((-1, 2), (1, 2))
    assert (ends(M.invx(a).left), ends(M.invx(a).right)) == ((-inf, -2), (0.5, inf))
    assert ends(M.invx(b).value) == (0.25, 1)
    with pytest.raises(DomainError, match="disjoint"):
        M.inter_exn(M.zero, b)
    with pytest.raises(InvalidArgument, match="NaN"):
        M.compare_f(a, nan)

    M.pp(file := io.StringIO(), M.pi, "%.2f")
    assert file.getvalue() == M.fmt("%.2f")(M.pi) == M.to_string(M.pi, "%.2f")
    assert file.getvalue().removesuffix("_com") == "[3.14, 3.15]"
    assert M.parse(M.to_string(M.pi, "%h")) == M.pi


def test_what_is_no_function_of_points_claims_no_continuity():
    a = D.v(-1, 2)
    found = [D.width(a), D.dist(a, a), D.truncate(a), D.inter_exn(a, a), D.invx(a).left]
    assert {x.decoration for x in [*found, D.invx(D.v(0, 1)).value]} == {TRV}
    assert D.invx(D.zero) == D.One(D.empty)


@pytest.mark.parametrize("a", [D.empty, D.nai], ids=str)
def test_with_no_points(a):
    assert D.width(a) == D.dist(D.one, a) == D.truncate(a) == D.invx(a).value == a
    assert all(map(isnan, [D.width_up(a), D.width_dw(a), D.dist_up(D.one, a)]))
    assert D.parse(D.to_string(a)) == a
    with pytest.raises(InvalidArgument, match="no points"):
        D.compare_f(a, 0)


def test_inter_exn_raises_for_empty_and_passes_nai_on():
    assert D.inter_exn(D.one, D.nai) == D.nai
    with pytest.raises(DomainError):
        D.inter_exn(D.one, D.empty)

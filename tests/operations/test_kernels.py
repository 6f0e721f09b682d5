"""The C kernels keep within their error bounds, and keep everyday arguments to themselves."""

from math import inf

import pytest

from interval_fn import I, _native

from support import EFFORT, MAX, ROOT, TINY, compiled, points, python

KERNELS = _native._core.kernels() if _native.backend == "c" else []
ORDINARY = [0.0, TINY, 1e-300, MAX, inf, *map(float, range(1, 1025))]
ORDINARY += [2.0**n for n in range(-1074, 1024)] + [float(f"1e{n}") for n in range(-323, 309)]


@pytest.mark.parametrize("name", ["tables", "gamma_tables"])
def test_the_tables_are_up_to_date(name):
    folder = ROOT / "interval_fn" / "_native" / "c" / "numerics"
    assert (
        python(ROOT / "tools" / f"make_{name}.py", PYTHONSAFEPATH="").stdout
        == (folder / f"{name}.h").read_text()
    )


@compiled
@pytest.mark.parametrize("name", KERNELS)
def test_the_error_is_under_a_quarter_of_the_bound(name):
    from support import kernels

    assert 0 < kernels.errors(name, 3000 * EFFORT).share < kernels.LIMIT


@compiled
def test_an_undecided_rounding_goes_to_python():
    x = 1 + 2**-52  # Its fifth power is 2**-100 from a double.
    assert handed_over(I.pow_i, I.v(x, x), 5)
    assert handed_over(I.sin, I.v(1087, 1087))  # By chance, closer to a double than the bound.


def handed_over(function, *args):
    before = function.handovers
    function(*args)
    return function.handovers > before


@compiled
@pytest.mark.parametrize("name", [name for name in KERNELS if name in points.OF_ONE])
def test_everyday_arguments_stay_in_c(name):
    inside = [x for size in ORDINARY for x in (size, -size) if abs(x) < inf]
    intervals = [I.v(x, x) for x in inside if points.is_defined(name, x)]
    intervals += [I.entire, I.v(0, inf), I.v(-inf, 1)]
    slow = [a.low for a in intervals if handed_over(getattr(I, name), a)]
    # At a few powers of two, the first terms of a series add up to a double.
    assert [x for x in slow if name not in ("sec", "sech") or not 2**-27 <= abs(x) <= 2**-20] == []


@compiled
def test_everyday_pairs_stay_in_c():
    sizes = [0.25, 0.5, 1, 2, 3, 4, 9, 10, 81, 100, 1024, 1e-300, 1e300]
    pairs = [(I.v(x, x), I.v(s * y, s * y)) for x in sizes for y in [0, *sizes] for s in (1, -1)]
    pairs += [(I.v(0, inf), I.entire), (I.v(0, 1), I.v(0, 1))]
    for function in (I.pow, I.atan2, I.atan2mod, I.hypot):
        assert [pair for pair in pairs if handed_over(function, *pair)] == []

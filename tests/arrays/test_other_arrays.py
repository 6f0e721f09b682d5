"""Other libraries' arrays and tables: taken exactly, refused, or left their turn."""

import operator
from collections import UserList, deque
from decimal import Decimal

import numpy as np
import pytest

from interval_fn import A as plain, F, InvalidArgument
from interval_fn.ops import A, D, I

x, xs = I.v(1, 2), A.v([1, 2], 3)
ODD = 2**53 + 1
AROUND_ODD = I.v(2.0**53, 2.0**53 + 2)
# Each gives, for each number, an interval that is the tightest around it.
TAKERS = {
    "singleton": A.singleton,
    "v": lambda n: A.v(n, n),
    "constructor": lambda n: plain.t(n, n),
    "of_mid_rad": lambda n: A.of_mid_rad(n, 0),
    "add_f": lambda n: A.add_f(I.zero, n),
    "f_mul": lambda n: A.f_mul(n, I.one),
    "ufunc": lambda n: np.add(I.zero, n),
    "decorated": lambda n: np.vectorize(D.interval_part)(np.asarray(np.add(D.zero, n))),
}
takers = pytest.mark.parametrize("take", TAKERS.values(), ids=TAKERS)


@pytest.fixture
def pandas():
    return pytest.importorskip("pandas")


class Variable:
    """Like netCDF's: it is a masked array only once it is converted."""

    ndim = 1

    def __init__(self, mask):
        self.data = np.ma.array([1, 2], mask=mask)

    def __array__(self, dtype=None, copy=None):
        return self.data


@takers
@pytest.mark.parametrize("other", [[0.5, 1.5], np.array([1, 2], np.uint64)], ids=["float", "uint"])
def test_a_table_keeps_the_digits_of_each_column(take, other, pandas):
    table = pandas.DataFrame({"n": [ODD, -ODD], "other": other})
    found = np.asarray(take(table))
    assert found[:, 0].tolist() == [AROUND_ODD, -AROUND_ODD]
    assert found[:, 1].tolist() == [I.v(n, n) for n in other]
    assert np.asarray(take([table, table]))[1, 0, 0] == AROUND_ODD


def test_an_arrow_table_keeps_the_digits_of_each_column():
    table = pytest.importorskip("pyarrow").table({"n": [ODD], "other": [0.5]})
    assert list(A.singleton(table)[0]) == [AROUND_ODD, I.v(0.5, 0.5)]


def test_a_table_that_converts_its_decimals_to_floats():
    class Table(dict):
        columns = ("tenth",)

        def __array__(self, dtype=None, copy=None):
            return self["tenth"].astype(float)[:, None]

    table = Table(tenth=np.array([Decimal("0.1")]))
    assert A.singleton(table)[0, 0] == I.of_string("0.1")


MASKED = {
    "variable": Variable([False, True]),
    "list of variables": [Variable([False, True])],
    "list of deques": [deque([np.ma.array([1, 2], mask=[0, 1])])],
    "array": np.ma.array([1, 2], mask=[0, 1]),
}


@takers
@pytest.mark.parametrize("masked", MASKED.values(), ids=MASKED)
def test_a_mask_is_never_dropped(take, masked):
    with pytest.raises(TypeError, match="masked"):
        take(masked)


@pytest.mark.parametrize("sequence", [deque, UserList])
@pytest.mark.parametrize(
    "take",
    [
        A.singleton,
        lambda n: A.pow_i(x, n),
        lambda n: A.belong(n, x),
        lambda n: A.compare_f(x, n),
        lambda n: A.where(n, x, x),
    ],
)
def test_any_sequence_is_searched_for_masks(take, sequence):
    assert take(sequence([np.array([1, 2])])).shape == (1, 2)
    with pytest.raises(TypeError, match="masked"):
        take(sequence([Variable([False, True])]))


def test_a_variable_with_nothing_missing_is_taken():
    assert list(A.singleton(Variable(False))) == [I.one, I.v(2, 2)]


def test_a_list_that_holds_itself_is_refused():
    loop = []
    loop += [loop, loop]
    with pytest.raises(InvalidArgument, match="nested"):
        A.singleton(loop)


@pytest.mark.parametrize("layout", ["f8,i4", "i4,f8", "i1,f8", "i4,>f8"])
@pytest.mark.parametrize(
    "part", [np.s_[:, :1], np.s_[:1, :1], np.s_[:0], np.s_[:], np.s_[0, 0, ...]]
)
def test_a_field_of_a_structured_array_is_taken(layout, part):
    field = np.zeros((4, 2), layout)["f0" if layout.startswith("f") else "f1"]
    field[...] = np.arange(8).reshape(4, 2)
    found = A.singleton(field[part])
    assert found.low.tolist() == found.high.tolist() == field[part].tolist()


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_matrix_is_not_multiplied_elementwise():
    matrix, square = np.matrix([[1, 2], [3, 4]]), A.singleton(np.eye(2))
    for symbol in (operator.mul, operator.pow, operator.imul):
        for operands in ((matrix, square), (square, matrix)):
            with pytest.raises(TypeError):
                symbol(*operands)
    assert (matrix @ square).low.tolist() == (matrix * I.one).low.tolist() == matrix.tolist()


@pytest.mark.parametrize("array", [A.v([1], [2]), plain.v([1], [2])], ids=["ops", "plain"])
def test_in_looks_for_an_interval_and_refuses_numbers(array):
    assert x in array
    assert I.pi not in array
    for number in (1.5, 1, np.float32(1.5), Decimal("1.5"), [1.5], np.array([1.5])):
        with pytest.raises(TypeError, match=r"A\.belong"):
            operator.contains(array, number)


@pytest.mark.parametrize("other", [0, np.float64(0), np.zeros(2), I.zero], ids=repr)
def test_equality_through_numpy_is_a_condition_on_a_stand_in(other):
    for compare in (lambda t: np.equal(t, other), lambda t: np.not_equal(other, t)):

        def f(t, compare=compare):
            return 1 if np.ravel([compare(t)])[0] else 0

        assert F.range(f, I.v(-1, 1)).value == I.v(0, 1)


class Theirs:
    def __array__(self, dtype=None, copy=None):
        return np.ones(2)

    def __array_ufunc__(self, *_, **__):
        return "theirs"

    __array_function__ = __radd__ = __array_ufunc__


class WithUnits(Theirs, np.ndarray):
    pass


@pytest.mark.parametrize("theirs", [Theirs(), np.ones(2).view(WithUnits)], ids=["duck", "subclass"])
def test_an_unknown_array_gets_its_turn(theirs):
    for ours in (x, D.one, xs):
        assert np.add(ours, theirs) == np.heaviside(ours, theirs) == ours + theirs == "theirs"
        assert np.sin(ours, out=theirs) == "theirs"
    for ours in (xs, plain.v([1, 2], 3)):
        assert np.concatenate([ours, theirs]) == np.kron(ours, theirs) == "theirs"


@pytest.mark.parametrize("ufunc", [np.maximum, np.hypot, np.multiply])
@pytest.mark.parametrize("a", [x, D.v(1, 2)], ids=["bare", "decorated"])
def test_a_ufunc_keeps_pandas_labels(ufunc, a, pandas):
    column = pandas.Series([0.5, 3.0], index=["p", "q"], name="n")
    expected = {"p": ufunc(0.5, a), "q": ufunc(3.0, a)}
    for found in (ufunc(column, a), ufunc(a, column)):
        assert (found.name, found.to_dict()) == ("n", expected)
    for found in (ufunc(column.to_frame(), a), ufunc(a, column.to_frame())):
        assert found.to_dict() == {"n": expected}


@pytest.mark.parametrize(
    "multiply",
    [
        operator.mul,
        operator.imul,
        lambda t, a: a * t,
        lambda t, a: t.mul(a),
        lambda t, a: t.rmul(a),
    ],
    ids=["*", "*=", "reflected", "mul", "rmul"],
)
def test_each_way_to_multiply_in_pandas_keeps_the_labels(multiply, pandas):
    numbers, expected = {"p": 0.5, "q": 3.0}, {"p": I.v(0.5, 1), "q": I.v(3, 6)}
    assert multiply(pandas.Series(numbers), x).to_dict() == expected
    assert multiply(pandas.DataFrame({"n": numbers}), x).to_dict() == {"n": expected}

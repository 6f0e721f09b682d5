"""The pandas column: it encloses, keeps every bit, or raises."""

import io
import operator
import pickle
from decimal import Decimal
from fractions import Fraction
from math import inf

import numpy as np
import pytest

from interval_fn import InvalidArgument, convert
from interval_fn.ops import A, I

from support import TINY, python

pd = pytest.importorskip("pandas")

X = A.v([0, 2, 0.1, 1], [9, 3, 0.7, 1])
WILD = A.v([-inf, TINY, 0.1], [0, inf, 1 / 3])


@pytest.fixture
def table():
    return pd.DataFrame({"V": convert.to_pandas(X), "g": list("aabb"), "n": [1, 2, 3, 2**53 + 1]})


def with_a_gap(x):
    return convert.to_pandas(x).reindex(range(len(x) + 1))


def test_there_and_back():
    column = convert.to_pandas(WILD, index=list("abc"))
    assert (convert.of_pandas(column) == WILD).all() and column["b"] == WILD[1]
    assert convert.of_pandas(pd.DataFrame({"x": column, "y": 1})).shape == (3, 2)
    column["a"] = I.one
    assert WILD[0] != I.one
    with pytest.raises(InvalidArgument, match="at 3 is missing"):
        convert.of_pandas(with_a_gap(WILD))
    with pytest.raises(InvalidArgument, match=r"\(1, 3\)"):
        convert.to_pandas(WILD[None])
    with pytest.raises(InvalidArgument, match="3 intervals, but 1 labels"):
        convert.to_pandas(WILD, index=[7])


@pytest.mark.parametrize(
    "f", [operator.add, operator.sub, operator.mul, operator.truediv, np.maximum]
)
def test_arithmetic_is_that_of_the_array(f, table):
    pairs = [(x, x) for x in (3, 0.1, Decimal("0.1"), Fraction(1, 3), I.pi, X + 1, np.arange(1, 5))]
    for other, plain in [*pairs, (table.n, table.n.to_numpy()), (table.V + 1, X + 1)]:
        for found, expected in ((f(table.V, other), f(X, plain)), (f(other, table.V), f(plain, X))):
            assert found.dtype == "enclosure" and list(found) == list(expected)


def test_a_missing_value_stays_missing():
    column = with_a_gap(X)
    for found in (np.sqrt(column), 1 / column, column * column, column.cumsum()):
        assert list(found.isna()) == [False] * 4 + [True]
    assert list((column * [1, None, np.nan, 1, 1]).isna()) == [False, True, True, False, True]
    assert (column + pd.NA).isna().all()
    assert column.sum() == A.sum(X) and column.max(skipna=False) is pd.NA
    assert column.fillna(Decimal("0.1"))[4] == I.of_string("0.1")


def test_reductions_enclose(table):
    assert (table.V.max(), table.V.min(), np.max(table.V)) == (I.v(2, 9), I.v(0, 0.7), I.v(2, 9))
    assert table.V.mean() == table.mean(numeric_only=True)["V"] == A.mean(X)
    assert list(table.groupby("g").V.max()) == [I.v(2, 9), I.one]
    assert list(table.groupby("g").V.transform("sum")) == [I.v(2, 12)] * 2 + [X[2] + 1] * 2
    assert list(table.groupby("g").V.agg(["mean", "min"]).iloc[0]) == [I.v(1, 6), I.v(0, 3)]
    assert (
        list(table.groupby("g").V.cummax())[:2] == list(table.V.cummax())[:2] == [X[0], I.v(2, 9)]
    )
    assert list(table[["V", "n"]].max(axis=1))[:2] == [I.v(1, 9), I.v(2, 3)]
    assert list(table.groupby("V", sort=False).n.sum()) == list(table.n)
    assert list(pd.concat([table.V, table.V[:1]]).value_counts()) == [2, 1, 1, 1]


@pytest.mark.parametrize(
    "code",
    [
        "V.sort_values()", "t.sort_values('V')", "t.sort_values(['g', 'V'])", "V.median()",
        "V.idxmax()", "V.argmin()", "V.rank()", "V.quantile(0.5)", "V.nlargest(1)", "V.mode()",
        "t.nsmallest(1, 'V')", "V.clip(I.one, I.pi)", "V.clip(0, 1)", "V < V", "V >= 1",
        "V.between(0, 1)", "V.std()", "V.astype(float)", "V.round(1)", "V.rolling(2).max()",
        "t.groupby('g').V.median()", "t.groupby('g').V.idxmax()", "t.groupby('g').V.rank()",
        "t.groupby('g').V.quantile(0.5)", "t.groupby('g').V.std()", "t.groupby('V').n.sum()",
        "t[['V', 'n']].idxmax(axis=1)", "t[['V', 'n']].median(axis=1)", "V.corr(t.n)",
        "V.describe()", "np.maximum.accumulate(V)",
    ],
)  # fmt: skip
def test_what_would_pick_an_operand_raises(code, table):
    with pytest.raises((TypeError, pd.errors.DataError)):
        eval(code, {"t": table, "V": table.V, "I": I, "np": np})


def test_a_table_can_be_shown(table):
    assert "[0.1, 0.7]" in repr(table) and "[0.1, 0.7]" in table._repr_html_()


def test_a_pickle_keeps_every_bit_and_names_no_private_module():
    column = with_a_gap(WILD)
    assert pickle.loads(stored := pickle.dumps(column)).equals(column)
    assert b"_bridges" not in stored


def test_text_encloses():
    table = pd.DataFrame({"V": with_a_gap(WILD), "n": 1})
    from_csv = pd.read_csv(io.StringIO(table.to_csv()), dtype={"V": "enclosure"})
    from_json = pd.read_json(io.StringIO(table.to_json()), dtype={"V": "enclosure"})
    for back in (from_csv.V, from_json.V):
        assert A.subset(WILD, convert.of_pandas(back[:3])).all() and back[3] is pd.NA


def test_parquet_keeps_every_bit(tmp_path):
    pytest.importorskip("pyarrow")
    table = pd.DataFrame({"V": with_a_gap(WILD)})
    table.to_parquet(path := tmp_path / "table.parquet")
    assert pd.read_parquet(path).equals(table)
    code = "import pandas; from interval_fn import convert\n"
    code += f"print(pandas.read_parquet({str(path)!r}).V[2].high)"
    assert float(python("-c", code).stdout) == 1 / 3

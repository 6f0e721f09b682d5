"""pandas' own tests of an extension type, on our column."""

import operator
import re

import numpy as np
import pytest

from interval_fn import convert
from interval_fn.ops import A, I

pd = pytest.importorskip("pandas", minversion="3.0")
base = pytest.importorskip("pandas.tests.extension.base")

from pandas.tests.extension.conftest import *  # noqa: E402, F403

DTYPE = convert.to_pandas(A.singleton([])).dtype
LOW, MIDDLE, HIGH = I.v(0.25, 0.5), I.v(1, 2), I.v(3, 4.5)


def column(*items):
    return pd.array(list(items), dtype=DTYPE)


def each(name, *values):
    return pytest.fixture(params=values, name=name)(lambda request: request.param)


def always(name, make):
    return pytest.fixture(name=name)(lambda: make())


dtype = always("dtype", lambda: DTYPE)
data = always("data", lambda: column(*(I.v(k / 2, k * 0.75) for k in range(1, 11))))
data_for_twos = always("data_for_twos", lambda: column(*[I.v(2, 2)] * 10))
data_missing = always("data_missing", lambda: column(None, MIDDLE))
data_for_sorting = always("data_for_sorting", lambda: column(MIDDLE, HIGH, LOW))
data_missing_for_sorting = always("data_missing_for_sorting", lambda: column(MIDDLE, None, LOW))
data_for_grouping = always(
    "data_for_grouping", lambda: column(MIDDLE, MIDDLE, None, None, LOW, LOW, MIDDLE, HIGH)
)

# These come from the top of pandas' own tests, where we do not load them.
OPERATORS = ["add", "sub", "mul", "truediv", "pow", "floordiv", "mod"]
arithmetic = each(
    "all_arithmetic_operators", *(f"__{r}{o}__" for o in OPERATORS for r in ("", "r"))
)
comparisons = each("comparison_op", *(getattr(operator, o) for o in "eq ne lt le gt ge".split()))  # noqa: SIM905
REDUCTIONS = [
    "count",
    "sum",
    "max",
    "min",
    "mean",
    "prod",
    "std",
    "var",
    "median",
    "kurt",
    "skew",
    "sem",
]
numeric = each("all_numeric_reductions", *REDUCTIONS)
boolean = each("all_boolean_reductions", "all", "any")
accumulations = each("all_numeric_accumulations", "cumsum", "cumprod", "cummin", "cummax")
sort_by_key = each("sort_by_key", None, lambda x: x)
using_nan_is_na = each("using_nan_is_na", True)

# The beginnings of the names of the tests that sort, compare, or group by a sorted key.
NEED_AN_ORDER = re.compile(
    r"test_(arg(max|min|reduce|sort)|nargsort|rank|searchsorted|sort_|is_monotonic|value_counts"
    r"|groupby_extension_(agg|apply|transform)|compare_(array|scalar)\[[lg][et])"
)
# And of those that need floats.
NEED_FLOATS = re.compile(r"test_(plot_on|round)")


@pytest.fixture(autouse=True)
def _leave_out_what_intervals_lack(request):
    if NEED_AN_ORDER.match(request.node.name) or NEED_FLOATS.match(request.node.name):
        pytest.skip("intervals have no order, and are no floats: see test_pandas.py")


class TestColumn(base.ExtensionTests):
    def _get_expected_exception(self, op_name, obj, other):
        return TypeError if "floordiv" in op_name or "mod" in op_name else None

    def _supports_reduction(self, ser, op_name):
        return op_name in ("count", "sum", "prod", "mean", "max", "min")

    def _supports_accumulation(self, ser, op_name):
        return op_name != "cumprod"

    def check_reduce(self, ser, op_name, skipna):
        """pandas would compare with floats."""
        if op_name == "count":
            assert ser.count() == len(ser)
        else:
            expected = getattr(convert.of_pandas(ser), op_name)()
            assert getattr(ser, op_name)(skipna=skipna) == expected

    def check_accumulate(self, ser, op_name, skipna):
        step = {"cumsum": np.sum, "cummax": np.max, "cummin": np.min}[op_name]
        expected = [step(convert.of_pandas(ser[: n + 1])) for n in range(len(ser))]
        assert list(getattr(ser, op_name)(skipna=skipna)) == expected

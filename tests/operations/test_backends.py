"""C against Python, bit for bit, and C against objects that it should not trust."""

import contextlib
import itertools
import operator
from math import inf, nan

import pytest

from interval_fn import D, Decorated, I, Interval, RoundUp, ops

from support import EFFORT, calls, compiled, python
from support.samples import cases, interval

pytestmark = compiled
FUNCTIONS = [row for row in calls.functions() if hasattr(row[2], "handovers")]


@pytest.mark.parametrize(
    ("space", "name", "function"), FUNCTIONS, ids=lambda x: x if isinstance(x, str) else ""
)
def test_each_twin_agrees_with_its_python_function(space, name, function):
    for args in calls.arguments(space, function, 100 * EFFORT):
        assert calls.outcome(function, args) == calls.outcome(function.__wrapped__, args), args


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_pure_process_gives_the_same_answers():
    code = """if True:
        import interval_fn
        from support import calls
        assert interval_fn.backend == "python"
        print(calls.digest(calls.run(calls.workload(10) + calls.methods(100))))
    """
    here = calls.digest(calls.run(calls.workload(10) + calls.methods(100)))
    assert python("-c", code, INTERVAL_FN_PURE="1").stdout.strip() == here


def test_hot_calls_stay_in_c():
    for a, b in cases(1, 300, interval, interval):
        hot = [(f, (a, b)) for f in (I.add, I.sub, I.mul, I.hull, I.inter, I.le, I.subset)]
        hot += [(f, (a,)) for f in (I.neg, I.abs, I.sqr, I.mid, I.width_high)]
        hot += [
            (I.v, (a.low, a.high)),
            (I.mul_f, (a, 3)),
            (I.f_sub, (0.1, a)),
            (I.sqrt, (I.abs(a),)),
        ]
        hot += [(I.div, (b, a)), (I.inv, (a,))] * (a != I.zero) + [(I.pow_i, (I.pi, 5))]
        for function, args in hot:
            before = function.handovers
            function(*args)
            assert function.handovers == before, (function, args)


def test_the_other_namespaces_share_the_twins_of_i():
    for function, args in [(D.add, (D.pi, D.e)), (D.hull, (D.pi, D.e)), (RoundUp.exp, (1.0,))]:
        before = function.handovers
        function(*args)
        assert function.handovers == before, function


def decimal(rng):
    digits = str(rng.randrange(10 ** rng.randint(1, 20))).zfill(rng.randint(1, 6))
    point = rng.randint(1, len(digits))
    exponent = rng.choice(["", "", f"e{rng.randint(-50, 50)}", "E+2"])
    return f"{rng.choice(['', '-'])}{digits[:point]}.{digits[point:]}".rstrip(".") + exponent


def test_the_twins_for_text_agree_and_keep_plain_decimals():
    for x, y, suffix in cases(
        2, 3000, decimal, decimal, lambda rng: rng.choice(["_com", "_def", "_"])
    ):
        for text in (x, f"[{x}, {y}]", f"[{x},{y}]{suffix}", x + suffix, f"[{x}, {y}", f"{x}\0"):
            for read in (I.parse, D.parse):
                assert calls.outcome(read, [text]) == calls.outcome(read.__wrapped__, [text]), text
        for a in (
            I.of_string(x),
            I.singleton(float(f"{float(x):.0e}")),
            I.singleton(float(x) * 0.999999),
        ):
            assert str(a) == f"{a}" == I.to_string(a, "%g")
    before = I.parse.handovers, I.to_string.handovers
    I.to_string(I.parse("[-0.1, 2.718281828459045e3]"))
    assert (I.parse.handovers, I.to_string.handovers) == before


def forged(cls, *values):
    record = cls.__new__(cls)
    for name, value in zip(cls.__match_args__, values, strict=False):
        object.__setattr__(record, name, value)
    return record


def test_a_half_built_interval_is_an_error():
    for half in (forged(Interval), forged(ops.Interval, 1.0)):
        for code in ("I.add(a, a)", "I.mid(a)", "ops.I.one * a", "a == ops.I.one", "hash(a)"):
            with pytest.raises(AttributeError, match="never given"):
                eval(code, globals(), {"a": half})


def test_forged_bounds_do_not_crash_the_interpreter():
    python("-c", "import operations.test_backends as t; t.call_everything_on_forged_records()")


def call_everything_on_forged_records():
    records = [forged(Interval), forged(Interval, nan, nan), forged(Interval, 2.0, 1.0)]
    records += [forged(ops.Interval, inf, inf), forged(ops.Interval, -inf, -inf), I.pi, 3, nan]
    records += [Decorated.__new__(ops.Decorated), ops.D.pi]
    for parts in ((records[0], D.Decoration.COM), ("junk", D.Decoration.COM), (I.pi, 4), (I.pi,)):
        records.append(forged(ops.Decorated, *parts))
    symbols = [operator.add, operator.pow, operator.and_, operator.le, operator.eq, operator.neg]
    for function in [*(row[2] for row in FUNCTIONS), *symbols]:
        for args in [(), *zip(records), *itertools.product(records, records), records[:3]]:
            with contextlib.suppress(Exception):
                function(*args)

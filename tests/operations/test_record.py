"""The record, the public names, and the messages for wrong types."""

import copy
import inspect
import pickle
import pydoc
import sys
import typing
import weakref
from math import inf, nan

import attrs
import pytest

from interval_fn import I, Interval, InvalidArgument, ops

from support import calls, python

TAKE_NONE = ("I.to_text", "D.new_dec", "D.set_dec")


@pytest.mark.parametrize("bounds", [(2, 1), (nan, 1), (1.0, nan), (inf, inf), (-inf, -inf)])
def test_every_way_in_checks_the_bounds(bounds):
    class Forged:
        def __reduce__(self):
            return I.one.__reduce__()[0], bounds

    for make in (
        Interval,
        ops.Interval,
        I.v,
        ops.I.v,
        lambda low, high: attrs.evolve(I.one, low=low, high=high),
        lambda *_: pickle.loads(pickle.dumps(Forged())),
    ):
        with pytest.raises(InvalidArgument):
            make(*bounds)


def test_it_is_a_frozen_attrs_record():
    a = I.v(-0.0, 2)
    assert repr(attrs.asdict(a)) == "{'low': 0.0, 'high': 2.0}"
    assert a == copy.deepcopy(a) == Interval(0, 2) != I.one
    assert a != (0.0, 2.0)
    assert len({a, Interval(0, 2), ops.lift(a)}) == 1
    match a:
        case Interval(low, high):
            pass
    assert (low, high) == (0, 2)
    for record in (a, ops.lift(a)):
        with pytest.raises(attrs.exceptions.FrozenInstanceError):
            record.low = 1.0


@pytest.mark.parametrize("base", [Interval, ops.Interval])
def test_it_cannot_be_subclassed(base):
    with pytest.raises(TypeError, match="cannot be subclassed"):
        type("Mine", (base,), {})


@pytest.mark.parametrize("code", ["a + a", "a < a", "a >= a", "-a", "2 * a", "float(a)"])
def test_it_has_no_arithmetic_and_no_order(code):
    with pytest.raises(TypeError):
        eval(code, {"a": I.one})


@pytest.mark.skipif(object.__basicsize__ > 16, reason="this build gives objects a larger header")
def test_it_takes_at_most_100_bytes():
    a = I.v(0.1, 0.2)
    held = sum(map(sys.getsizeof, (a.low, a.high))) if a.low is a.low else 0
    assert sys.getsizeof(a) + held <= 100


def test_arithmetic_does_not_import_mpmath():
    code = "import sys; from interval_fn.ops import I; I.sqrt(I.pi**-999); print(*sys.modules)"
    assert "mpmath" not in python("-c", code).stdout


def test_functions_keep_help_signature_and_types():
    assert list(inspect.signature(I.add).parameters) == ["a", "b"]
    assert typing.get_type_hints(I.add)["b"] is Interval
    assert typing.get_type_hints(ops.I.v)["return"] is ops.Interval
    assert "add(a: T" in pydoc.render_doc(I.add, renderer=pydoc.plaintext).replace("~", "")
    assert "The sum" in pydoc.render_doc(I, renderer=pydoc.plaintext)
    assert I.sub(b=I.one, a=I.zero) == I.v(-1, -1)
    assert weakref.ref(I.add)() is I.add


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("junk", [None, "1", b"1", 1j, (1.0, 2.0), object(), float])
def test_a_wrong_type_in_any_place_is_a_type_error(junk):
    for space, name, args in calls.workload(1):
        if name == "polygamma":  # A negative order would be refused first.
            args = (abs(args[0]), args[1])
        for place in range(len(args)):
            if isinstance(
                junk, (list | tuple) if type(args[place]) is list else type(args[place])
            ) or (junk is None and f"{space}.{name}" in TAKE_NONE):
                continue
            with pytest.raises(TypeError, match="expected"):
                getattr(calls.SPACES[space], name)(*args[:place], junk, *args[place + 1 :])


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("I.add(I.one, 1.0)", r"I\.add: .* float 1\.0; I\.add_f"),
        ("I.sqrt(2)", r"I\.sqrt: .*I\.singleton"),
        ("I.v('0.1', 1)", r"I\.v: .*'0\.1'; I\.of_string"),
        ("I.neg(None)", "rule it out"),
        ("I.pow_i(I.one, 2.0)", r"I\.pow_f"),
    ],
)
def test_messages_name_the_function_the_value_and_the_remedy(code, message):
    with pytest.raises(TypeError, match=message):
        eval(code)

"""The examples run, and what they print is true."""

import itertools
import re

import gmpy2
from support import ROOT, python


def example(name, *arguments, **options):
    return python(ROOT / "examples" / name, *arguments, **options)


def test_newton_proves_each_root_once():
    lines = [line for line in example("newton.py").stdout.splitlines() if "exactly one" in line]
    boxes = [[gmpy2.mpfr(float(x), 200) for x in re.findall(r"-?\d+\.\d+", line)] for line in lines]
    assert len(boxes) == 7  # The line x / 10 meets the sine at 0, and thrice on each side.
    for low, high in boxes:
        with gmpy2.context(precision=200):
            assert (gmpy2.sin(low) - low / 10) * (gmpy2.sin(high) - high / 10) <= 0
        assert high - low < 1e-14
    assert all(left[1] < right[0] for left, right in itertools.pairwise(boxes))


def test_rump_encloses_the_exact_value_both_ways():
    lines = example("rump.py").stdout.splitlines()
    functions, operators = (line.split(maxsplit=1)[1] for line in lines[-2:])
    assert functions == operators
    assert functions.endswith("holds the exact value: True")

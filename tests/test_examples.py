"""The examples run, and what they print is true."""

from support import ROOT, python


def example(name, *arguments, **options):
    return python(ROOT / "examples" / name, *arguments, **options)


def test_rump_encloses_the_exact_value_both_ways():
    lines = example("rump.py").stdout.splitlines()
    functions, operators = (line.split(maxsplit=1)[1] for line in lines[-2:])
    assert functions == operators
    assert functions.endswith("holds the exact value: True")

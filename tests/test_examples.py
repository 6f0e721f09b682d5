"""The examples run, and what they print is true."""

import itertools
import re
import runpy
from xml.etree import ElementTree

import gmpy2
import numpy as np
import pytest

from interval_fn import I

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


STACK = (ROOT / "examples" / "stack.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "data",
    [
        STACK.encode(),
        STACK.encode("utf-8-sig"),
        STACK.encode("utf-16"),
        STACK.encode("utf-16-le"),
        STACK.encode("utf-16-be"),
        STACK.encode("utf-32"),
        STACK.replace("\n", "\r\n\r\n").encode(),
        STACK.replace("\n", "\r").encode(),
        STACK.encode("cp1252"),
        STACK.replace("±", "+/-").replace(" ", "\N{NO-BREAK SPACE}").encode(),
    ],
    ids=lambda data: data[:4].hex() + f"-{len(data)}",
)
def test_tolerances_reads_the_file_however_it_was_saved(tmp_path, data):
    (tmp_path / "stack.txt").write_bytes(data)
    # By hand: 50 - 2 * 12.5 - 24.5 is 0.5, with 0.10 + 2 * 0.05 + 0.08 of play.
    first, *_, rounded, proved = example(
        "tolerances.py", tmp_path / "stack.txt"
    ).stdout.splitlines()
    assert first.endswith("50.00 ± 0.10")
    assert rounded.endswith("[0.2200, 0.7800]")
    assert proved.endswith("[0.219999999999, 0.780000000001]")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a: 1 ± 0.1\nb: 1,5 ± 0,1".encode(), "line 2"),
        ("a: 1 ± 0.1".encode("cp850"), "UTF-8"),
        (b"12.5 +/- 0.1", "name: dimension"),
        (b"a:", "line 1"),
        (b"# nothing\n", "no dimensions"),
    ],
)
def test_tolerances_names_what_is_wrong(tmp_path, data, message):
    (tmp_path / "stack.txt").write_bytes(data)
    result = example("tolerances.py", tmp_path / "stack.txt", check=False)
    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def proved_minimum(*arguments):
    return I.of_string(
        re.search(r"minimum is in (.*)", example("minimize.py", *arguments).stdout)[1]
    )


def test_minimize_encloses_the_known_minimum():
    found = proved_minimum("--dimensions", 5)
    assert found.low <= 0 <= found.high <= 1e-9


def test_minimize_away_from_the_origin_and_its_picture(tmp_path):
    x, y = np.meshgrid(np.linspace(3, 3.3, 601), np.linspace(4.3, 4.6, 601))
    sampled = (1 - np.cos(x) * np.cos(y / np.sqrt(2)) + (x**2 + y**2) / 4000).min()
    found = proved_minimum(
        "--side", "[1, 25]", "--tolerance", 1e-4, "--svg", tmp_path / "boxes.svg"
    )
    assert found.low <= sampled <= found.high + 1e-6 <= found.low + 2e-4
    assert len(ElementTree.parse(tmp_path / "boxes.svg").findall(".//{*}rect")) > 20
    assert I.subset(found, proved_minimum("--dimensions", 2, "--side", "[1, 25]", "--splits", 3))


def test_minimize_shows_progress(capsys):
    solver = runpy.run_path(str(ROOT / "examples" / "minimize.py"))
    steps = solver["search"](solver["griewank"](2), (I.v(-5, 9),) * 2)
    next(solver["with_progress"](steps, seconds=0))
    assert capsys.readouterr().err.startswith("0 splits: [0, ")


@pytest.mark.parametrize(
    "option", ["--dimensions=0", "--tolerance=nan", "--side=[1,]", "--splits=-1"]
)
def test_minimize_refuses_bad_options(option):
    result = example("minimize.py", option, check=False)
    assert result.returncode == 2
    assert f"error: {option.partition('=')[0]} must" in result.stderr


def test_rump_encloses_the_exact_value_both_ways():
    lines = example("rump.py").stdout.splitlines()
    functions, operators = (line.split(maxsplit=1)[1] for line in lines[-2:])
    assert functions == operators
    assert functions.endswith("holds the exact value: True")

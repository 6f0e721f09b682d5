"""What the tests share."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import interval_fn

ROOT = Path(__file__).resolve().parents[2]
# Multiplies the number of random cases.
EFFORT = int(os.environ.get("INTERVAL_FN_EFFORT", "1"))
MAX, TINY = sys.float_info.max, 5e-324

compiled = pytest.mark.skipif(interval_fn.backend != "c", reason="needs the compiled back end")


def python(*arguments, check=True, **environment):
    """Run a fresh interpreter that can import the package under test and `support`."""
    path = [
        str(Path(interval_fn.__file__).parents[1]),
        str(ROOT / "tests"),
    ]
    result = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join(path),
            "PYTHONUTF8": "1",
            "PYTHONSAFEPATH": "1",
            **environment,
        },
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    assert not check or result.returncode == 0, result.stdout + result.stderr
    return result

"""Prove the error bounds of the C kernels from their source, with Gappa and Sollya.

docs/accuracy.md says what is proved and what is assumed.
"""

import argparse
import importlib.util
import math
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

from engine import Unproved
from engine.lemmas import Lemma

KERNELS = ["double_double", "exp", "log", "sin", "atan", "erf"]
SOURCE = Path(__file__).resolve().parents[1] / "interval_fn" / "_native" / "c"


def check(kernel: str, folder: Path, fma: bool) -> None:
    from engine.source import Source

    lemmas: list[Lemma] = list(
        importlib.import_module(f"kernels.{kernel}").lemmas(Source(folder, fma))
    )
    jobs = [(lemma, batch) for lemma in lemmas for batch in lemma.batches()]
    shares: dict[str, Fraction] = {}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = pool.map(Lemma.prove, *zip(*jobs, strict=True))
        for (lemma, _), share in zip(jobs, found, strict=True):
            shares[lemma.title] = max(share, shares.get(lemma.title, share))
    for title, share in shares.items():
        print(f"  {title}: at most {math.ceil(100 * share)}% of what is claimed")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("kernels", nargs="*", metavar="KERNEL", help=" ".join(KERNELS))
    parser.add_argument("--source", type=Path, default=SOURCE, help="another copy of the C folder")
    options = parser.parse_args()
    if unknown := set(options.kernels) - set(KERNELS):
        parser.error(f"there is no kernel {min(unknown)!r}; choose from {', '.join(KERNELS)}")
    if not importlib.util.find_spec("pycparser"):
        parser.error('pycparser is missing: in a clone, pip install ".[test]"')
    start = time.monotonic()
    for kernel in options.kernels or KERNELS:
        for fma in (True, False):
            print(kernel, "with FMA" if fma else "without FMA", flush=True)
            try:
                check(kernel, options.source, fma)
            except Unproved as failure:
                print(f"NOT PROVED: {failure}")
                return 1
    print(f"All proved, in {time.monotonic() - start:.0f} s.")
    return 0


if __name__ == "__main__":
    sys.exit(main())

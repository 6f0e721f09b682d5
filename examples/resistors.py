"""From a table of measurements with tolerances to the voltages in a circuit.

Each row has the voltage across a resistor and the current through it. The resistors are then put in
series across 12 V, with a load of 1,000 ohms from each joint to the ground.
"""

import argparse
import csv
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import numpy as np

from interval_fn.ops import A, I

sys.path.insert(0, str(Path(__file__).parent))
from tolerances import decode, printable

COLUMNS = ["part", "volts", "volts_tolerance", "milliamps", "milliamps_tolerance"]
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,3})?", re.ASCII | re.IGNORECASE)
SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average)\b", re.IGNORECASE)
SUPPLY, LOAD = 12, 1000


def cells(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    return ((reader.line_num, [cell.strip() for cell in row]) for row in reader)


def picked(header: list[str], line: int, row: list[str]) -> list[str]:
    places = [header.index(name) for name in COLUMNS]
    if len(row) <= max(places) or any(row[len(header) :]):
        raise ValueError(f"line {line}: {len(row)} cells, but the header has {len(header)}")
    if SUMMARY.match(part := row[places[0]]):
        raise ValueError(f"line {line}: {part!r} looks like a summary, not a part; remove it")
    return [row[place] for place in places]


def rows(text: str) -> list[tuple[int, list[str]]]:
    """The line number and the `COLUMNS` of each row. The header shows where and how they start."""
    lines = re.sub("\r\n?", "\n", text).splitlines(keepends=True)
    missing = COLUMNS  # From the row that comes nearest to a header.
    for start, line in enumerate(lines):
        for delimiter in ",;\t|":
            header = [
                "_".join(cell.strip(' "\n').lower().split()) for cell in line.split(delimiter)
            ]
            if absent := [name for name in COLUMNS if name not in header]:
                missing = min(missing, absent, key=len)
                continue
            if any(header.count(name) > 1 for name in COLUMNS):
                raise ValueError(f"line {start + 1}: a column is named twice")
            body = [(start + 1 + n, row) for n, row in cells(lines[start + 1 :], delimiter)]
            return [(number, picked(header, number, row)) for number, row in body if any(row)]
    raise ValueError(f"the headings lack {', '.join(map(repr, missing))}")


def numbers(table: list[tuple[int, list[str]]]) -> list[list[Decimal]]:
    """The exact values, written with decimal points or with decimal commas."""
    found = [
        (line, name, cell)
        for line, row in table
        for name, cell in zip(COLUMNS[1:], row[1:], strict=True)
    ]
    commas = [(line, cell) for line, _, cell in found if "," in cell]
    for line, name, cell in found:
        if not NUMBER.fullmatch(cell):
            raise ValueError(f"line {line}: {name} is {cell!r}, which is not a plain number")
        if cell.startswith("-") and name.endswith("tolerance"):
            raise ValueError(f"line {line}: {name} is negative")
        if commas and "." in cell:
            raise ValueError(f"line {line} has a decimal point, but line {commas[0][0]} a comma")
    if commas and all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) for _, cell in commas):
        line, cell = commas[0]
        raise ValueError(f"line {line}: the comma in {cell} may mark thousands; use decimal points")
    return [[Decimal(cell.replace(",", ".")) for cell in row[1:]] for _, row in table]


def conductance(volts: I.t, milliamps: I.t) -> I.t:
    return milliamps / 1000 / volts


def voltages(g: A.t) -> A.t | None:
    """At the joint after each resistor, by Kirchhoff's current law."""
    onward = A.concatenate([g[1:], A.singleton([0])])
    matrix = A.diag(g + onward + I.one / LOAD) - A.diag(g[1:], 1) - A.diag(g[1:], -1)
    return A.solve(matrix, g * np.eye(len(g))[0] * SUPPLY)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("file", nargs="?", type=Path, default=Path(__file__).with_suffix(".csv"))
    path = parser.parse_args().file
    try:
        if not (table := rows(decode(path.read_bytes()))):
            raise ValueError("there are no rows under the headings")
        values = np.array(numbers(table))
        measured = A.of_mid_rad(values[:, 0::2], values[:, 1::2])
        if len(bad := np.flatnonzero(measured.low.min(axis=1) <= 0)):
            raise ValueError(f"line {table[bad[0]][0]}: a measurement may be zero or less")
    except (OSError, ValueError, csv.Error) as error:
        sys.exit(f"{path}: {error}")
    g = A.map(conductance, measured[:, 0], measured[:, 1])
    if (joints := voltages(g)) is None:
        sys.exit(f"{path}: the tolerances are too wide to prove that the circuit has one solution")
    # Each bound is rounded outward, so A.of_string reads a column back as an enclosure.
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["part", "ohms", "volts_after"])
    for (_, row), ohms, volts in zip(table, 1 / g, joints, strict=True):
        writer.writerow([printable(row[0]), f"{ohms:.6g}", f"{volts:.6g}"])


if __name__ == "__main__":
    main()

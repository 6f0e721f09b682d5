"""The worst-case stack-up of toleranced dimensions, read from a text file.

python examples/tolerances.py [FILE]
"""

import argparse
import codecs
import functools
import sys
from collections.abc import Iterator
from pathlib import Path

from interval_fn import I, Interval


def decode(data: bytes) -> str:
    """The text of a file saved as UTF-8, UTF-16, UTF-32 or in a Windows code page."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if data.count(0) > len(data) / 4:  # UTF-16 with no mark: its zero bytes show the order.
        return data.decode("utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        # The Windows code pages agree on the digits and on ±. If this guess is wrong, a name looks
        # odd or a dimension is refused, but no number changes.
        return data.decode("cp1252", errors="replace")


def printable(text: str) -> str:
    """`text`, with +/- or an escape for each character that the output's encoding lacks."""
    encoding = sys.stdout.encoding
    if not "±".encode(encoding, "ignore"):
        text = text.replace("±", "+/-")
    return text.encode(encoding, "backslashreplace").decode(encoding)


def dimensions(text: str) -> Iterator[tuple[str, str, Interval]]:
    for number, line in enumerate(text.splitlines(), 1):
        if not (entry := line.partition("#")[0].strip()):
            continue
        name, colon, dimension = entry.rpartition(":")
        try:
            if not colon:
                raise ValueError(f"expected 'name: dimension', found {entry!r}")
            yield name.strip(), dimension.strip(), I.of_string(dimension.strip())
        except ValueError as error:
            odd = not dimension.replace("±", "").isascii()
            advice = " (if the file is in another encoding, save it as UTF-8)" if odd else ""
            raise ValueError(f"line {number}: {error}{advice}") from None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=Path(__file__).with_name("stack.txt"))
    path = parser.parse_args().file
    try:
        parts = list(dimensions(decode(path.read_bytes())))
    except (OSError, ValueError) as error:
        sys.exit(f"{path}: {error}")
    if not parts:
        sys.exit(f"{path}: there are no dimensions")
    total = functools.reduce(I.add, (size for _, _, size in parts))
    for name, written, _ in parts:
        dimension = " ".join(written.replace("+/-", "±").split())
        print(f"{printable(name):16} {printable(dimension):>16}")
    # Most decimals are no doubles, so the proved bounds lie a hair outside the round ones.
    print(f"worst case, to four places: {I.to_string(total, '%.4f', outward=False)}")
    print(f"proved to lie within:       {total:.12f}")


if __name__ == "__main__":
    main()

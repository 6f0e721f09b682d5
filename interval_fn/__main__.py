"""`python -m interval_fn` prints the version, the back end, and why that one runs."""

from . import __version__
from ._native import backend, reason


def main() -> None:
    print("interval_fn", __version__)
    print(f"back end: {backend}, since {reason}")


if __name__ == "__main__":
    main()

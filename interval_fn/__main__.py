"""`python -m interval_fn` prints the version, the back end, and why that one runs."""

from importlib.metadata import PackageNotFoundError, version

from ._native import backend, reason


def main() -> None:
    try:
        print("interval_fn", version("interval_fn"))
    except PackageNotFoundError:
        print("interval_fn, not installed")
    print(f"back end: {backend}, since {reason}")


if __name__ == "__main__":
    main()

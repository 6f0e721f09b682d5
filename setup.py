"""Build the C extension. Everything else is declared in pyproject.toml."""

import os
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path("interval_fn/_native/c")
# The error-free transformations need each operation rounded once, as written.
GCC_FLAGS = ["-fno-fast-math", "-ffp-contract=off", "-fvisibility=hidden"]
# These let the compiler vectorise the loops over arrays, and change no result.
GCC_FLAGS += ["-O3", "-fno-math-errno", "-fno-trapping-math"]
MSVC_FLAGS = ["/O2", "/std:c11", "/fp:precise"]


class BuildWithFlags(build_ext):
    def build_extension(self, ext: Extension) -> None:
        ext.extra_compile_args = MSVC_FLAGS if self.compiler.compiler_type == "msvc" else GCC_FLAGS
        super().build_extension(ext)


def files(pattern: str) -> list[str]:
    return sorted(path.as_posix() for path in SOURCE.rglob(pattern))


core = Extension(
    "interval_fn._native._core",
    sources=files("*.c"),
    depends=files("*.h"),
    # Without a compiler the install goes on, and the package runs in Python.
    optional=os.environ.get("INTERVAL_FN_REQUIRE_C", "0") in ("", "0"),
)
setup(ext_modules=[core], cmdclass={"build_ext": BuildWithFlags})

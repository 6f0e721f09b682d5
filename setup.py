"""Build the C extension. Everything else is declared in pyproject.toml."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path("interval_fn/_native/c")
# The error-free transformations need each operation rounded once, as written.
GCC_FLAGS = ["-fno-fast-math", "-ffp-contract=off", "-fvisibility=hidden"]
# These let the compiler vectorise the loops over arrays, and change no result.
GCC_FLAGS += ["-O3", "-fno-math-errno", "-fno-trapping-math"]
# Python's own flags ask for debug symbols, which are most of the file. CFLAGS=-g keeps them.
if not any(flag.startswith("-g") for flag in os.environ.get("CFLAGS", "").split()):
    GCC_FLAGS += ["-g0"]
MSVC_FLAGS = ["/O2", "/std:c11", "/fp:precise"]


def in_parallel(compile_files: Callable[..., list[str]]) -> Callable[..., list[str]]:
    """setuptools builds extensions side by side, but the files of one in turn."""

    def compile_each(sources: list[str], **options: object) -> list[str]:
        # The files in targets/ take longest, and sort last.
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            made = pool.map(lambda source: compile_files([source], **options), reversed(sources))
            return [path for paths in made for path in paths]

    return compile_each


class BuildWithFlags(build_ext):
    def build_extension(self, ext: Extension) -> None:
        if self.compiler.compiler_type == "msvc":
            ext.extra_compile_args = [*MSVC_FLAGS, "/MP"]  # It compiles in parallel by itself.
        else:
            ext.extra_compile_args = GCC_FLAGS
            self.compiler.compile = in_parallel(self.compiler.compile)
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

"""Write measured tables into the pages under docs/."""

import platform
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    text = info.read_text() if info.exists() else ""
    model = re.search(r"model name\s*: (.*)", text)
    processor = model[1] if model else platform.processor()
    if "avx512f" in text:
        processor += " with AVX-512"
    elif "avx2" in text:
        processor += " with AVX2"
    system = f"{platform.system()} {platform.machine()}"
    return f"{processor}, {system}, CPython {platform.python_version()}"


def replace_measured(page: str, text: str) -> None:
    """Put `text` between the page's two markers."""
    path = ROOT / page
    before, _, after = re.split(r"<!-- /?measured -->", path.read_text(encoding="utf-8"))
    marked = f"<!-- measured -->\n{text}\n<!-- /measured -->"
    path.write_text(before + marked + after, encoding="utf-8")

"""Time every group of calls, each in its own process. It fails if a ratio misses its target."""

import argparse
import importlib
import json
import os
import subprocess
import sys
from importlib.metadata import version
from typing import NamedTuple

import calls
import pages
from calls import Row

import interval_fn


class Group(NamedTuple):
    title: str
    # In calls.py, unless it names its module.
    function: str
    pure: bool = False
    # A module to import first, for the floating-point state that it leaves.
    disturber: str = ""


GROUPS = {
    "operators": Group("Operators", "operators"),
    "bare": Group("Every function of `I`, on narrow intervals", "bare"),
    "wide": Group("Wide intervals", "wide"),
    "decorated": Group("Every function of `D`", "decorated"),
    "text": Group("Text", "text"),
    "solver": Group("A global minimiser", "minimiser"),
    "compile": Group("A compiled formula, against its own operators", "problems.compiled"),
    "roots": Group("Roots", "problems.roots"),
    "integrals": Group("Integrals", "problems.integrals"),
    "pavings": Group("Pavings", "problems.pavings"),
    "constrained": Group("A minimum under constraints", "searches.constrained"),
    "simplex": Group("Our simplex method, against HiGHS in its place", "searches.linear_programs"),
    "shared": Group("A search on two processes", "searches.shared"),
    "arrays": Group("Arrays of 20,000, per element", "arrays.short"),
    "long-arrays": Group("Arrays of ten million, per element", "arrays.long"),
    "cliffs": Group("Awkward arrays", "arrays.cliffs"),
    "products": Group("Matrix products", "linear.products"),
    "points": Group("Linear algebra on points", "linear.on_points"),
    "intervals": Group("Linear algebra on intervals", "linear.on_intervals"),
    "codac": Group("Rounding upward, after `import codac`", "main_calls", disturber="codac"),
    "pure-arithmetic": Group("Pure Python: arithmetic", "pure_arithmetic", pure=True),
    "pure-elementary": Group("Pure Python: elementary functions", "pure_elementary", pure=True),
    "pure-text": Group("Pure Python: text", "text", pure=True),
}


def measure_here(group: Group) -> None:
    if interval_fn.backend != ("python" if group.pure else "c"):
        sys.exit("the C extension is not installed")
    if group.disturber:
        importlib.import_module(group.disturber)
    module, _, function = group.function.rpartition(".")
    json.dump(list(getattr(importlib.import_module(module or "calls"), function)()), sys.stdout)


def measure(name: str) -> list[Row]:
    environment = os.environ | {"INTERVAL_FN_PURE": str(int(GROUPS[name].pure))}
    environment |= dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
    output = subprocess.check_output([sys.executable, __file__, "--here", name], env=environment)
    return [Row(*fields) for fields in json.loads(output)]


def section(title: str, rows: list[Row]) -> str:
    def cell(time: float | None) -> str:
        return "" if time is None else f"{time:,.{1 if time < 20 else 0}f}"

    peers = list(dict.fromkeys(peer for row in rows for peer in (*row.peers, *row.beside)))
    lines = [
        [
            f"`{row.label}`",
            *map(cell, [row.ours, *map({**row.peers, **row.beside}.get, peers)]),
            f"{row.ratio:.2f}" if row.peers else "",
        ]
        for row in rows
    ]
    return f"### {title}\n\n" + pages.table(["Call", "ours", *peers, "Ratio"], lines)


def highlights(results: dict[str, list[Row]]) -> list[Row]:
    """The commonest calls, and every single call that loses."""
    common = [f"I.{name}(" for name in (*calls.MAIN, "add", "mul", "div", "sqrt", "pow", "erf")]
    rows = [
        *results["operators"],
        *(r for r in results["bare"] if r.label.startswith(tuple(common))),
    ]
    rows += [*results["text"], *results["solver"]]
    for name, group in results.items():
        if "." in GROUPS[name].function:  # These time whole problems and arrays, and not one call.
            continue
        note = ", pure Python" if GROUPS[name].pure else ""
        rows += [r._replace(label=r.label + note) for r in group if r.ratio > 1 and r not in rows]
    return rows


def draw(rows: list[Row]) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "interval_fn"})
    figure = Figure(figsize=(8, 0.21 * len(rows) + 0.8), layout="constrained")
    axes = figure.subplots()
    ratios = [row.ratio for row in rows]
    colours = ["#3f6c9a" if ratio <= 1 else "#e8590c" for ratio in ratios]
    axes.barh([row.label for row in rows], ratios, color=colours, log=True)
    fastest = [min(row.peers, key=row.peers.__getitem__) for row in rows]
    # Each label starts to the right of both its bar and the line at 1.
    for place, (ratio, peer) in enumerate(zip(ratios, fastest, strict=True)):
        axes.text(1.12 * max(ratio, 1.0), place, f"{ratio:.2f} of {peer}", va="center")
    axes.set_xlim(0.03, 12 * max(ratios))
    axes.axvline(1, color="#888888", zorder=0)
    axes.set_ylim(len(rows) - 0.4, -0.6)
    axes.set_xlabel("Our time as a share of the fastest peer's (less is better)")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(pages.ROOT / "docs" / "performance.svg", metadata={"Date": None})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", choices=GROUPS)
    choice.add_argument("--write", action="store_true", help="update docs/performance.md")
    choice.add_argument("--here", choices=GROUPS, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.here:
        measure_here(GROUPS[options.here])
        return 0
    results, sections = {}, []
    for name in [options.only] if options.only else GROUPS:
        results[name] = measure(name)
        sections.append(section(GROUPS[name].title, results[name]))
        print(sections[-1], end="\n\n", flush=True)
    if options.write:
        peers = ", ".join(
            f"{p} {version(p)}"
            for p in ("python-flint", "pyintval", "crival", "crlin", "codac", "mpmath", "gmpy2")
        )
        note = f"Nanoseconds per call on {pages.machine()}, with {peers}."
        pages.replace_measured("docs/performance.md", "\n\n".join([note, *sections]))
        draw(highlights(results))
    missed = [r.label for rows in results.values() for r in rows if r.target and r.ratio > r.target]
    print("Missed targets:", ", ".join(missed) or "none")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())

"""The examples in the README and the manual run, and what is made from the code is up to date."""

import doctest
import re

import pytest

from interval_fn import I

from support import ROOT, python

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_examples_run(page):
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


def test_the_api_page_is_up_to_date():
    made = python(ROOT / "docs" / "make_api.py").stdout
    assert made == (ROOT / "docs" / "api.md").read_text("utf-8"), "see docs/make_api.py"


def test_the_porting_table_names_exactly_what_i_has():
    table = (ROOT / "docs" / "porting.md").read_text("utf-8").partition("## Every name")[2]
    names = set(re.findall(r"`I\.([\w.]+)", table.partition("\n## ")[0]))
    public = {f"{space}.{name}" for space in ("Arr", "U") for name in getattr(I, space).__all__}
    assert names == public | set(I.__all__) - {"Arr", "U"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []

import re

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from book_builder.contents import chapters
from book_builder.notebooks.downloads import Downloads
from places import ROOT, built_site

SOURCES = {
    "book/lemma": "# Lemma 5: when they agree",
    "book/references": "# References\n\n## Xiao, Boyd and Kim\n\nSee [it](https://example.org/a).",
}


@pytest.mark.parametrize(
    ("site", "written", "expected"),
    [
        ("", "By [Lemma 5](lemma.md).", "By Lemma 5."),
        ("", "See [why](lemma.md#why).", "See why (see the book's “Lemma 5”)."),
        ("", "[They](references.md#xiao-boyd-and-kim)", "[They](https://example.org/a)"),
        (
            "https://example.org",
            "[why](lemma.md#a)",
            "[why](https://example.org/book/lemma.html#a)",
        ),
    ],
)
def test_a_link_still_leads_somewhere(site, written, expected):
    cell = new_markdown_cell(written)
    notebook = new_notebook(cells=[cell], metadata={"language_info": {"name": "python"}})
    alone = Downloads(SOURCES, [], site).standing_alone(notebook, "book/page")
    assert alone.cells[2].source == expected


@pytest.mark.parametrize("page", chapters(ROOT))
def test_a_download_stands_alone(page):
    notebook = nbformat.read(built_site() / "_sources" / f"{page}.ipynb", 4)
    assert "pip install" in notebook.cells[0].source
    assert not re.search(r"<!-- |\.md[)#]|<a href", nbformat.writes(notebook))
    assert not any(cell.get("outputs") for cell in notebook.cells)

"""Rules that every chapter's source obeys. Running them is the build's job."""

import ast
import re
import subprocess
import symtable
import sys
from inspect import isfunction

import nbformat
import pytest
import sympy

from book_builder.contents import chapters, pages, read_chapter
from book_builder.evidence.ledger import listed_claims, records_in
from book_builder.running.chapters import run_chapter
from book_builder.running.parameters import out_of_range, parameters_in, rules_in
from memory_consensus.companion import symbolic
from places import ROOT, built_site

each_chapter = pytest.mark.parametrize("page", chapters(ROOT))


def test_every_page_is_in_the_contents():
    written = {
        path.relative_to(ROOT).with_suffix("").as_posix()
        for path in (ROOT / "book").rglob("*.md")
        if ".ipynb_checkpoints" not in path.parts
    }
    assert written == set(pages(ROOT))


@each_chapter
def test_code_passes_ruff(page):
    ran = subprocess.run(
        [sys.executable, "-m", "ruff", "check", "--stdin-filename", f"{page}.ipynb"],
        input=nbformat.writes(read_chapter(ROOT, page)),
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
    )
    assert ran.returncode == 0, ran.stdout + ran.stderr


@each_chapter
def test_has_one_parameters_cell(page):
    tags = [tag for cell in read_chapter(ROOT, page).cells for tag in cell.metadata.get("tags", [])]
    assert tags.count("parameters") == 1


@each_chapter
def test_every_number_has_a_range_that_holds_the_values_tried(page):
    chapter = read_chapter(ROOT, page)
    numbers = {name for name, x in parameters_in(chapter).items() if type(x) in (int, float)}
    assert set(rules_in(chapter)) == numbers
    for values in ({}, OTHER_PARAMETERS[page.rpartition("/")[2]]):
        assert out_of_range(chapter, values) is None


@each_chapter
def test_the_parameters_come_first_and_keep_their_values(page):
    """A reader's run is no pass if one of them changes on the way."""
    chapter = read_chapter(ROOT, page)
    first, *rest = (cell for cell in chapter.cells if cell.cell_type == "code")
    assert "parameters" in first.metadata.tags
    names = symtable.symtable("\n".join(cell.source for cell in rest), page, "exec").get_symbols()
    bound = {name.get_name() for name in names if name.is_assigned() or name.is_imported()}
    assert bound.isdisjoint(parameters_in(chapter))


@each_chapter
def test_text_needs_no_myst(page):
    """Plain JupyterLab would show a role or a directive as raw text."""
    for cell in read_chapter(ROOT, page).cells:
        if cell.cell_type == "markdown":
            assert not re.search(r"(```|:::)\{|\{[a-z:]+\}`|^\(\S+\)=", cell.source, re.MULTILINE)


@each_chapter
def test_every_picture_has_a_caption_and_every_result_is_a_sentence(page):
    notebook = nbformat.read(built_site().parent / "work" / f"{page.rpartition('/')[2]}.ipynb", 4)
    assert any(cell.get("outputs") for cell in notebook.cells)
    # The site drops a note on a network, so a chapter must not need one.
    assert not re.search("NetworkNote: ", nbformat.writes(notebook))
    for cell in notebook.cells:
        kinds = [kind for out in cell.get("outputs", []) for kind in out.get("data", {})]
        assert "image/png" not in kinds or "text/markdown" in kinds
        assert all(record.what.endswith(".") for record in records_in(cell))


OTHER_PARAMETERS = {
    "index": {"seed": 8, "n": 12, "theta": 4},
    "model": {"seed": 8, "n": 13, "alpha": 0.25, "scaled_gain": 1.1, "theta": 6},
    "from-scratch": {"seed": 8, "n": 4, "alpha": 0.2, "scaled_gain": 1.9, "theta": 2},
    "lemma-1": {"seed": 8, "n": 40},
    "lemma-2": {"max_order": 35, "tau_shown": 0.6},
    "lemmas-3-4": {"seed": 8, "states": 6},
    "lemma-5": {"seed": 8, "n": 14, "max_depth": 6, "scaled_gain": 2.3, "theta_shown": 1},
    "theorem-1": {"seed": 8, "n": 15, "max_depth": 10, "alpha_shown": 0.8},
    "lemma-6": {"seed": 8, "n": 15, "alpha": 0.8, "scaled_gain": 0.9, "theta": 5},
    "theorem-2": {"seed": 7, "n": 16, "symbolic_depth": 10, "max_depth": 20, "theta_shown": 4},
    "corollary-1": {"seed": 8, "n": 16, "max_depth": 15, "scaled_gain": 1.0, "phi_shown": 0.5},
    "corollary-2": {"seed": 8, "n": 12, "max_depth": 13, "scaled_gain": 1.05},
    "corollary-2-proof": {"max_depth": 13, "phi_shown": 0.5},
    "families": {"largest": 14, "max_depth": 7, "gain_steps": 45},
    "unbalanced": {"small_gain": 0.9, "large_gain": 1.82, "max_depth": 9},
    "depth": {"n": 12, "max_depth": 50},
    "pair": {"n": 15, "points": 71},
    "scale-free": {"m": 3, "seed": 8, "max_depth": 7, "seeds": 10},
    "errata": {"n": 9},
    "closed-form": {"seed": 8, "cases": 150, "alpha_shown": 0.8, "theta_shown": 5},
    "any-alpha": {"seed": 8, "max_depth": 11, "alpha_shown": 0.2},
    "stability-region": {"max_depth": 14, "theta_shown": 4},
    "never-rises": {"seed": 8, "n": 17, "alpha_shown": 0.8, "max_depth": 5},
    "best-gain": {"blends": 23, "gains": 901, "alpha_shown": 0.3},
    "noise-speed": {"seed": 8, "n": 12, "max_depth": 5},
    "fading-memory": {"seed": 8, "n": 11},
    "real-links": {"seed": 8, "n": 9, "alpha": 0.7, "loss": 0.2, "reading_noise": 1},
    "comparing-rules": {"seed": 8, "n": 9, "own": [1], "neighbours": [0.9], "misses": []},
    "large-networks": {"seed": 8, "largest": 6000},
    "your-network": {"max_depth": 25, "patience": 1, "network_file": [[1, 2], [2, 3], [3, 4]]},
}


@pytest.mark.slow
@each_chapter
def test_passes_with_other_parameters(page, tmp_path):
    parameters = OTHER_PARAMETERS[page.rpartition("/")[2]]
    notebook = run_chapter(ROOT, page, tmp_path, parameters=parameters)
    settled = {
        record.id for cell in notebook.cells for record in records_in(cell) if record.verdict
    }
    assert settled >= {claim["id"] for claim in listed_claims(ROOT, []) if claim["chapter"] == page}


@each_chapter
def test_no_two_names_that_it_imports_share_a_quantity(page):
    """Sharing one would tie what a proof takes to be independent."""
    cells = [cell.source for cell in read_chapter(ROOT, page).cells if cell.cell_type == "code"]
    imported = {
        name.name
        for node in ast.walk(ast.parse("\n".join(cells)))
        if isinstance(node, ast.ImportFrom) and node.module == symbolic.__name__
        for name in node.names
    }
    values = [getattr(symbolic, name) for name in imported - {"Mode", "TO_NETWORKS"}]
    made = [x for each in values for x in ([each("u"), each("u")] if isfunction(each) else [each])]
    # WIPED_OUT is the single point φ = 0, and so is its own mode at α = ½.
    modes = [x for x in made if isinstance(x, symbolic.Mode) and x is not symbolic.WIPED_OUT]
    made += [mode.evenly_blended() for mode in modes]
    parts = (x if isinstance(x, symbolic.Mode) else [x] for x in made)
    symbols = [symbol for each in parts for symbol in sympy.Tuple(*each).free_symbols]
    assert len(symbols) == len(set(symbols))


@each_chapter
def test_the_first_picture_does_not_wait_for_sympy(page):
    """In a browser, loading it takes seconds."""
    cells = [cell.source for cell in read_chapter(ROOT, page).cells if cell.cell_type == "code"]
    until_picture = re.match(r"(?s).*?\b(show|publish)\(", "\n".join(cells))
    loads = r"\b(import|from) sympy|companion\.(symbolic|ranges) import"
    assert not (until_picture and re.search(loads, until_picture[0]))

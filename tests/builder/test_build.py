"""The runner and the build, on a book of one chapter."""

import html
import json
import os
import re
import sys
import tempfile
import zipfile
from datetime import datetime

import nbformat
import pytest

from book_builder.command import main
from book_builder.errors import BuildError
from book_builder.evidence import figures
from book_builder.notebooks import lab
from book_builder.running.chapters import run_chapter
from book_builder.running.tools import run_tool
from memory_consensus.companion.plots import write_numbers
from places import ROOT, built_site
from small_book import edit, write_config


def test_build_then_rerun(book, tmp_path, monkeypatch, capsys):
    foreign = tmp_path / "jupyter/kernels/python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text('{"argv": ["false"], "display_name": "Elsewhere"}')
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))
    write_config(book, "https://github.com/example/book")
    edit(book / "book/sums.md", "make four.", "make four. <!-- insert: binder -->")
    assert main(["build"]) == 0
    ledger = (book / "_build/claims.json").read_text()
    (entry,) = json.loads(ledger)
    assert (entry["id"], entry["verdict"], entry["evidence"]) == ("sum", "holds", "exact")
    page = (book / "_build/html/book/sums.html").read_text(encoding="utf-8")
    for part in (
        "holds · exact",
        'id="check-sum"',
        "github.com/example/book",
        "v2/gh/example/book",
    ):
        assert part in page
    (button,) = re.findall(r'<a href="([^"]+)"[^>]*btn-download-source-button', page)
    download = nbformat.read(book / "_build/html/book" / button, 4)
    nbformat.validate(download)
    (wheel,) = re.findall(r"https://example.github.io/book/(\S+whl)", download.cells[0].source)
    with zipfile.ZipFile(book / "_build/html" / wheel) as packed:
        wanted = {"memory_consensus/protocol/mode.py", "network_spectra/readers/formats.py"}
        assert wanted <= set(packed.namelist())
        assert not any(str(ROOT).encode() in packed.read(name) for name in packed.namelist())
    assert "(https://example.github.io/book/book/sums.html)" in download.cells[0].source
    assert "*(in the published book: holds · exact)*" in download.cells[2].source

    assert main(["run", "sums", "-p", "terms", "(1, 3)"]) == 0
    assert main(["run", "sums", "-p", "terms", "[1, 1]"]) == 1
    assert main(["run", "sums", "-p", "trems", "[2, 2]"]) == 1
    assert "did you mean 'terms'" in capsys.readouterr().err
    assert (book / "_build/claims.json").read_text() == ledger


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[2, 2]", "[2, 3]", "book/sums.md: code cell 2 (`from memory_consensus"),
        ("[2, 2]", "[2, 3]", "claim sum (adding): got 5"),
        ("terms = [2, 2]", "n = 2  # from 3", "sums.md: n must be a whole number from 3, not 2"),
        ("import claim", "import step as claim", "claim sum has no record"),
        ('claim("sum"', 'claim("other"', "claim other is not in any claims.yml"),
        ("<!-- verdict: sum -->", "", "add <!-- verdict: sum -->"),
        ("terms = [2, 2]", "raise SystemExit(0)", "SystemExit"),
        ("terms = [2, 2]", "import os; os._exit(1)", "kernel died"),
        ("terms = [2, 2]", "import numpy; numpy.ones(1) / 0", "RuntimeWarning"),
        ("make four.", "make four. <!-- insert: tally-->", "not <!-- insert: tally-->"),
        ("make four.", "make [four](nowhere.md).", "Sphinx failed"),
    ],
)
def test_a_failure_is_named_and_leaves_no_site(book, capsys, old, new, message):
    (book / "_build/html").mkdir(parents=True)
    (book / "_build/claims.json").write_text("[]")
    edit(book / "book/sums.md", old, new)
    assert main(["build"]) == 1
    assert message in capsys.readouterr().err
    assert not (book / "_build/html").exists()
    assert not (book / "_build/claims.json").exists()


def test_an_equation_with_neither_a_check_nor_code_stops_the_build(book, capsys):
    outline = "equations: 1\nparts: {I: [{equation: 1, about: a sum, link: sums}]}"
    (book / "book/paper.yml").write_text(outline)
    formula = r"\begin{aligned} 2 + 2 &= 3 + 1 \\[4pt] &= 4 \end{aligned} \tag{1}"
    edit(book / "book/sums.md", "# Sums\n", f"# Sums\n\n$$\n{formula}\n$$\n")
    assert main(["build"]) == 1
    assert "equation (1) has neither a check nor code" in capsys.readouterr().err
    assert not (book / "_build/html").exists()

    edit(book / "book/sums.md", '"adding")', '"adding", equations=[1])')
    assert main(["build"]) == 0
    page = (book / "_build/html/book/sums.html").read_text(encoding="utf-8")
    assert 'id="paper-eq-1"' in page and 'id="check-eq-1"' in page
    (shown,) = re.findall(r'(?s)<div class="math[^>]*>(.*?)</div>', page)
    assert html.unescape(shown).strip() == f"\\[\n{formula}\n\\]" and "mathjax" in page


def test_a_plain_jupyter_book_build_stops_and_names_make(tmp_path):
    words = ["build", ROOT, "--path-output", tmp_path]
    ran = run_tool("jupyter-book", *words, folder=tmp_path, environment=os.environ)
    assert ran.returncode
    assert "make book" in ran.stderr
    assert not list(tmp_path.rglob("*.html"))


def test_a_users_settings_cannot_break_a_chapter(book, tmp_path, monkeypatch):
    (settings := tmp_path / "matplotlibrc").write_text("text.usetex: True\ntoolbar: toolmanager")
    monkeypatch.setenv("MATPLOTLIBRC", str(settings))
    (braces := tmp_path / "{a} {0} {").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(braces))
    drawing = "from memory_consensus.companion.plots import plt, show\nshow(plt.subplots()[0], 'α')"
    edit(book / "book/sums.md", "terms = [2, 2]", f"terms = [2, 2]\n{drawing}")
    assert main(["run", "sums"]) == 0


@pytest.mark.parametrize("command", [["build"], ["run", "sums"]])
def test_a_folder_that_cannot_be_written_gets_one_line(book, capsys, command):
    (book / "_build").touch()  # Permissions would not stop root.
    assert main(command) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"error: {book / '_build'}")  # The cause is in the system's words.


def test_a_kernel_that_cannot_start_is_named(book):
    with pytest.raises(BuildError, match="the kernel did not start"):
        run_chapter(book, "book/sums", book / "out", launcher=[sys.executable, "-c", "exit(1)"])


def test_a_folder_that_is_no_pyodide_is_refused(book, capsys):
    assert main(["build", "--pyodide", str(book)]) == 1
    assert "no pyodide.mjs" in capsys.readouterr().err


def test_the_labs_index_has_times_as_the_contents_api_wants():
    index = json.loads((built_site() / lab.LAB_FOLDER / "api/contents/all.json").read_text())
    for entry in (index, *index["content"]):
        assert all(datetime.fromisoformat(entry[x]).tzinfo for x in ("created", "last_modified"))


def test_the_workflows_fetch_the_pyodide_that_the_site_loads():
    (schema,) = (built_site() / lab.LAB_FOLDER).rglob("kernel.v0.schema.json")
    address = json.loads(schema.read_text())["properties"]["pyodideUrl"]["default"]
    assert f"/v{lab.pyodide_version()}/" in address


def test_figures_may_not_drift(tmp_path):
    fresh, kept = tmp_path / "fresh", tmp_path / "kept"
    fresh.mkdir()

    def recompute(value):
        write_numbers(fresh / "figure-1.csv", {"name": "a", "rho": [1.0, value]})
        figures.require_no_drift(fresh, kept)

    with pytest.raises(BuildError, match="not in figures/"):
        recompute(2.0)
    figures.accept(fresh, kept)
    recompute(2.0000001)
    for drifted in (2.00001, float("nan")):
        with pytest.raises(BuildError, match="line 3, column rho"):
            recompute(drifted)
    (fresh / "figure-1.csv").unlink()
    with pytest.raises(BuildError, match="no chapter writes"):
        figures.require_no_drift(fresh, kept)

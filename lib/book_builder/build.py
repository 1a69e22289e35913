"""The whole build: run, settle, compare, render. Nothing of an earlier build is reused."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count
from pathlib import Path

import nbformat
import yaml
from nbformat import NotebookNode

from . import equations, figures, formal_display, lab, markers, paper_index, publishing, staging
from .chapters import chapters, pages, run_all, source_of
from .downloads import Downloads
from .errors import BuildError
from .formal import Checked
from .formal_claims import check_if_possible, formal_proofs
from .ledger import Entry, listed_claims, settle
from .outline import read_outline
from .releases import write_released_wheels

# The `jupyter-book` command of this very environment, which need not be on PATH.
_RUN_SCRIPT = (
    "from importlib.metadata import entry_points; "
    "entry_points(group='console_scripts')['jupyter-book'].load()()"
)
JUPYTER_BOOK = (sys.executable, "-X", "utf8", "-c", _RUN_SCRIPT)


def build(
    root: Path,
    *,
    jobs: int,
    seconds: float,
    accept_figures: bool = False,
    pyodide: Path | None = None,
) -> list[Entry]:
    """Write `_build/html` and `_build/claims.json`; after a failure neither exists."""
    if pyodide:
        lab.require_pyodide(pyodide)
    output = root / "_build"
    work, site, ledger = output / "work", output / "html", output / "claims.json"
    ledger.unlink(missing_ok=True)
    for folder in (site, work):
        if folder.exists():
            shutil.rmtree(folder)
    listed = listed_claims(root, pages(root))
    proofs = formal_proofs(root, listed)
    with ThreadPoolExecutor() as pool:
        checking = pool.submit(check_if_possible, root)
        notebooks = run_all(root, chapters(root), work, jobs=jobs, seconds=seconds)
        checked = checking.result()
    if checked:
        proofs = {name: replace(proof, is_checked=True) for name, proof in proofs.items()}
    entries = settle(listed, notebooks, proofs)
    markers.require_shown(entries, {page: source_of(root, page) for page in pages(root)})
    if accept_figures:
        figures.accept(work / "figures", root / "figures")
    figures.require_no_drift(work / "figures", root / "figures")
    rendered = render(root, work, notebooks, entries, checked, pyodide)
    text = json.dumps([entry.for_json() for entry in entries], indent=1, allow_nan=False) + "\n"
    (rendered / "claims.json").write_text(text, encoding="utf-8")
    rendered.rename(site)
    ledger.write_text(text, encoding="utf-8")
    return entries


def render(
    root: Path,
    work: Path,
    notebooks: Mapping[str, NotebookNode],
    entries: Sequence[Entry],
    checked: Checked | None,
    pyodide: Path | None,
) -> Path:
    """Run Jupyter Book on a staged copy that holds the executed notebooks; return the site."""
    config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    # These stop a plain `jupyter-book build .`, which would run no chapter.
    for guard in config["sphinx"].pop("local_extensions"):
        config["sphinx"]["config"]["extensions"].remove(guard)
    site_url = publishing.apply_repository(config)
    inserts = publishing.inserts(root, config)
    if (dial := root / "book/_static/explorer/dial.html").exists():
        inserts["dial"] = dial.read_text(encoding="utf-8")
    sources = {page: source_of(root, page) for page in pages(root)}
    outline = read_outline(root)
    numbered = equations.settle(outline, sources, notebooks)
    inserts |= paper_index.inserts(outline, entries, numbered)
    inserts |= formal_display.inserts(root, sources.get(formal_display.PAGE, ""), entries, checked)
    source = work / "source"
    shutil.copytree(
        root / "book", source / "book", ignore=shutil.ignore_patterns("*.md", "*.ipynb")
    )
    shutil.copyfile(root / "_toc.yml", source / "_toc.yml")
    (source / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
    illustrations = count(1)
    for page in pages(root):

        def finish(markdown: str, page: str = page) -> str:
            filled = markers.fill(markdown, page, entries, inserts)
            anchored = equations.for_site(filled, page, numbered)
            return staging.link_to_notebooks(anchored, page, notebooks)

        if page in notebooks:
            staged = staging.for_site(notebooks[page], page, finish, illustrations)
            nbformat.write(staged, source / f"{page}.ipynb")
        else:
            (source / f"{page}.md").write_text(finish(sources[page]), encoding="utf-8")
    downloads = Downloads(sources, entries, site_url)
    with ThreadPoolExecutor() as pool:
        # Sphinx keeps only one core busy.
        rendering = pool.submit(_jupyter_book, source)
        in_browser = lab.build_lab(work, pyodide)
        write_released_wheels(root, in_browser / lab.WHEELS)
        site = rendering.result()
    in_browser = in_browser.rename(site / lab.FOLDER)
    figures.copy_to_site(work / "figures", site / "figures")
    formal_display.copy_sources(root, site)
    for_lab = replace(downloads, site_url=lab.SITE_URL)
    lab.add_notebooks({p: for_lab.standing_alone(n, p) for p, n in notebooks.items()}, in_browser)
    for page, notebook in notebooks.items():
        download = downloads.with_how_to_install(notebook, page)
        # Sphinx promises no name for the folder behind the download button; a test follows it.
        nbformat.write(download, site / "_sources" / f"{page}.ipynb")
    return site


def _jupyter_book(source: Path) -> Path:
    print("Rendering the pages", file=sys.stderr)
    ran = subprocess.run(
        [
            *JUPYTER_BOOK,
            "build",
            str(source),
            "--warningiserror",
            "--keep-going",
            "--nitpick",
            "--quiet",
        ],
        env=os.environ | {"NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    site = source / "_build" / "html"
    if ran.returncode:
        shutil.rmtree(site, ignore_errors=True)
        raise BuildError(f"Sphinx failed:\n{ran.stderr.split('Traceback')[0] or ran.stderr}")
    return site

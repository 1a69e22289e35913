"""The whole build, stage by stage. Nothing of an earlier build is reused."""

import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from .contents import chapters, pages, read_config, require_checkout, source_of
from .evidence import figures
from .evidence.findings import Expected
from .evidence.formal_claims import check_if_possible
from .evidence.ledger import Entry
from .notebooks import lab
from .notebooks.downloads import Downloads
from .output import Output, emptied_output
from .pages import formal_display, markers
from .pages.links import LAB_FOLDER
from .pages.publishing import find_repository, site_address
from .pages.rendering import render_site, stage_book
from .releases import write_released_wheels
from .running.chapters import run_all


@dataclass(frozen=True)
class Options:
    jobs: int
    seconds: float
    accept_figures: bool
    check_proofs: bool
    pyodide: Path | None


def build(root: Path, options: Options) -> list[Entry]:
    """Write `_build/html` and `_build/claims.json`; after a failed stage neither exists."""
    require_checkout(root)
    if options.pyodide:
        lab.require_pyodide(options.pyodide)
    with emptied_output(root) as output:
        return _run_stages(root, output, options)


def _run_stages(root: Path, output: Output, options: Options) -> list[Entry]:
    # Read the book.
    repository = find_repository(read_config(root))
    sources = {page: source_of(root, page) for page in pages(root)}
    expected = Expected(root, sources)

    # Run the chapters, while Coq checks the proofs.
    start = time.monotonic()
    with ThreadPoolExecutor() as pool:
        checking = None
        if options.check_proofs:
            checking = pool.submit(check_if_possible, root, options.jobs)
        notebooks = run_all(root, chapters(root), output.work, options.jobs, options.seconds)
    checked = checking.result() if checking else None

    # Weigh the evidence.
    found = expected.matched_to(notebooks, checked, time.monotonic() - start)
    markers.require_shown(found.entries, sources)
    if options.accept_figures:
        figures.accept(output.work / "figures", root / "figures")
    figures.require_no_drift(output.work / "figures", root / "figures")

    # Make the pages.
    stage_book(root, output.work / "source", repository, sources, found)
    site = _render_with_lab(root, output.work, options.pyodide)
    figures.copy_to_site(output.work / "figures", site / "figures")
    formal_display.copy_sources(root, site)

    # Add the notebooks.
    _write_notebooks(site, notebooks, Downloads(sources, found.entries, site_address(repository)))
    output.publish(site, found.entries)
    return found.entries


def _render_with_lab(root: Path, work: Path, pyodide: Path | None) -> Path:
    """Sphinx keeps only one core busy, so JupyterLite and its wheels are made meanwhile."""
    with ThreadPoolExecutor() as pool:
        rendering = pool.submit(render_site, work / "source")
        in_browser = lab.build_lab(work, pyodide)
        write_released_wheels(root, in_browser / lab.WHEELS)
        site = rendering.result()
    in_browser.rename(site / LAB_FOLDER)
    return site


def _write_notebooks(
    site: Path, executed: Mapping[str, NotebookNode], downloads: Downloads
) -> None:
    for_lab = replace(downloads, site_url=lab.SITE_URL)
    framed = {page: for_lab.standing_alone(notebook, page) for page, notebook in executed.items()}
    lab.add_notebooks(framed, site / LAB_FOLDER)
    for page, notebook in executed.items():
        download = downloads.with_how_to_install(notebook, page)
        # Sphinx promises no name for the folder behind the download button; a test follows it.
        nbformat.write(download, site / "_sources" / f"{page}.ipynb")

"""Stage a copy of the book with its executed chapters, and have Jupyter Book render it."""

import os
import shutil
import sys
from collections.abc import Mapping
from functools import partial
from itertools import count
from pathlib import Path

import nbformat
import yaml

from ..contents import read_config
from ..errors import BuildError
from ..evidence.findings import Findings
from ..running.tools import run_tool
from . import formal_display, markers
from .equation_display import anchor_equations
from .links import link_to_notebooks
from .paper_index import index_inserts, search_script
from .provenance import provenance_inserts
from .publishing import Repository, add_buttons, binder, reply
from .staging import stage_chapter


def stage_book(
    root: Path,
    staged: Path,
    repository: Repository | None,
    sources: Mapping[str, str],
    found: Findings,
) -> None:
    """Write what Jupyter Book will read into `staged`. `sources` has every page's Markdown."""
    inserts = _all_inserts(root, repository, sources, found)
    not_pages = shutil.ignore_patterns("*.md", "*.ipynb")
    shutil.copytree(root / "book", staged / "book", ignore=not_pages)
    shutil.copyfile(root / "_toc.yml", staged / "_toc.yml")
    paper_items = search_script(found.outline, sources)
    (staged / "book/_static/paper-items.js").write_text(paper_items, encoding="utf-8")
    config = read_config(root)
    add_buttons(config, repository)
    # These stop a plain `jupyter-book build .`, which would run no chapter.
    for guard in config["sphinx"].pop("local_extensions"):
        config["sphinx"]["config"]["extensions"].remove(guard)
    (staged / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
    illustrations = count(1)
    for page, source in sources.items():
        finish = partial(_finished, page=page, found=found, inserts=inserts)
        if page in found.notebooks:
            notebook = stage_chapter(found.notebooks[page], page, finish, illustrations)
            nbformat.write(notebook, staged / f"{page}.ipynb")
        else:
            (staged / f"{page}.md").write_text(finish(source), encoding="utf-8")


def _all_inserts(
    root: Path, repository: Repository | None, sources: Mapping[str, str], found: Findings
) -> dict[str, str]:
    on_proofs = sources.get(formal_display.PAGE, "")
    inserts = {"binder": binder(repository), "reply": reply(repository)}
    inserts |= provenance_inserts(root, repository, found)
    inserts |= index_inserts(found.outline, found.entries, found.equations)
    inserts |= formal_display.formal_inserts(root, on_proofs, found.entries, found.checked)
    if (dial := root / "book/_static/explorer/dial.html").exists():
        inserts["dial"] = dial.read_text(encoding="utf-8")
    return inserts


def _finished(markdown: str, page: str, found: Findings, inserts: Mapping[str, str]) -> str:
    filled = markers.fill(markdown, page, found.entries, inserts)
    anchored = anchor_equations(filled, page, found.equations)
    return link_to_notebooks(anchored, page, found.notebooks)


def render_site(staged: Path) -> Path:
    """Return the folder of the rendered pages."""
    print("Rendering the pages", file=sys.stderr)
    options = ["--warningiserror", "--keep-going", "--nitpick", "--quiet"]
    plain = os.environ | {"NO_COLOR": "1"}
    ran = run_tool("jupyter-book", "build", staged, *options, folder=staged, environment=plain)
    site = staged / "_build" / "html"
    if ran.returncode:
        shutil.rmtree(site, ignore_errors=True)
        raise BuildError(f"Sphinx failed:\n{ran.stderr.split('Traceback')[0] or ran.stderr}")
    return site

"""The book's pages and chapters, as `_toc.yml` lists them, and its configuration."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jupytext
import yaml
from nbformat import NotebookNode

from .errors import BuildError


def pages(root: Path) -> list[str]:
    """Return the pages of `_toc.yml` in order, as in "book/results/lemma-1"."""

    def walk(entry: Any) -> Iterator[str]:
        if isinstance(entry, dict):
            yield from (entry[key] for key in ("root", "file") if key in entry)
            entry = list(entry.values())
        if isinstance(entry, list):
            for child in entry:
                yield from walk(child)

    contents = root / "_toc.yml"
    if not contents.is_file():
        raise BuildError("there is no _toc.yml here; run this from the top of the checkout")
    listed = list(walk(yaml.safe_load(contents.read_text(encoding="utf-8"))))
    if missing := [page for page in listed if not (root / f"{page}.md").is_file()]:
        raise BuildError(f"_toc.yml lists {missing[0]}, but {missing[0]}.md does not exist")
    return listed


def chapters(root: Path) -> list[str]:
    """Return the pages that have code to run."""
    return [page for page in pages(root) if "```{code-cell}" in source_of(root, page)]


def source_of(root: Path, page: str) -> str:
    return (root / f"{page}.md").read_text(encoding="utf-8-sig")


def read_chapter(root: Path, page: str) -> NotebookNode:
    notebook: NotebookNode = jupytext.reads(source_of(root, page), fmt="md:myst")
    return notebook


def read_config(root: Path) -> dict[str, Any]:
    config: dict[str, Any] = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    return config

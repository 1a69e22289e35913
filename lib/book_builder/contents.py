"""The book's pages and chapters, as `_toc.yml` lists them, and its configuration."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jupytext
import yaml
from nbformat import NotebookNode

from .errors import BuildError

CODE_CELL = "```{code-cell}"


def require_checkout(root: Path) -> None:
    """Any Jupyter Book has these two files, but only ours names this extension."""
    advice = "run this from the top of a checkout of memory-consensus"
    for name in ("_toc.yml", "_config.yml"):
        if not (root / name).is_file():
            raise BuildError(f"there is no {name} here; {advice}")
    if b"needs_make_book" not in (root / "_config.yml").read_bytes():
        raise BuildError(f"_config.yml belongs to another book; {advice}")


def read_yaml(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            return yaml.safe_load(file)
    except yaml.YAMLError as error:
        raise BuildError(f"{path.name} is not valid YAML: {error}") from None


def pages(root: Path) -> list[str]:
    """Return the pages of `_toc.yml` in order, as in "book/results/lemma-1"."""

    def walk(entry: Any) -> Iterator[str]:
        if isinstance(entry, dict):
            yield from (entry[key] for key in ("root", "file") if key in entry)
            entry = list(entry.values())
        if isinstance(entry, list):
            for child in entry:
                yield from walk(child)

    listed = list(walk(read_yaml(root / "_toc.yml")))
    if missing := [page for page in listed if not (root / f"{page}.md").is_file()]:
        raise BuildError(f"_toc.yml lists {missing[0]}, but {missing[0]}.md does not exist")
    return listed


def chapters(root: Path) -> list[str]:
    """Return the pages that have code to run."""
    return [page for page in pages(root) if CODE_CELL in source_of(root, page)]


def source_of(root: Path, page: str) -> str:
    return (root / f"{page}.md").read_text(encoding="utf-8-sig")


def read_chapter(root: Path, page: str) -> NotebookNode:
    notebook: NotebookNode = jupytext.reads(source_of(root, page), fmt="md:myst")
    return notebook


def read_config(root: Path) -> dict[str, Any]:
    config: dict[str, Any] = read_yaml(root / "_config.yml")
    return config

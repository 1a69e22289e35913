"""JupyterLab on the checkout: a chapter opens framed, like a download, and is saved without."""

import re
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from jupytext import TextFileContentsManager
from nbformat import NotebookNode

from ..contents import CODE_CELL, read_config
from ..pages.publishing import find_repository, site_address
from .framing import frame, unframe

_HEADER = re.compile(r"(?s)\A\ufeff?---\n.*?\n---\n+")


class Chapters(TextFileContentsManager):  # type: ignore[misc]
    def get(self, path: str, *arguments: Any, **options: Any) -> dict[str, Any]:
        model: dict[str, Any] = super().get(path, *arguments, **options)
        if _holds_chapter(model, path):
            page = path.strip("/").removesuffix(".md")
            model["content"] = frame(model["content"], page, _site_url())
        return model

    def save(self, model: dict[str, Any], path: str = "") -> Any:
        if not _holds_chapter(model, path):
            return super().save(model, path)
        edited = unframe(nbformat.from_dict(model["content"]))
        is_new = not self.file_exists(path)
        stored = "" if is_new else super().get(path, type="file", format="text")["content"]
        if CODE_CELL not in stored:
            return super().save(model | {"content": edited}, path)
        super().save(
            {"type": "file", "format": "text", "content": _as_stored(edited, stored)}, path
        )
        return super().get(path, content=False, type="notebook")


def _as_stored(edited: NotebookNode, stored: str) -> str:
    """Jupytext would rewrite the header, and keep whatever JupyterLab has noted on each cell."""
    line_end = "\r\n" if "\r\n" in stored else "\n"
    stored = stored.replace(line_end, "\n")
    before = jupytext.reads(stored.removeprefix("\ufeff"), fmt="md:myst")
    in_use = {"tags"}.union(*(cell.metadata for cell in before.cells))
    for cell in edited.cells:
        cell.metadata = {key: x for key, x in cell.metadata.items() if key in in_use and x != []}
    language = stored.partition(CODE_CELL)[2].partition("\n")[0].strip()
    edited.metadata = {"language_info": {"name": "python", "pygments_lexer": language}}
    cells = _HEADER.sub("", jupytext.writes(edited, fmt="md:myst"))
    header = _HEADER.match(stored)
    return (header[0] + cells if header else cells).replace("\n", line_end)


def _site_url() -> str:
    return site_address(find_repository(read_config(Path(__file__).parents[3])))


def _holds_chapter(model: dict[str, Any], path: str) -> bool:
    if not (path.endswith(".md") and model.get("type") == "notebook" and model.get("content")):
        return False
    return any(cell["cell_type"] == "code" for cell in model["content"]["cells"])

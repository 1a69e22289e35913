"""JupyterLab on the checkout: a chapter opens framed, like a download, and is saved without."""

from pathlib import Path
from typing import Any

import nbformat
from jupytext import TextFileContentsManager

from ..contents import read_config
from ..pages.publishing import apply_repository
from .framing import frame, unframe


class Chapters(TextFileContentsManager):  # type: ignore[misc]
    def get(self, path: str, *arguments: Any, **options: Any) -> dict[str, Any]:
        model: dict[str, Any] = super().get(path, *arguments, **options)
        if _holds_chapter(model, path):
            page = path.strip("/").removesuffix(".md")
            model["content"] = frame(model["content"], page, _site_url())
        return model

    def save(self, model: dict[str, Any], path: str = "") -> Any:
        if _holds_chapter(model, path):
            model = model | {"content": unframe(nbformat.from_dict(model["content"]))}
        return super().save(model, path)


def _site_url() -> str:
    return apply_repository(read_config(Path(__file__).parents[3]))


def _holds_chapter(model: dict[str, Any], path: str) -> bool:
    if not (path.endswith(".md") and model.get("type") == "notebook" and model.get("content")):
        return False
    return any(cell["cell_type"] == "code" for cell in model["content"]["cells"])

"""write_downloads.py FOLDER SITE_URL [--lab]: a release's notebooks, as its builder made them.

Run it at the top of that release's files, with its `lib` first on the path. No chapter runs, so
the notebooks have no outputs, and a verdict in their text is a placeholder. With --lab they are
those of JupyterLite.
"""

import re
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import nbformat

ROOT = Path.cwd()
# The builder has had these homes, newest first.
HOMES = ["book_builder", "memory_consensus.builder", "memory_consensus.companion"]


def from_builder(name):
    """The release's function or class of this name, in whichever module has it, or None."""
    folders = (ROOT / "lib" / home.replace(".", "/") for home in HOMES)
    for path in next(filter(Path.is_dir, folders)).rglob("*.py"):
        if re.search(rf"(?m)^(def|class) {name}\b", path.read_text(encoding="utf-8")):
            module = import_module(".".join(path.relative_to(ROOT / "lib").with_suffix("").parts))
            assert Path(module.__file__) == path, "this is not the release's own builder"
            return getattr(module, name)
    return None


def download_maker(site_url, method):
    """The release's function from a chapter and its page's name to its download."""
    if for_download := from_builder("for_download"):
        return lambda chapter, page: for_download(chapter, page, site_url)
    pages, source_of = from_builder("pages")(ROOT), from_builder("source_of")
    placeholder = {"verdict": "holds", "evidence": "numeric", "by_definition": False}
    listed = from_builder("listed_claims")(ROOT, pages)
    without_coq = {"coq": None, "formal": None}
    entries = [SimpleNamespace(**placeholder | claim | without_coq) for claim in listed]
    sources = {page: source_of(ROOT, page) for page in pages}
    return getattr(from_builder("Downloads")(sources, entries, site_url), method)


def main(folder, site_url, *options):
    for_lab = "--lab" in options
    as_download = download_maker(site_url, "standing_alone" if for_lab else "with_how_to_install")
    read_chapter, notebooks = from_builder("read_chapter"), {}
    for page in from_builder("chapters")(ROOT):
        chapter = read_chapter(ROOT, page)
        chapter.metadata["language_info"] = {"name": "python"}
        notebooks[page] = as_download(chapter, page)
    if for_lab:
        from_builder("add_notebooks")(notebooks, Path(folder))
        return
    for page, notebook in notebooks.items():
        nbformat.write(notebook, Path(folder, f"{Path(page).name}.ipynb"))


if __name__ == "__main__":
    main(*sys.argv[1:])

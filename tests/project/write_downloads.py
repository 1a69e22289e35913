"""write_downloads.py FOLDER SITE_URL: a release's notebooks, as its own builder offered them.

Run it at the top of that release's files, with its `lib` first on the path. No chapter runs, so
the notebooks have no outputs, and a verdict in their text is a placeholder.
"""

import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import nbformat

ROOT = Path.cwd()
# The builder has had these homes, newest first.
HOMES = ["book_builder", "memory_consensus.builder", "memory_consensus.companion"]


def builder_module(name):
    home = next(home for home in HOMES if (ROOT / "lib" / home.replace(".", "/")).is_dir())
    module = import_module(f"{home}.{name}")
    assert Path(module.__file__).is_relative_to(ROOT), "this is not the release's own builder"
    return module


def download_maker(site_url):
    """The release's function from a chapter and its page's name to its download."""
    chapters, staging = builder_module("chapters"), builder_module("staging")
    if hasattr(staging, "for_download"):
        return lambda chapter, page: staging.for_download(chapter, page, site_url)
    pages = chapters.pages(ROOT)
    placeholder = {"verdict": "holds", "evidence": "numeric", "by_definition": False}
    listed = builder_module("ledger").listed_claims(ROOT, pages)
    entries = [SimpleNamespace(**placeholder | claim | {"coq": None}) for claim in listed]
    sources = {page: chapters.source_of(ROOT, page) for page in pages}
    return builder_module("downloads").Downloads(sources, entries, site_url).with_how_to_install


def main(folder, site_url):
    chapters, as_download = builder_module("chapters"), download_maker(site_url)
    for page in chapters.chapters(ROOT):
        chapter = chapters.read_chapter(ROOT, page)
        chapter.metadata["language_info"] = {"name": "python"}
        nbformat.write(as_download(chapter, page), Path(folder, f"{Path(page).name}.ipynb"))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Saving a chapter from `make lab` changes the reader's edit and nothing else."""

import shutil

import pytest

from book_builder.contents import chapters, pages, source_of
from book_builder.notebooks.local_lab import Chapters
from places import ROOT

ADDED = ["added = 1", "if added:", "    more = 2"]
# What JupyterLab notes by itself.
ON_A_CELL = {"editable": True, "slideshow": {"slide_type": ""}, "scrolled": True, "trusted": True}
KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}


def saved_after(edit, text, folder):
    (path := folder / "chapter.md").write_bytes(text.encode())
    server = Chapters(root_dir=str(folder))
    model = server.get(path.name, type="notebook")
    model["content"].metadata.kernelspec = KERNEL
    for cell in model["content"].cells:
        cell.metadata = {"tags": [], **cell.metadata, **ON_A_CELL}
        if "frame" not in cell.metadata["tags"]:
            cell.source = edit(cell)
    assert server.save(model, path.name)["type"] == "notebook"
    return path.read_bytes().decode()


@pytest.mark.parametrize("page", chapters(ROOT))
def test_no_edit_changes_nothing(page, tmp_path):
    text = source_of(ROOT, page)
    assert saved_after(lambda cell: cell.source, text, tmp_path) == text


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("place", [0, 1, 2, -3, -2, -1, 10_000])
def test_lines_added_anywhere_in_every_cell_are_the_only_change(tmp_path, place, line_end):
    text = source_of(ROOT, "book/results/lemma-1").replace("\n", line_end)
    assert "solution" in text
    edited = []

    def add_lines(cell):
        lines = cell.source.split("\n")
        lines[place:place] = ADDED
        edited.append(cell)
        return "\n".join(lines)

    saved = saved_after(add_lines, text, tmp_path)
    added = line_end.join([*ADDED, ""])
    assert saved.count(added) == len(edited)
    assert saved.replace(added, "") == text


def test_a_page_without_cells_to_run_is_not_made_a_chapter(tmp_path):
    shutil.copytree(ROOT / "book", tmp_path / "book", ignore=shutil.ignore_patterns("_static"))
    server = Chapters(root_dir=str(tmp_path))
    for page in set(pages(ROOT)) - set(chapters(ROOT)):
        server.save(server.get(f"{page}.md", type="notebook"), f"{page}.md")
        assert source_of(tmp_path, page) == source_of(ROOT, page)

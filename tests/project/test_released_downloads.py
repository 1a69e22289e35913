"""A notebook that was downloaded from any release still installs, and still runs."""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distributions
from pathlib import Path

import nbformat
import pytest

import memory_consensus as mc
from book_builder.contents import chapters
from book_builder.notebooks import lab
from book_builder.notebooks.downloads import Downloads
from book_builder.releases import RELEASES, unpack, write_released_wheels
from book_builder.running.chapters import KERNEL_ENVIRONMENT, TIME_LIMIT
from book_builder.running.execute import NotebookError, execute
from book_builder.running.warm_start import warm_launcher
from places import ROOT, built_site, serving

INSTALL_LINE = re.compile(r"`%pip (install [^`]+)`")


def downloads_of(commit, folder, site_url="", *options):
    """Each chapter's name with its notebook, frame included."""
    source, notebooks = folder / commit, folder / f"{commit}-downloads"
    if not unpack(ROOT, commit, source):
        give_up = pytest.fail if os.environ.get("FULL_TESTS") else pytest.skip
        give_up(f"this checkout's history does not hold {commit}; fetch all of it")
    notebooks.mkdir()
    # Its builder asks which version is installed.
    metadata = source / "lib" / f"memory_consensus-{RELEASES[commit]}.dist-info" / "METADATA"
    metadata.parent.mkdir()
    metadata.write_text(f"Name: memory-consensus\nVersion: {RELEASES[commit]}\n")
    script = Path(__file__).with_name("write_downloads.py")
    environment = os.environ | {"PYTHONPATH": str(source / "lib")}
    subprocess.run(
        [sys.executable, script, notebooks, site_url, *options],
        cwd=source,
        env=environment,
        check=True,
    )
    found = {path.stem: nbformat.read(path, 4) for path in sorted(notebooks.rglob("*.ipynb"))}
    assert len(found) == len(chapters(source))
    return found


def code_of(notebook):
    return tuple(cell.source for cell in notebook.cells if cell.cell_type == "code")


def fault_in(notebook, launcher):
    """None if it ran to its end and, where it has a frame, said so."""
    options = {"seconds": TIME_LIMIT, "environment": KERNEL_ENVIRONMENT, "launcher": launcher}
    try:
        last = execute(notebook, **options).cells[-1]
    except NotebookError as error:
        return str(error)
    if "frame" not in last.metadata.get("tags", []):
        return None
    line = last.outputs[0].data["text/plain"]
    return None if line.startswith("✓") else line


@pytest.mark.slow
@pytest.mark.parametrize("commit", RELEASES)
def test_a_released_download_still_runs(commit, tmp_path):
    earlier = list(RELEASES)[: list(RELEASES).index(commit)]
    already_run = {code_of(x) for each in earlier for x in downloads_of(each, tmp_path).values()}
    notebooks = downloads_of(commit, tmp_path)
    with warm_launcher(KERNEL_ENVIRONMENT) as launcher, ThreadPoolExecutor(2) as pool:
        runs = {
            name: pool.submit(fault_in, notebook, launcher)
            for name, notebook in notebooks.items()
            if code_of(notebook) not in already_run
        }
    assert {name: run.result() for name, run in runs.items() if run.result()} == {}


@pytest.mark.parametrize(
    ("commit", "site_url"), [("62ab796", ""), ("c3b91eb", "#site"), ("87a4478", "#site")]
)
def test_the_lab_knows_the_code_of_chapters_that_were_stored_without_a_digest(
    commit, site_url, tmp_path
):
    known = json.loads(Path(lab.__file__).with_name("released-chapters.json").read_bytes())
    notebooks = downloads_of(commit, tmp_path, site_url, "--lab").values()
    code = ([cell for cell in each.cells if cell.cell_type == "code"] for each in notebooks)
    assert known[RELEASES[commit]] == [lab.digest(cells) for cells in code]


def installed_by(notebook, folder):
    """The version that the notebook's own line installs. Only the site is asked for anything."""
    (line,) = INSTALL_LINE.findall(notebook.cells[0].source)
    options = ["--quiet", "--no-deps", "--no-index", "--no-cache-dir", "--target", folder]
    subprocess.run([sys.executable, "-m", "pip", *shlex.split(line), *options], check=True)
    (package,) = distributions(path=[str(folder)])
    assert "chapters" in package.metadata.get_all("Provides-Extra")
    return package.version


def test_todays_site_serves_the_install_line_of_every_release(tmp_path):
    with serving(built_site()) as address:
        empty = nbformat.v4.new_notebook(metadata={"language_info": {"name": "python"}})
        notebooks = {mc.__version__: Downloads({}, [], address).with_how_to_install(empty, "page")}
        for commit, version in RELEASES.items():
            if version != "0.1.0":  # Its downloads had no such line.
                notebooks[version] = downloads_of(commit, tmp_path, address)["lemma-1"]
        for version, notebook in notebooks.items():
            assert installed_by(notebook, tmp_path / version) == version


def test_a_copy_without_history_builds_and_is_told_what_it_lacks(tmp_path, capsys):
    write_released_wheels(tmp_path, tmp_path / "wheels")
    assert "no wheel of release 0.2.0" in capsys.readouterr().err
    assert not (tmp_path / "wheels").exists()


def test_a_missing_commit_fails_the_full_tests(tmp_path, monkeypatch):
    monkeypatch.setenv("FULL_TESTS", "1")
    with pytest.raises(pytest.fail.Exception, match="does not hold 0000000"):
        downloads_of("0000000", tmp_path)

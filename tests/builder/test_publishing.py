"""The book's address, wherever it comes from, and the section that identifies a copy."""

import html
import os
import re
import shutil
import sys

import pytest

import memory_consensus as mc
from book_builder.command import main
from book_builder.errors import BuildError
from book_builder.pages import publishing
from book_builder.pages.markers import as_text
from commands import copy_checkout, run
from places import ROOT
from small_book import edit, write_config

MARKERS = "\n\n".join(f"<!-- insert: {name} -->" for name in ("reply", "provenance", "bibtex"))


def on_github(monkeypatch, name, server=publishing.GITHUB):
    monkeypatch.setenv("GITHUB_SERVER_URL", server)
    monkeypatch.setenv("GITHUB_REPOSITORY", name)


@pytest.mark.parametrize(
    ("url", "workflow", "site"),
    [
        ("", "Some/Book", "https://some.github.io/Book"),
        (None, "some/Some.github.io", "https://some.github.io"),
        ("https://github.com/own/book.git", "some/fork", "https://own.github.io/book"),
        ("https://github.com/own/book/", "", "https://own.github.io/book"),
    ],
)
def test_the_setting_comes_before_the_workflows_address(monkeypatch, url, workflow, site):
    on_github(monkeypatch, workflow)
    repository = publishing.find_repository({"repository": {"url": url}})
    assert publishing.site_address(repository) == site
    assert f"({repository.url}/issues)" in publishing.reply(repository)


def test_no_repository_no_links():
    config = {"repository": {"url": ""}, "html": {}}
    assert publishing.find_repository(config) is None
    publishing.add_buttons(config, None)
    assert (config["html"], publishing.site_address(None), publishing.binder(None)) == ({}, "", "")
    assert as_text("<!-- insert: reply -->", []) == publishing.reply(None)


def test_a_companys_own_server_gets_no_guessed_address(monkeypatch):
    on_github(monkeypatch, "some/book", "https://git.example.org")
    repository = publishing.find_repository({})
    assert "(https://git.example.org/some/book/issues)" in publishing.reply(repository)
    assert (publishing.site_address(repository), publishing.binder(repository)) == ("", "")


def test_a_setting_that_is_no_repository_is_refused():
    with pytest.raises(
        BuildError, match=r"must be https://github\.com/OWNER/NAME, not 'some/book'"
    ):
        publishing.find_repository({"repository": {"url": "some/book"}})


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize("is_published", [True, False])
def test_a_reader_can_identify_and_cite_the_copy(book, monkeypatch, is_published):
    shutil.copy(ROOT / "CITATION.cff", book)
    edit(book / "book/sums.md", "# Sums\n", f"# Sums\n\n{MARKERS}\n")
    if is_published:
        on_github(monkeypatch, "example/book")
        (book / ".gitignore").write_text("_build")
        monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
        monkeypatch.setenv("GIT_COMMITTER_DATE", "2031-02-03T12:00:00")
        who = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for words in (["init"], ["add", "."], [*who, "commit", "-m", "Begin"]):
            run("git", *words, cwd=book)
    assert main(["build"]) == 0
    page = (book / "_build/html/book/sums.html").read_text(encoding="utf-8")
    text = html.unescape(re.sub(r"<[^>]*>", "", page))
    for part in (
        f"Version\n{mc.__version__}",
        "Licence\nMIT",
        f"Python\n{sys.version.split()[0]}",
        "Coq\nnot run in this build",
        "Checking 1 chapter took",
        "author = {Wang, Jiamin and Liu, Jian and",
        "eprint = {2605.29527},",
        "@software{memory-consensus,\n  author = {{The memory-consensus developers}},",
    ):
        assert part in text
    if is_published:
        commit = run("git", "rev-parse", "HEAD", cwd=book)[:12]
        assert f"Commit\n{commit} of 2031-02-03\n" in text and "year = {2031}" in text
        assert "url = {https://github.com/example/book}" in text
        assert 'href="https://github.com/example/book/issues"' in page
    else:
        assert "Commit\nnot built from git" in text and "github.com" not in text


@pytest.mark.slow
def test_the_tests_that_read_the_configuration_pass_once_the_owner_sets_its_url(tmp_path):
    copy = copy_checkout(tmp_path)
    write_config(copy, "https://github.com/owner/name")
    chosen = "build_then_rerun or (identify_and_cite and False) or added_anywhere"
    command = [sys.executable, "-m", "pytest", "-q", "tests/builder", "-k", chosen]
    printed = run(*command, cwd=copy, env=os.environ | {"PYTHONPATH": str(copy / "lib")})
    assert " passed" in printed

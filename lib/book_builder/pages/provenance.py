"""What built this copy of the book, and how to cite it."""

import os
import platform
import subprocess
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from network_spectra.support.notes import counted

from ..contents import read_yaml
from ..evidence.findings import Findings
from .publishing import Repository

CITATION = "CITATION.cff"
_PACKAGES = "numpy scipy networkx sympy matplotlib papermill jupyter-book"


@dataclass(frozen=True)
class Commit:
    hash: str
    date: str  # As in 2026-12-24.
    is_modified: bool

    def in_words(self) -> str:
        changes = ", with uncommitted changes" if self.is_modified else ""
        return f"{self.hash} of {self.date}{changes}"


def provenance_inserts(
    root: Path, repository: Repository | None, found: Findings
) -> dict[str, str]:
    """The text for the markers `provenance` and `bibtex`, if the book has a citation file."""
    if not (root / CITATION).exists():
        return {}
    citation, commit = read_yaml(root / CITATION), _commit_of(root)
    rows = {
        "Source": f"<{repository.url}>" if repository else "a copy that names no repository",
        "Version": citation["version"],
        "Commit": commit.in_words() if commit else "not built from git",
        "Licence": citation["license"],
        "Platform": f"{platform.system()} on {platform.machine()}",
        "Python": platform.python_version(),
        "Packages": ", ".join(f"{name} {version(name)}" for name in _PACKAGES.split()),
        "Coq": found.checked.coq_version if found.checked else "not run in this build",
        "Cost of a rebuild": _cost(found),
    }
    table = "".join(f"| {name} | {value} |\n" for name, value in rows.items())
    paper, book = _paper_entry(citation), _book_entry(citation, repository, commit)
    return {
        "provenance": f"| About | This copy |\n|---|---|\n{table}",
        "bibtex": f"```text\n{paper}\n\n{book}\n```",
    }


def _cost(found: Findings) -> str:
    work = counted(len(found.notebooks), "chapter") + (" and the proofs" if found.checked else "")
    machine = counted(os.cpu_count() or 1, "processor core")
    return (
        f"Checking {work} took {found.seconds:.0f} s on {machine}, and rendering the pages comes "
        "after that. Nothing is downloaded but the packages"
    )


def _paper_entry(citation: dict[str, Any]) -> str:
    paper = citation["preferred-citation"]
    authors = (f"{each['family-names']}, {each['given-names']}" for each in paper["authors"])
    fields = {
        "author": " and ".join(authors),
        "title": f"{{{paper['title']}}}",  # Braces keep its capitals.
        "year": paper["year"],
        "eprint": paper["identifiers"][0]["value"].removeprefix("arXiv:"),
        "archivePrefix": "arXiv",
        "url": paper["url"],
    }
    key = f"{paper['authors'][0]['family-names'].lower()}{paper['year']}"
    return _bibtex_entry("misc", key, fields)


def _book_entry(
    citation: dict[str, Any], repository: Repository | None, commit: Commit | None
) -> str:
    fields = {
        # Braces keep a group's name from being read as a person's.
        "author": " and ".join(f"{{{each['name']}}}" for each in citation["authors"]),
        "title": citation["title"],
        "version": citation["version"],
    }
    if commit:
        fields |= {"year": commit.date[:4], "note": f"Commit {commit.in_words()}"}
    if repository:
        fields["url"] = repository.url
    return _bibtex_entry("software", citation["title"], fields)


def _bibtex_entry(kind: str, key: str, fields: dict[str, Any]) -> str:
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{kind}{{{key},\n{lines}}}"


def _commit_of(root: Path) -> Commit | None:
    def git(*words: str) -> str:
        return subprocess.check_output(
            ["git", *words], cwd=root, stderr=subprocess.DEVNULL, encoding="utf-8", errors="replace"
        )

    # A copy without history may sit inside somebody else's checkout.
    if not (root / ".git").exists():
        return None
    try:
        full_hash, date = git("log", "-1", "--no-show-signature", "--format=%H %cs").split()
        return Commit(full_hash[:12], date, is_modified=bool(git("status", "--porcelain")))
    except (OSError, subprocess.CalledProcessError):
        return None

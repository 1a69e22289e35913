"""Where the book is published, and what built it."""

import platform
import re
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ..errors import BuildError

_GITHUB = re.compile(r"https://github\.com/([\w-]+)/([\w.-]+?)(?:\.git)?/?")
_PACKAGES = "memory-consensus numpy scipy networkx sympy matplotlib papermill jupyter-book"
REPLY_WITHOUT_ADDRESS = "Please write to whoever published this book, and name the claim."


def apply_repository(config: dict[str, Any]) -> str:
    """Switch on the links that `repository.url` allows; return the site's address, if any."""
    if not (repository := _repository(config)):
        return ""
    owner, name = repository
    config["repository"]["url"] = f"https://github.com/{owner}/{name}"
    config["html"].update(use_repository_button=True, use_issues_button=True)
    host = f"{owner.lower()}.github.io"
    return f"https://{host}" if name.lower() == host else f"https://{host}/{name}"


def publishing_inserts(root: Path, config: dict[str, Any]) -> dict[str, str]:
    """The text for each `<!-- insert: name -->` that depends on where the book is published."""
    return {"provenance": provenance(root), "binder": binder(config), "reply": reply(config)}


def reply(config: dict[str, Any]) -> str:
    """A sentence that tells the paper's authors where to answer."""
    if not (repository := _repository(config)):
        return REPLY_WITHOUT_ADDRESS
    owner, name = repository
    return f"Please [open an issue](https://github.com/{owner}/{name}/issues) and name the claim."


def binder(config: dict[str, Any]) -> str:
    """A sentence with the Binder link, or nothing."""
    if not (repository := _repository(config)):
        return ""
    owner, name = repository
    address = f"https://mybinder.org/v2/gh/{owner}/{name}/HEAD?urlpath=lab/tree/book/index.md"
    return f"To install nothing, [open the chapters on Binder]({address})."


def provenance(root: Path) -> str:
    """A Markdown table of the commit and the versions in use."""
    rows = [("Commit", _commit(root)), ("Python", platform.python_version())]
    rows += [(name, version(name)) for name in _PACKAGES.split()]
    return "| Built with | Version |\n|---|---|\n" + "".join(f"| {a} | {b} |\n" for a, b in rows)


def _repository(config: dict[str, Any]) -> tuple[str, str] | None:
    url = config.get("repository", {}).get("url")
    if not url:
        return None
    if not (match := _GITHUB.fullmatch(url)):
        raise BuildError(f"repository.url must be https://github.com/OWNER/NAME, not {url!r}")
    return match[1], match[2]


def _commit(root: Path) -> str:
    def git(*words: str) -> str:
        return subprocess.run(
            ["git", *words], cwd=root, capture_output=True, text=True, check=True
        ).stdout.strip()

    try:
        # A copy without history may sit inside somebody else's checkout.
        if (root / ".git").exists():
            changed = ", with uncommitted changes" if git("status", "--porcelain") else ""
            return f"`{git('rev-parse', '--short=12', 'HEAD')}`{changed}"
    except (OSError, subprocess.CalledProcessError):
        pass
    return "unknown (not built from a git checkout)"

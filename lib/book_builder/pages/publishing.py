"""Where the book is published, and the links that depend on it."""

import os
import re
from dataclasses import dataclass
from typing import Any

from ..errors import BuildError

GITHUB = "https://github.com"
_ON_GITHUB = re.compile(rf"{re.escape(GITHUB)}/([\w-]+)/([\w.-]+?)(?:\.git)?/?")
REPLY_WITHOUT_ADDRESS = "Please write to whoever published this book, and name the claim."


@dataclass(frozen=True)
class Repository:
    server: str
    owner: str
    name: str

    @property
    def url(self) -> str:
        return f"{self.server}/{self.owner}/{self.name}"


def find_repository(config: dict[str, Any]) -> Repository | None:
    """The one that `repository.url` names, or else the one whose workflow is running."""
    if url := (config.get("repository") or {}).get("url"):
        if not (match := _ON_GITHUB.fullmatch(str(url))):
            raise BuildError(f"repository.url must be {GITHUB}/OWNER/NAME, not {url!r}")
        return Repository(GITHUB, match[1], match[2])
    server = os.environ.get("GITHUB_SERVER_URL", "").rstrip("/")
    owner, _, name = os.environ.get("GITHUB_REPOSITORY", "").partition("/")
    return Repository(server, owner, name) if server and name else None


def site_address(repository: Repository | None) -> str:
    """Where GitHub Pages serves the book. It is empty for none, or for a company's own server."""
    if not repository or repository.server != GITHUB:
        return ""
    host = f"{repository.owner.lower()}.github.io"
    is_owners_own_site = repository.name.lower() == host
    return f"https://{host}" if is_owners_own_site else f"https://{host}/{repository.name}"


def add_buttons(config: dict[str, Any], repository: Repository | None) -> None:
    """Have the theme link each page to the repository and its issues."""
    if repository and repository.server == GITHUB:
        config["repository"] = {"url": repository.url}
        config["html"].update(use_repository_button=True, use_issues_button=True)


def reply(repository: Repository | None) -> str:
    """A sentence that tells the paper's authors where to answer."""
    if not repository:
        return REPLY_WITHOUT_ADDRESS
    return f"Please [open an issue]({repository.url}/issues) and name the claim."


def binder(repository: Repository | None) -> str:
    """A sentence with the Binder link, or nothing."""
    if not repository or repository.server != GITHUB:
        return ""
    source = f"gh/{repository.owner}/{repository.name}/HEAD"
    address = f"https://mybinder.org/v2/{source}?urlpath=lab/tree/book/index.md"
    return f"To install nothing, [open the chapters on Binder]({address})."

"""Addresses within the site, and the links that lead from one page to another."""

import posixpath
import re
from collections.abc import Collection

LAB_FOLDER = "lite"
PAGE_LINK = re.compile(r"\[([^\[\]]*)\]\(([\w./-]+)\.md(#[\w-]+)?\)")


def relative(address: str, page: str) -> str:
    """An address from the top of the site, as `page` must write it."""
    return posixpath.relpath(address, posixpath.dirname(page))


def address_in_lab(page: str) -> str:
    return f"{LAB_FOLDER}/lab/index.html?path={posixpath.basename(page)}.ipynb"


def link_to_notebooks(markdown: str, page: str, chapters: Collection[str]) -> str:
    """Chapters are written as `.md` and staged as `.ipynb`."""

    def relink(match: re.Match[str]) -> str:
        suffix = "ipynb" if linked_page(match, page) in chapters else "md"
        return f"[{match[1]}]({match[2]}.{suffix}{match[3] or ''})"

    return PAGE_LINK.sub(relink, markdown)


def linked_page(link: re.Match[str], page: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), link[2]))

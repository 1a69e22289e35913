"""A chapter as a notebook that stands alone: to download, or to run in the browser."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nbformat import NotebookNode

from ..evidence.ledger import Entry
from ..pages import markers
from ..pages.links import PAGE_LINK, linked_page
from ..pages.staging import without_run_details
from .framing import frame
from .lab import wheel_address

REFERENCES = "book/references"
# Each is a whole sentence, so it can be left out.
_EXPLORER_LINK = re.compile(r'<a href="[./\w]*/(explorer\.html#[^"]*)">([^<]*)</a>')
_VERDICT = re.compile(r"<!-- verdict: \S+ -->")


@dataclass
class Downloads:
    """`sources` has every page's Markdown, and `site_url` is empty for an unpublished book."""

    sources: Mapping[str, str]
    entries: Sequence[Entry]
    site_url: str

    def standing_alone(self, executed: NotebookNode, page: str, note: str = "") -> NotebookNode:
        """It has no outputs, so whatever its reader sees pass has run for them."""
        notebook = without_run_details(executed)
        for cell in notebook.cells:
            # Code too, since captions and computed prose hold links.
            cell.source = self._relinked(self._without_markers(cell.source), page)
            if cell.cell_type == "code":
                cell.outputs, cell.execution_count = [], None
        return frame(notebook, page, self.site_url, note)

    def with_how_to_install(self, executed: NotebookNode, page: str) -> NotebookNode:
        if self.site_url:
            wheel = f"{self.site_url}/{wheel_address()}"
            how = f'run `%pip install "memory-consensus[chapters] @ {wheel}"` in a cell'
        else:
            how = 'run `pip install ".[chapters]"` in a clone of memory-consensus'
        return self.standing_alone(executed, page, f"To install what it needs, {how}.")

    def _without_markers(self, text: str) -> str:
        """A verdict is worded so that nobody takes it for the outcome of their own run."""

        def published(marker: re.Match[str]) -> str:
            verdict = markers.as_text(marker[0], self.entries).strip("*[]")
            return f"*(in the published book: {verdict})*"

        return markers.as_text(_VERDICT.sub(published, text), self.entries)

    def _relinked(self, text: str, page: str) -> str:
        """A link leads to the published site. Without one it says where to look, in words."""

        def relink(link: re.Match[str]) -> str:
            words, target, fragment = link[1], linked_page(link, page), link[3] or ""
            if self.site_url:
                return f"[{words}]({self.site_url}/{target}.html{fragment})"
            if target == REFERENCES and fragment:
                return f"[{words}]({self._cited_address(fragment)})"
            (title,) = re.findall(r"(?m)^# ([^:\n]*)", self.sources[target])[:1]
            is_named = title.casefold() in " ".join(words.casefold().split())
            return words if is_named else f"{words} (see the book's “{title}”)"

        def to_explorer(link: re.Match[str]) -> str:
            address = f"{self.site_url}/book/practice/{link[1]}"
            return f"[{link[2]}]({address})" if self.site_url else ""

        return _EXPLORER_LINK.sub(to_explorer, PAGE_LINK.sub(relink, text))

    def _cited_address(self, fragment: str) -> str:
        for entry in self.sources[REFERENCES].split("\n## ")[1:]:
            if "-".join(re.findall(r"\w+", entry.partition("\n")[0].lower())) == fragment[1:]:
                return str(re.findall(r"\((https://\S+)\)", entry)[0])
        raise KeyError(fragment)  # Sphinx has already refused such a link.

"""Fill the comments that a page leaves for the build, such as `<!-- verdict: lemma-1 -->`."""

import re
from collections.abc import Mapping, Sequence

from memory_consensus.support.records import AMENDED

from ..errors import BuildError
from ..evidence.ledger import Entry
from . import formal_display
from .publishing import REPLY_WITHOUT_ADDRESS
from .verdicts import badge, ledger_tables, tally, verdict_in_words

_VERDICT = re.compile(r"<!-- verdict: (\S+) -->")
_INSERT = re.compile(r"<!-- insert: (\S+) -->")
# A mistyped marker would be an ordinary comment, and vanish, so a page may have no others.
_COMMENT = re.compile(r"(?s)<!--.*?(?:-->|\Z)")
_STATEMENT = re.compile(r'(?ms)^<div class="statement">$.*?^</div>$')
ERRATA = "book/errata"


def fill(markdown: str, page: str, entries: Sequence[Entry], inserts: Mapping[str, str]) -> str:
    for comment in _COMMENT.findall(markdown):
        if not (_VERDICT.fullmatch(comment) or _INSERT.fullmatch(comment)):
            forms = "<!-- verdict: id --> or <!-- insert: name -->"
            raise BuildError(f"{page}.md: a comment must be exactly {forms}, not {comment[:80]}")
    by_id = {entry.id: entry for entry in entries}
    texts = {"tally": tally(entries), "coq-summary": formal_display.summary(entries), **inserts}

    def with_formal_fold(statement: re.Match[str]) -> str:
        stated = [by_id[name] for name in _VERDICT.findall(statement[0])]
        own = [entry for entry in stated if entry.coq and entry.chapter == page]
        return f"{statement[0]}\n\n{formal_display.fold(own, page)}" if own else statement[0]

    try:
        markdown = _STATEMENT.sub(with_formal_fold, markdown)
        markdown = _INSERT.sub(
            lambda match: ledger_tables(entries, page) if match[1] == "ledger" else texts[match[1]],
            markdown,
        )
        return _VERDICT.sub(lambda match: badge(by_id[match[1]], page), markdown)
    except KeyError as error:
        raise BuildError(f"{page}.md: a marker names {error}, which is unknown") from None


def as_text(markdown: str, entries: Sequence[Entry]) -> str:
    """The same for a notebook on its own, which has no style sheet and no script."""
    by_id = {entry.id: entry for entry in entries}
    texts = {
        "tally": tally(entries),
        "coq-summary": formal_display.summary(entries),
        "dial": "*The book's own page has a slider here.*",
        "reply": REPLY_WITHOUT_ADDRESS,
    }
    markdown = _INSERT.sub(lambda match: texts.get(match[1], ""), markdown)
    return _VERDICT.sub(lambda match: f"*[{verdict_in_words(by_id[match[1]])}]*", markdown)


def require_shown(entries: Sequence[Entry], sources: Mapping[str, str]) -> None:
    """Each verdict stands in its chapter and, if it amends the paper, in the errata."""
    faults = [
        f"{page}.md: add <!-- verdict: {entry.id} --> beside the statement"
        for entry in entries
        for page in ([entry.chapter, ERRATA] if entry.verdict in AMENDED else [entry.chapter])
        if entry.id not in _VERDICT.findall(sources.get(page, ""))
    ]
    # The fold with a formal statement follows the box, and the claim's marks lead there.
    faults += [
        f'{entry.chapter}.md: put the verdict of {entry.id} in one <div class="statement">'
        for entry in entries
        if entry.coq and _boxed_verdicts(sources.get(entry.chapter, "")).count(entry.id) != 1
    ]
    if faults:
        raise BuildError("\n".join(faults))


def _boxed_verdicts(markdown: str) -> list[str]:
    return _VERDICT.findall("".join(_STATEMENT.findall(markdown)))

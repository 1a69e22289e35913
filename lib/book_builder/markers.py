"""Fill the comments that a page leaves for the build, such as `<!-- verdict: lemma-1 -->`."""

import posixpath
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape

from memory_consensus.support.records import AMENDED, Record

from . import formal_display
from .errors import BuildError
from .ledger import BEYOND, Entry
from .publishing import REPLY_WITHOUT_ADDRESS

_VERDICT = re.compile(r"<!-- verdict: (\S+) -->")
_INSERT = re.compile(r"<!-- insert: (\S+) -->")
_STATEMENT = re.compile(r'(?ms)^<div class="statement">$.*?^</div>$')
ERRATA = "book/errata"


def fill(markdown: str, page: str, entries: Sequence[Entry], inserts: Mapping[str, str]) -> str:
    by_id = {entry.id: entry for entry in entries}
    texts = {"tally": _tally(entries), "coq-summary": formal_display.summary(entries), **inserts}

    def with_formal_fold(statement: re.Match[str]) -> str:
        stated = [by_id[name] for name in _VERDICT.findall(statement[0])]
        own = [entry for entry in stated if entry.coq and entry.chapter == page]
        return f"{statement[0]}\n\n{formal_display.fold(own, page)}" if own else statement[0]

    try:
        markdown = _STATEMENT.sub(with_formal_fold, markdown)
        markdown = _INSERT.sub(
            lambda match: _ledger(entries, page) if match[1] == "ledger" else texts[match[1]],
            markdown,
        )
        return _VERDICT.sub(lambda match: _badge(by_id[match[1]], page), markdown)
    except KeyError as error:
        raise BuildError(f"{page}.md: a marker names {error}, which is unknown") from None


def as_text(markdown: str, entries: Sequence[Entry]) -> str:
    """The same for a notebook on its own, which has no style sheet and no script."""
    by_id = {entry.id: entry for entry in entries}
    texts = {
        "tally": _tally(entries),
        "coq-summary": formal_display.summary(entries),
        "dial": "*The book's own page has a slider here.*",
        "reply": REPLY_WITHOUT_ADDRESS,
    }
    markdown = _INSERT.sub(lambda match: texts.get(match[1], ""), markdown)
    return _VERDICT.sub(lambda match: f"*[{_in_words(by_id[match[1]])}]*", markdown)


def require_shown(entries: Sequence[Entry], sources: Mapping[str, str]) -> None:
    """Each verdict stands in its chapter and, if it amends the paper, in the errata."""
    faults = [
        f"{page}.md: add <!-- verdict: {entry.id} --> beside the statement"
        for entry in entries
        for page in [entry.chapter, *[ERRATA] * (entry.verdict in AMENDED)]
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


def _href(entry: Entry, page: str) -> str:
    return posixpath.relpath(entry.link, posixpath.dirname(page))


def _verdict(entry: Entry) -> str:
    return "true by definition" if entry.by_definition else f"{entry.verdict} · {entry.evidence}"


def _in_words(entry: Entry) -> str:
    is_checked = entry.coq and entry.coq.is_checked
    return f"{_verdict(entry)}; {formal_display.words(entry)}" if is_checked else _verdict(entry)


def _badge(entry: Entry, page: str) -> str:
    kind = "definition" if entry.by_definition else entry.verdict
    return (
        f'<a class="verdict {kind}" href="{_href(entry, page)}" '
        f'title="Go to the check of {entry.id}">{_verdict(entry)}</a>'
        f"{formal_display.mark(entry, page)}"
    )


def _tally(entries: Sequence[Entry]) -> str:
    beyond = [entry for entry in entries if entry.place == BEYOND]
    tested = [entry for entry in entries if entry not in beyond and not entry.by_definition]
    counts = Counter(entry.verdict for entry in tested)
    proved = sum(entry.verdict == "holds" and entry.evidence == "proved" for entry in tested)
    return (
        f"Of the paper's {len(tested)} claims tested here, {counts['holds']} hold as stated, "
        f"and {proved} of those have a proof in Python, checked by computer algebra. "
        f"Of the other claims, {counts['conditional']} can be kept with a further condition, and "
        f"{counts['corrected']} must be corrected. "
        f"The book also has {len(beyond)} statements that are not in the paper. "
        f"{formal_display.summary(entries)}"
    ).strip()


def _ledger(entries: Sequence[Entry], page: str) -> str:
    sections = sorted({entry.section for entry in entries}, key=_section_order)
    return "\n\n".join(
        f"## {section}\n\n{_table([e for e in entries if e.section == section], page)}"
        for section in sections
    )


def _section_order(section: str) -> tuple[bool, str]:
    """Roman numerals up to VIII sort as words do."""
    return section == BEYOND, section.partition(",")[0]


def _table(entries: Sequence[Entry], page: str) -> str:
    rows = []
    for entry in entries:
        error = "n/a" if entry.worst_error is None else f"{entry.worst_error:.1e}"
        checks = formal_display.what_was_checked(entry) + "".join(
            f"<li>{escape(check['what'])} ({check['evidence']}"
            f"{'' if check['verdict'] else ' step'}).{escape(Record(**check).joints())}</li>"
            for check in entry.checks
        )
        rows.append(
            f"<tr><td><code>{entry.id}</code> <small>{escape(entry.place)}</small><br>"
            f"{escape(entry.labelled_statement)}"
            f"<details><summary>What was checked</summary><ul>{checks}</ul></details></td>"
            f"<td>{_badge(entry, page)}</td>"
            f'<td data-label="Cases">{entry.cases:,}</td>'
            f'<td data-label="Worst error">{"0" if entry.worst_error == 0 else error}</td></tr>'
        )
    titles = ("Claim", "Verdict and evidence", "Cases", "Worst error")
    header = "".join(f"<th>{title}</th>" for title in titles)
    return (
        f'<table class="table ledger"><thead><tr>{header}</tr></thead>'
        f"<tbody>{''.join(rows)}</tbody></table>"
    )

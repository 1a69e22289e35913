"""Show the verdicts: a claim's badge, the tally of all of them, and the ledger's tables."""

from collections import Counter
from collections.abc import Sequence
from html import escape

from memory_consensus.support.records import Record

from ..evidence.ledger import BEYOND, Entry
from . import formal_display
from .links import relative


def _verdict(entry: Entry) -> str:
    return "true by definition" if entry.by_definition else f"{entry.verdict} · {entry.evidence}"


def verdict_in_words(entry: Entry) -> str:
    is_checked = entry.coq and entry.coq.is_checked
    return f"{_verdict(entry)}; {formal_display.words(entry)}" if is_checked else _verdict(entry)


def badge(entry: Entry, page: str) -> str:
    kind = "definition" if entry.by_definition else entry.verdict
    return (
        f'<a class="verdict {kind}" href="{relative(entry.link, page)}" '
        f'title="Go to the check of {entry.id}">{_verdict(entry)}</a>'
        f"{formal_display.mark(entry, page)}"
    )


def tally(entries: Sequence[Entry]) -> str:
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


def ledger_tables(entries: Sequence[Entry], page: str) -> str:
    sections = sorted({entry.section for entry in entries}, key=_section_order)
    return "\n\n".join(
        f"## {section}\n\n{_section_table([e for e in entries if e.section == section], page)}"
        for section in sections
    )


def _section_order(section: str) -> tuple[bool, str]:
    """Roman numerals up to VIII sort as words do."""
    return section == BEYOND, section.partition(",")[0]


def _section_table(entries: Sequence[Entry], page: str) -> str:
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
            f"<td>{badge(entry, page)}</td>"
            f'<td data-label="Cases">{entry.cases:,}</td>'
            f'<td data-label="Worst error">{"0" if entry.worst_error == 0 else error}</td></tr>'
        )
    titles = ("Claim", "Verdict and evidence", "Cases", "Worst error")
    header = "".join(f"<th>{title}</th>" for title in titles)
    return (
        f'<table class="table ledger"><thead><tr>{header}</tr></thead>'
        f"<tbody>{''.join(rows)}</tbody></table>"
    )

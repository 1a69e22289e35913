"""Show the Coq proofs: a mark and a fold for a claim, and the pieces of the page about them."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from memory_consensus.support.records import AMENDED

from ..evidence import coq_sources, formal
from ..evidence.coq_sources import FOLDER, Declaration
from ..evidence.formal import Checked
from ..evidence.ledger import BEYOND, Entry
from .links import relative

PAGE = "book/formal-proofs"
NOT_CHECKED = "This build did not check the formal proofs, because it was made without Coq."
_QUOTED = re.compile(r"<!-- insert: coq:(\S+) -->")


def words(entry: Entry) -> str:
    """What the claim's mark says, or nothing if it has none."""
    if not entry.coq:
        return ""
    if not entry.coq.is_checked:
        return "Coq not run in this build"
    subject = "correction " if entry.verdict in AMENDED else ""
    extent = "partly " if entry.coq.in_part else ""
    return f"{subject}{extent}checked by Coq"


def mark(entry: Entry, page: str) -> str:
    """A badge that leads to the formal statement, to follow the claim's verdict."""
    if not entry.coq:
        return ""
    chapter = relative(f"{entry.chapter}.html", page)
    kind = "checked" if entry.coq.is_checked else "unchecked"
    return (
        f' <a class="coq-mark {kind}" href="{chapter}#{_formal_anchor(entry)}" '
        f'title="Show the formal statement of {entry.id}">{words(entry)}</a>'
    )


def fold(entries: Sequence[Entry], page: str) -> str:
    """Markdown for one fold with the formal statements of these claims."""
    proofs = [(entry, entry.coq) for entry in entries if entry.coq]
    parts = [
        f'<div id="{_formal_anchor(entry)}">\n\n'
        + (f"<p>{escape(proof.note)}</p>\n\n" if proof.note else "")
        + f"{_listing(proof.statements)}\n\n</div>"
        for entry, proof in proofs
    ]
    is_checked = all(proof.is_checked for _, proof in proofs)
    status = "Coq checked the proof of each statement here." if is_checked else NOT_CHECKED
    plural = "s" if sum(len(proof.statements) for _, proof in proofs) > 1 else ""
    about = relative(f"{PAGE}.html", page)
    opening = (
        f'<details class="aside formal"><summary>The formal statement{plural}, in Coq</summary>\n'
        f'<p>{status} The page on <a href="{about}">the formal proofs</a> explains '
        "the notation and the definitions.</p>"
    )
    return "\n\n".join([opening, *parts, "</details>"])


def what_was_checked(entry: Entry) -> str:
    """An item for the ledger's list of the claim's checks."""
    if not entry.coq:
        return ""
    names = " and ".join(statement.name for statement in entry.coq.statements)
    lead = "Coq checked" if entry.coq.is_checked else "This build did not check"
    return f"<li>{lead} the formal proof of {names}. {escape(entry.coq.note)}</li>"


def summary(entries: Sequence[Entry]) -> str:
    """A sentence on what Coq did in this build, or nothing if no claim has a formal proof."""
    proofs = [entry.coq for entry in entries if entry.coq]
    if not all(proof.is_checked for proof in proofs):
        return NOT_CHECKED
    whole = [entry for entry in entries if entry.formal]
    ours = sum(entry.place == BEYOND for entry in whole)
    partial = len(proofs) - len(whole)
    counts = f"{len(whole) - ours} of the paper's claims and {ours} of the book's own statements."
    in_part = f" It checked {partial} more of the claims in part." if partial else ""
    return f"In this build, Coq checked formal proofs of {counts}{in_part}" if proofs else ""


def formal_inserts(
    root: Path, source: str, entries: Sequence[Entry], checked: Checked | None
) -> dict[str, str]:
    """The text for the markers of the page on the formal proofs, whose Markdown is `source`."""
    folder = root / FOLDER
    if not folder.exists():
        return {}
    definitions = coq_sources.read_definitions(folder)
    statements = coq_sources.read_statements(folder)
    quoted = set(_QUOTED.findall(source))
    quoted |= {each.name for entry in entries if entry.coq for each in entry.coq.statements}
    return {
        **{f"coq:{name}": _listing([each]) for name, each in (definitions | statements).items()},
        "coq-other-definitions": _listing(x for x in definitions.values() if x.name not in quoted),
        "coq-other-statements": _listing(x for x in statements.values() if x.name not in quoted),
        "coq-claims": _claims_table(entries),
        "coq-files": _file_links(folder),
        "coq-axioms": _axioms(checked),
    }


def copy_sources(root: Path, site: Path) -> None:
    if (root / FOLDER).exists():
        formal.copy_project(root / FOLDER, site / FOLDER)


def _file_links(folder: Path) -> str:
    """A list with one item for each subfolder, which links to its files."""
    links: dict[Path, list[str]] = {}
    for path in coq_sources.modules_in(folder).values():
        link = f'<a href="{folder.name}/{path.as_posix()}">{path.name}</a>'
        links.setdefault(path.parent, []).append(link)
    return "\n".join(f"- `{part.as_posix()}/`: {', '.join(each)}" for part, each in links.items())


def _axioms(checked: Checked | None) -> str:
    names = sorted(checked.axioms if checked else formal.STANDARD_AXIOMS)
    listed = ", ".join(f"`{name.rpartition('.')[2]}`" for name in names)
    if checked:
        return f"In this build, Coq {checked.coq_version} found that the statements use {listed}."
    return f"A build with Coq allows only {listed}."


def _claims_table(entries: Sequence[Entry]) -> str:
    rows = "".join(
        f"<tr><td><small>{escape(entry.place)}</small><br>{escape(entry.labelled_statement)}</td>"
        f"<td><code>{entry.coq.statements[0].name}</code>{mark(entry, PAGE)}</td></tr>"
        for entry in entries
        if entry.coq
    )
    header = "<tr><th>Claim</th><th>Theorem in Coq</th></tr>"
    return f'<table class="table ledger"><thead>{header}</thead><tbody>{rows}</tbody></table>'


def _listing(declarations: Iterable[Declaration]) -> str:
    texts = (f"(* {each.comment} *)\n{each.source}" for each in declarations)
    return '<div class="coq-source">\n\n```text\n' + "\n\n".join(texts) + "\n```\n\n</div>"


def _formal_anchor(entry: Entry) -> str:
    return f"formal-{entry.id.replace('.', '-')}"

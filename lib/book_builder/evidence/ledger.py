"""Match the records that the chapters left against the list of claims."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from memory_consensus.support.records import AMENDED, EVIDENCE, RECORD_KEY, Record

from ..contents import read_yaml
from ..errors import BuildError
from .formal_claims import FormalProof

BEYOND = "Not in the paper"
_REQUIRED, _OPTIONAL = ("id", "place", "statement"), ("section", "by_definition", "coq")


@dataclass(frozen=True)
class Entry:
    """A settled claim. Its evidence, cases and error are those of its settling checks."""

    id: str
    statement: str
    place: str
    chapter: str
    verdict: str
    evidence: str
    cases: int
    worst_error: float | None
    link: str
    checks: list[dict[str, Any]]
    section: str  # The heading under which the ledger lists it.
    # Such a claim could not have been false, so it confirms nothing.
    by_definition: bool = False
    coq: FormalProof | None = None

    @property
    def formal(self) -> str | None:
        """The name of the Coq theorem that covers the whole claim, if this build checked it."""
        if self.coq and self.coq.is_checked and not self.coq.in_part:
            return self.coq.statements[0].name
        return None

    @property
    def labelled_statement(self) -> str:
        """So that a false statement is not taken for its correction."""
        return f"As printed: {self.statement}" if self.verdict in AMENDED else self.statement

    def for_json(self) -> dict[str, Any]:
        fields = {name: value for name, value in asdict(self).items() if name != "coq"}
        return fields | {"formal": self.formal}


def records_in(cell: NotebookNode) -> Iterator[Record]:
    for output in cell.get("outputs", []):
        if fields := output.get("metadata", {}).get(RECORD_KEY):
            yield Record(**fields)


def check_anchor(claim_id: str) -> str:
    return f"check-{claim_id.replace('.', '-')}"


def equation_check_anchor(number: int) -> str:
    return f"check-eq-{number}"


def listed_claims(root: Path, order: Sequence[str]) -> list[dict[str, Any]]:
    """Read each part's `claims.yml`, whose keys are its chapters, in the book's order."""
    listed = []
    for path in sorted((root / "book").rglob("claims.yml")):
        part = path.parent.relative_to(root).as_posix()
        by_chapter = read_yaml(path) or {}
        _require_fields(by_chapter, f"{part}/{path.name}")
        for chapter, claims in by_chapter.items():
            listed += [{**fields, "chapter": f"{part}/{chapter}"} for fields in claims]
    position = {page: index for index, page in enumerate(order)}
    return sorted(listed, key=lambda fields: position.get(fields["chapter"], len(order)))


def _require_fields(by_chapter: Any, file: str) -> None:
    groups = list(by_chapter.values()) if isinstance(by_chapter, dict) else None
    if groups is None or not all(isinstance(claims, list) for claims in groups):
        raise BuildError(f"{file}: give each chapter's name, and under it a list of claims")
    for fields in (fields for claims in groups for fields in claims):
        given = set(fields) if isinstance(fields, dict) else set()
        if not set(_REQUIRED) <= given <= {*_REQUIRED, *_OPTIONAL}:
            raise BuildError(
                f"{file}: a claim has the fields {', '.join(_REQUIRED)}, and may have "
                f"{', '.join(_OPTIONAL)}; this one does not fit: {fields}"
            )


def unlisted_claims(
    listed: Sequence[dict[str, Any]], notebooks: Mapping[str, NotebookNode]
) -> list[str]:
    """A fault for each claim or lemma that a check names and no `claims.yml` has."""
    ids = {fields["id"] for fields in listed}
    faults = []
    for page, record in _records_by_page(notebooks):
        if record.id not in ids:
            faults.append(f"{page}.md: claim {record.id} is not in any claims.yml")
        faults += [
            f"{page}.md: the proof of {record.id} goes via {lemma}, which is not in any claims.yml"
            for lemma in record.lemmas
            if lemma not in ids
        ]
    return list(dict.fromkeys(faults))


def _records_by_page(notebooks: Mapping[str, NotebookNode]) -> list[tuple[str, Record]]:
    return [
        (page, record)
        for page, notebook in notebooks.items()
        for cell in notebook.cells
        for record in records_in(cell)
    ]


def settle_claims(
    listed: Sequence[dict[str, Any]],
    notebooks: Mapping[str, NotebookNode],
    proofs: Mapping[str, FormalProof] | None = None,
) -> list[Entry]:
    """`notebooks` are in the book's order. A proof may stand apart from its claim's chapter."""
    found = _records_by_page(notebooks)
    ids = [fields["id"] for fields in listed]
    faults = [f"claim {name} is listed twice" for name in set(ids) if ids.count(name) > 1]
    faults += unlisted_claims(listed, notebooks)
    proved_in = {
        record.id: page for page, record in found if record.verdict and record.evidence == "proved"
    }
    entries = []
    for fields in listed:
        name, chapter = fields["id"], fields["chapter"]
        home = proved_in.get(name, chapter)
        own = [
            (page, record)
            for page, record in found
            if record.id == name and page in (chapter, home)
        ]
        verdicts = {record.verdict for _, record in found if record.id == name and record.verdict}
        if not any(record.verdict for page, record in own if page == chapter):
            faults.append(f"{chapter}.md: claim {name} has no record")
        elif len(verdicts) > 1:
            faults.append(f"{chapter}.md: claim {name} is both {' and '.join(sorted(verdicts))}")
        else:
            with_proof = fields | {"coq": (proofs or {}).get(name)}
            entries.append(_entry(with_proof, verdicts.pop(), [record for _, record in own], home))
    if faults := faults or _unsound_proofs([record for _, record in found]):
        raise BuildError("\n".join(faults))
    settled_in = {fields["id"]: fields["chapter"] for fields in listed} | proved_in
    if faults := _borrowed_from_later(found, settled_in, list(notebooks)):
        raise BuildError("\n".join(faults))
    return entries


def _borrowed_from_later(
    found: Sequence[tuple[str, Record]], settled_in: Mapping[str, str], order: list[str]
) -> list[str]:
    """A reader who goes from page to page has met all that a proof assumes."""
    return [
        f"{page}.md: the proof of {record.id} borrows {name} from a later page, {settled_in[name]}"
        for page, record in found
        for name in (*record.premises, *record.lemmas)
        if order.index(settled_in.get(name, page)) > order.index(page)
    ]


def _unsound_proofs(records: Sequence[Record]) -> list[str]:
    """A proof rests only on proved claims, goes via no conjecture, and never borrows itself."""
    premises: dict[str, set[str]] = {}
    borrowed: dict[str, set[str]] = {}
    for record in records:
        borrowed.setdefault(record.id, set()).update(record.premises, record.lemmas)
        if record.verdict and record.evidence == "proved":
            premises.setdefault(record.id, set()).update(record.premises)
    try:
        TopologicalSorter(borrowed).prepare()
    except CycleError as error:
        return [f"the proofs go in a circle: {', '.join(error.args[1])}"]
    conjectures = {record.id for record in records if record.verdict == "conjecture"}
    via_conjectures = [
        f"the proof of {record.id} goes via {lemma}, which is a conjecture"
        for record in records
        for lemma in record.lemmas
        if lemma in conjectures
    ]
    return via_conjectures + [
        f"the proof of {name} rests on {premise}, which is not proved"
        for name, assumed in premises.items()
        for premise in sorted(assumed - set(premises))
    ]


def _entry(fields: dict[str, Any], verdict: str, records: list[Record], home: str) -> Entry:
    """`home` is the page that has the claim's strongest check."""
    settling = [record for record in records if record.verdict]
    errors = [record.worst_error for record in settling if record.worst_error is not None]
    return Entry(
        **{"section": fields["place"], **fields},
        verdict=verdict,
        evidence=min((record.evidence for record in settling), key=EVIDENCE.index),
        cases=sum(record.cases for record in settling),
        worst_error=max(errors, default=None),
        link=f"{home}.html#{check_anchor(fields['id'])}",
        checks=[record._asdict() for record in records],
    )

"""Match all that the chapters and Coq showed against what the book says."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from nbformat import NotebookNode

from .equations import Equation, match_equations
from .formal import Checked
from .formal_claims import formal_proofs
from .ledger import Entry, listed_claims, settle_claims
from .outline import Item, read_outline


@dataclass(frozen=True)
class Findings:
    notebooks: Mapping[str, NotebookNode]  # Executed, and in the book's order.
    entries: list[Entry]
    outline: list[Item]
    equations: Mapping[int, Equation]
    checked: Checked | None  # None if this build did not check the formal proofs.
    seconds: float  # How long the chapters and the proofs took.


class Expected:
    """What the book says. It is read before any chapter runs, so that a slip is found at once."""

    def __init__(self, root: Path, sources: Mapping[str, str]) -> None:
        self.sources = sources
        self.claims = listed_claims(root, list(sources))
        self.proofs = formal_proofs(root, self.claims)
        self.outline = read_outline(root)

    def matched_to(
        self, notebooks: Mapping[str, NotebookNode], checked: Checked | None, seconds: float
    ) -> Findings:
        proofs = {
            name: replace(proof, is_checked=checked is not None)
            for name, proof in self.proofs.items()
        }
        entries = settle_claims(self.claims, notebooks, proofs)
        equations = match_equations(self.outline, self.sources, notebooks)
        return Findings(notebooks, entries, self.outline, equations, checked, seconds)

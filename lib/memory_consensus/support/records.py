"""What a chapter leaves for the build: a record of each passed check, and its figures."""

from collections.abc import Sequence
from typing import NamedTuple

# The build tells the chapters where to write through this environment variable.
FOLDER_VARIABLE = "MEMORY_CONSENSUS_FIGURES"
CAPTION_KEY = "memory_consensus_caption"
RECORD_KEY = "memory_consensus_check"
# Verdicts that change what the paper printed.
AMENDED = ("conditional", "corrected")
VERDICTS = ("holds", *AMENDED, "conjecture")
# Strongest first.
EVIDENCE = ("proved", "symbolic", "exact", "numeric", "simulation")


class Record(NamedTuple):
    id: str
    verdict: str | None  # None for a step of a proof.
    evidence: str
    what: str
    cases: int
    worst_error: float | None
    # For a proof: the textbook facts that join its steps, and the claims that it assumes.
    facts: Sequence[str] = ()
    premises: Sequence[str] = ()
    # Also the weaker claims that take it from one mode to a network, and what its symbols covered.
    lemmas: Sequence[str] = ()
    ranges: Sequence[str] = ()
    equations: Sequence[int] = ()  # The paper's numbers for the equations that it recomputes.

    def joints(self) -> str:
        """A proof's facts, premises, lemmas and ranges in words, to follow a sentence."""
        parts = (
            ("Ranged over", "; and over ", self.ranges),
            ("Rests on", ", ", self.premises),
            ("This check treats one mode, and reaches a whole network by", ", ", self.lemmas),
            ("Textbook facts:", "; ", self.facts),
        )
        return "".join(f" {lead} {mark.join(names)}." for lead, mark, names in parts if names)

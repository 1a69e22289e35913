"""Which Coq theorems state each claim, and whether this build had Coq check them."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import BuildError
from . import formal
from .coq_installation import CoqMissing, versions_in_words
from .coq_sources import FOLDER, Declaration, ProofError, read_statements
from .formal import Checked

WAY_ROUND = "To build without Coq, pass --no-proofs, as in: make book BUILD_FLAGS=--no-proofs"


@dataclass(frozen=True)
class FormalProof:
    """What a claim's `coq` in `claims.yml` names."""

    statements: Sequence[Declaration]  # The claim's theorem, then any that support it.
    note: str = ""  # How the theorem differs from the claim's own words.
    in_part: bool = False  # The theorem covers only some of the claim.
    is_checked: bool = False


def formal_proofs(root: Path, listed: Sequence[Mapping[str, Any]]) -> dict[str, FormalProof]:
    """The proofs by claim, not yet checked. An unknown theorem is refused even without Coq."""
    folder = root / FOLDER
    statements = read_statements(folder) if folder.exists() else {}
    return {
        fields["id"]: _formal_proof(fields["id"], fields["coq"], statements)
        for fields in listed
        if "coq" in fields
    }


def _formal_proof(
    claim_id: str, written: str | Mapping[str, Any], statements: Mapping[str, Declaration]
) -> FormalProof:
    given: Mapping[str, Any] = {"theorem": written} if isinstance(written, str) else written
    if "theorem" not in given or set(given) - {"theorem", "also", "note", "in_part"}:
        raise BuildError(f"claim {claim_id}: coq takes theorem, and perhaps also, note and in_part")
    if given.get("in_part") and not given.get("note"):
        raise BuildError(f"claim {claim_id}: say in a note which part Coq proves")
    names = [given["theorem"], *given.get("also", [])]
    if unknown := [name for name in names if name not in statements]:
        raise BuildError(f"claim {claim_id}: the Coq statements have no theorem {unknown[0]}")
    shown = [statements[name] for name in names]
    return FormalProof(shown, given.get("note", ""), given.get("in_part", False))


def check_if_possible(root: Path, jobs: int = 1) -> Checked | None:
    """None if the book has no proofs or the machine no working Coq. A rejected proof raises."""
    if not (root / FOLDER).exists():
        return None
    try:
        checked = formal.check(root / FOLDER, jobs)
    except CoqMissing as error:
        lead = "This build does not check the formal proofs."
        print(f"{lead} {error}\n{WAY_ROUND}", file=sys.stderr)
        return None
    except ProofError as error:
        raise BuildError(f"{error}\n{versions_in_words()}\n{WAY_ROUND}") from None
    print(f"Coq checked {len(checked.statements)} statements", file=sys.stderr)
    return checked

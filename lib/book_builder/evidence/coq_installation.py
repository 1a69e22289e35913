"""Which Coq this machine has, and whether it works. This needs only Python's standard library."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from ..errors import BuildError

TESTED_VERSIONS = ("8.16.1", "8.20.1")
HOW_TO_INSTALL = "on Debian or Ubuntu, run: sudo apt-get install coq libcoq-coquelicot"


class CoqMissing(BuildError):
    """No Coq on this machine can try the proofs; the message says why."""


def require_coq() -> None:
    """Raise CoqMissing unless the proofs can be checked on this machine."""
    if absent := [program for program in ("coqc", "coqchk") if not shutil.which(program)]:
        if _version_found():
            raise CoqMissing(f"The proofs need the program {absent[0]}. {versions_in_words()}")
        raise CoqMissing(f"The proofs need Coq; {HOW_TO_INSTALL}")
    if fault := _fault_in_compiling("From Coquelicot Require Rcomplements."):
        if basic_fault := _fault_in_compiling("Check 0."):
            raise CoqMissing(f"coqc does not work:\n{basic_fault}\n{versions_in_words()}")
        raise CoqMissing(
            f"The proofs need Coq's Coquelicot; {HOW_TO_INSTALL}\n{fault}\n{versions_in_words()}"
        )


def versions_in_words() -> str:
    found = _version_found() or "a Coq that does not give its version"
    return (
        f"This machine has {found}. The proofs are tested with Coq {' and '.join(TESTED_VERSIONS)}."
    )


def _version_found() -> str | None:
    """As in "Coq 8.16.1". From version 9 its name is Rocq."""
    for program, name in (("coqc", "Coq"), ("rocq", "Rocq")):
        _, printed = _answer_of([program, "--version"])
        if stated := re.search(r"(?:Assistant|Prover), version (\S+)", printed):
            return f"{name} {stated[1]}"
    return None


def _fault_in_compiling(source: str) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Probe.v").write_text(f"{source}\n", encoding="utf-8")
        status, printed = _answer_of(["coqc", "-q", "Probe.v"], scratch)
    if status == 0:
        return None
    return printed or f"It printed nothing, and ended with status {status}."


def _answer_of(command: list[str], folder: str | None = None) -> tuple[int, str]:
    """The exit status, and all that was printed or why the program could not start."""
    try:
        ran = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        return 1, str(error)
    return ran.returncode, (ran.stdout + ran.stderr).strip()

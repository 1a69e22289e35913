"""The Coq proofs in book/proofs: reading their statements, and having Coq check them.

`make proofs` runs this module. It needs only Python's standard library.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

from ..errors import BuildError
from .coq_installation import require_coq, versions_in_words

FOLDER = Path("book", "proofs")
LIBRARY = "MemoryConsensus"
STATEMENTS = "Statements"
DEFINITIONS = ("Definitions", "Formulas")

# What the standard library assumes in order to build the real numbers and reason about them.
STANDARD_AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "Classical_Prop.classic",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)

_COMMENT = r"\(\*(?:(?!\(\*|\*\)).)*\*\)"
_DECLARATION = re.compile(
    rf"(?P<comment>{_COMMENT})\n"
    r'(?P<source>(?P<keyword>Theorem|Definition|Fixpoint|Record|Notation) (?P<name>"[^"]+"|\w+).*?)'
    r"(?:\nProof\.\n.*)?",
    re.DOTALL,
)
_PREAMBLE = re.compile(
    r"(?:From \w+ )?Require (?:Import|Export) [\w ]+\."
    r"|(?:Local )?Open Scope \w+\."
    r'|Global Set Bullet Behavior "Strict Subproofs"\.'
)


class ProofError(BuildError):
    """The proofs do not stand; the message names the file or the assumption."""


@dataclass(frozen=True)
class Declaration:
    """A theorem or a definition: its text without the proof, and the comment above it."""

    name: str
    comment: str
    source: str


@dataclass(frozen=True)
class Checked:
    """The statements that Coq accepted, by name, and the axioms on which they rest."""

    statements: dict[str, Declaration]
    axioms: frozenset[str]
    coq_version: str


def read_statements(folder: Path) -> dict[str, Declaration]:
    """The theorems by name, in their file's order. It needs no Coq, and checks no proof."""
    return _read(folder / f"{STATEMENTS}.v", {"Theorem"})


def read_definitions(folder: Path) -> dict[str, Declaration]:
    """The definitions that the theorems use, by name. A notation's name is its pattern."""
    keywords = {"Definition", "Fixpoint", "Record", "Notation"}
    return {
        name: definition
        for module in DEFINITIONS
        for name, definition in _read(folder / f"{module}.v", keywords).items()
    }


def _read(path: Path, keywords: Collection[str]) -> dict[str, Declaration]:
    """Any other command is refused: a section's hypothesis, say, would not show in a statement."""
    declarations = {}
    for paragraph in _paragraphs(path):
        found = _DECLARATION.fullmatch(paragraph)
        if found and found["keyword"] in keywords:
            name = found["name"].strip('"')
            comment = " ".join(found["comment"][2:-2].split())
            declarations[name] = Declaration(name, comment, found["source"])
            continue
        for line in re.sub(_COMMENT, "", paragraph, flags=re.DOTALL).strip().splitlines():
            if not _PREAMBLE.fullmatch(line):
                expected = " or ".join(sorted(keywords))
                raise ProofError(f"{path.name}: expected a comment and a {expected}, not: {line}")
    return declarations


def _paragraphs(path: Path) -> Iterator[str]:
    """Split at blank lines outside comments, and after the end of each proof."""
    paragraph: list[str] = []
    open_comments = 0
    for line in [*path.read_text(encoding="utf-8").splitlines(), ""]:
        open_comments += line.count("(*") - line.count("*)")
        if line or open_comments:
            paragraph.append(line)
        if paragraph and not open_comments and line in ("", "Qed."):
            yield "\n".join(paragraph)
            paragraph = []


def check(folder: Path) -> Checked:
    """Compile and audit the proofs in a fresh temporary folder.

    Raises CoqMissing if they cannot be checked here, and ProofError if they do not stand.
    """
    require_coq()
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        for source in folder.glob("*.v"):
            shutil.copy(source, work)
        compile_modules(work, imports(work))
        return audit(work)


def imports(folder: Path) -> dict[str, set[str]]:
    """Each module in the folder, with those of the folder that it loads."""
    pattern = rf"(?m)^From {LIBRARY} Require (?:Import |Export )?([\w\s]+)\."
    return {
        path.stem: set(" ".join(re.findall(pattern, path.read_text(encoding="utf-8"))).split())
        for path in sorted(folder.glob("*.v"))
    }


def compile_modules(work: Path, modules: Collection[str]) -> None:
    """Compile these modules in place, in order. Any others that they load must be compiled."""
    for module in TopologicalSorter(imports(work)).static_order():
        if module in modules:
            # Loading Coquelicot always warns of a coercion of its own.
            _run_coq("coqc", ["-q", "-w", "-ambiguous-paths", f"{module}.v"], work)


def audit(work: Path) -> Checked:
    """Recheck the compiled modules, and refuse any assumption beyond the standard axioms."""
    statements = read_statements(work)
    if not statements:
        raise ProofError(f"{STATEMENTS}.v states no theorem")
    recheck(work)
    axioms = assumptions(work, statements)
    version = _run_coq("coqc", ["-print-version"], work).split()[0]
    return Checked(statements, axioms, version)


def recheck(work: Path) -> None:
    """Run coqchk. It sees what is admitted or assumed even in a lemma that nothing uses."""
    # -norec trusts the installed libraries as they were compiled.
    modules = [word for module in imports(work) for word in ("-norec", f"{LIBRARY}.{module}")]
    summary = _run_coq("coqchk", ["-silent", "--output-context", *modules], work)
    if "* Axioms:" not in summary:
        raise ProofError(f"coqchk did not list the axioms:\n{summary}")
    # Besides axioms, the summary names only what was defined with a check of Coq's switched off.
    if ours := re.findall(rf"{LIBRARY}\.\S+", summary):
        raise ProofError(f"Admitted or assumed, and not proved: {', '.join(sorted(ours))}")


def assumptions(work: Path, statements: Collection[str]) -> frozenset[str]:
    """The axioms that Print Assumptions shows for the statements, which must all be standard."""
    # One question about all of them is far quicker than a question about each. With nothing
    # imported, Coq prints each axiom with the name of its module.
    together = ", ".join(f"@{LIBRARY}.{STATEMENTS}.{name}" for name in statements)
    question = (
        f"Require {LIBRARY}.{STATEMENTS}.\n"
        f"Definition statements := ({together}).\n"
        'Redirect "answer" Print Assumptions statements.\n'
    )
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Audit.v").write_text(question, encoding="utf-8")
        _run_coq("coqc", ["-q", "Audit.v"], work, cwd=Path(scratch))
        answer = Path(scratch, "answer.out").read_text(encoding="utf-8")
    # An entry starts in the first column, and the rest of its type is indented.
    axioms = frozenset(re.findall(r"(?m)^(?!Axioms:$|Closed under the global)(\S+)", answer))
    if others := axioms - STANDARD_AXIOMS:
        raise ProofError(f"The statements assume {', '.join(sorted(others))}")
    return axioms


def _run_coq(program: str, arguments: list[str], work: Path, cwd: Path | None = None) -> str:
    """Run one of Coq's programs, with `work` as the library; return all that it printed."""
    ran = subprocess.run(
        [program, "-Q", str(work.resolve()), LIBRARY, *arguments],
        cwd=cwd or work,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if ran.returncode:
        raise ProofError(f"{program} failed:\n{ran.stdout.strip()}")
    return ran.stdout


def main() -> None:
    try:
        checked = check(FOLDER)
    except ProofError as error:
        sys.exit(f"{error}\n{versions_in_words()}")
    except BuildError as error:
        sys.exit(str(error))
    print(f"Coq {checked.coq_version} checked {len(checked.statements)} statements:")
    print(*(f"  {name}" for name in checked.statements), sep="\n")
    print("They rest only on these axioms of its standard library:")
    print(*(f"  {axiom}" for axiom in sorted(checked.axioms)), sep="\n")


if __name__ == "__main__":
    main()

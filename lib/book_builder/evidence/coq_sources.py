"""Read the Coq files in book/proofs without Coq: their modules, definitions and statements."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import BuildError

FOLDER = Path("book", "proofs")
PROJECT = "_CoqProject"
LIBRARY = "MemoryConsensus"
STATEMENTS = "statements"
DEFINITIONS = "definitions"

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
    file: Path  # Within the folder of proofs.


def modules_in(folder: Path) -> dict[str, Path]:
    """Each module's file within the folder, by the module's name, in the project file's order."""
    project = folder / PROJECT
    lines = project.read_text(encoding="utf-8").splitlines() if project.exists() else []
    listed = [Path(line) for line in lines if re.fullmatch(r"[\w/]+\.v", line)]
    present = {path.relative_to(folder) for path in folder.rglob("*.v")}
    if differing := sorted(path.as_posix() for path in present.symmetric_difference(listed)):
        raise ProofError(f"{PROJECT} and the folder must have the same files: {differing[0]}")
    modules: dict[str, Path] = {}
    for path in listed:
        # A file loads another by its last name alone.
        if modules.setdefault(path.stem, path) != path:
            raise ProofError(f"two Coq files are named {path.name}")
    return modules


def qualified_name(path: Path) -> str:
    """What Coq calls the module in this file."""
    return ".".join([LIBRARY, *path.with_suffix("").parts])


def imports(folder: Path) -> dict[str, set[str]]:
    """Each module in the folder, with those of the folder that it loads."""
    pattern = rf"(?m)^From {LIBRARY} Require (?:Import |Export )?([\w\s]+)\."
    loaded = {}
    for module, path in modules_in(folder).items():
        lists = re.findall(pattern, (folder / path).read_text(encoding="utf-8"))
        loaded[module] = set(" ".join(lists).split())
    return loaded


def read_statements(folder: Path) -> dict[str, Declaration]:
    """The theorems by name, in the order of their files. This checks no proof."""
    return _read_part(folder, STATEMENTS, {"Theorem"})


def read_definitions(folder: Path) -> dict[str, Declaration]:
    """The definitions that the theorems use, by name. A notation's name is its pattern."""
    return _read_part(folder, DEFINITIONS, {"Definition", "Fixpoint", "Record", "Notation"})


def _read_part(folder: Path, part: str, keywords: Collection[str]) -> dict[str, Declaration]:
    declarations: dict[str, Declaration] = {}
    for path in modules_in(folder).values():
        if path.parts[0] != part:
            continue
        for declaration in _declarations(folder, path, keywords):
            if declaration.name in declarations:
                raise ProofError(f"{path.name}: the name {declaration.name} is already taken")
            declarations[declaration.name] = declaration
    return declarations


def _declarations(folder: Path, path: Path, keywords: Collection[str]) -> Iterator[Declaration]:
    """Any other command is refused: a section's hypothesis, say, would not show in a statement."""
    for paragraph in _paragraphs(folder / path):
        found = _DECLARATION.fullmatch(paragraph)
        if found and found["keyword"] in keywords:
            comment = " ".join(found["comment"][2:-2].split())
            yield Declaration(found["name"].strip('"'), comment, found["source"], path)
            continue
        for line in re.sub(_COMMENT, "", paragraph, flags=re.DOTALL).strip().splitlines():
            if not _PREAMBLE.fullmatch(line):
                expected = " or ".join(sorted(keywords))
                raise ProofError(f"{path.name}: expected a comment and a {expected}, not: {line}")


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

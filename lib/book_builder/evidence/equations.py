"""The paper's numbered equations: each is shown once, and has a check or its code."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from nbformat import NotebookNode

from memory_consensus.support.records import EVIDENCE

from ..errors import BuildError
from .ledger import records_in
from .outline import OUTLINE, Item

DISPLAY = re.compile(r"(?ms)^\$\$\n(.*?)\n\$\$$")
NUMBER = re.compile(r"\\tag\{(\d+)\}")


@dataclass(frozen=True)
class Equation:
    number: int
    page: str  # The one page that has its anchor and its checks.
    evidence: str | None  # The strongest among the checks that name it.
    code: Sequence[str]


def match_equations(
    outline: Sequence[Item], sources: Mapping[str, str], notebooks: Mapping[str, NotebookNode]
) -> dict[int, Equation]:
    """Raise unless each equation is shown, and has a check on its page or code that exists."""
    # For each equation's number and each page, the evidence of the checks there that name it.
    evidence = defaultdict(list)
    for page, notebook in notebooks.items():
        for record in (record for cell in notebook.cells for record in records_in(cell)):
            for number in record.equations:
                evidence[number, page].append(record.evidence)
    equations = {}
    for item in (item for item in outline if item.equation):
        kinds = evidence.get((item.equation, item.page), [])
        strongest = min(kinds, key=EVIDENCE.index, default=None)
        equations[item.equation] = Equation(item.equation, item.page, strongest, item.code)
    faults = [
        f"{page}.md: a check names equation ({number}), which is not in {OUTLINE}"
        for number, page in evidence
        if number not in equations
    ]
    faults += [
        f"{each.page}.md: equation ({each.number}) has neither a check nor code; "
        f"give a check on this page equations=[{each.number}], or name its code in {OUTLINE}"
        for each in equations.values()
        if not (each.evidence or each.code)
    ]
    if faults := [*faults, *_misnumbered(equations, sources)]:
        raise BuildError("\n".join(faults))
    return equations


def _misnumbered(equations: Mapping[int, Equation], sources: Mapping[str, str]) -> Iterator[str]:
    """Another page may repeat an equation, but may not give its number to a different formula."""
    shown = defaultdict(list)
    for page, source in sources.items():
        for formula in DISPLAY.findall(source):
            if tag := NUMBER.search(formula):
                without_punctuation = re.sub(r"[\s.,]", "", formula)
                shown[int(tag[1]), page].append(without_punctuation)
    originals = {}
    for each in equations.values():
        found = shown.get((each.number, each.page), [])
        if len(found) == 1:
            originals[each.number] = found[0]
        else:
            yield f"{each.page}.md: show equation ({each.number}) once, not {len(found)} times"
    for (number, page), formulas in shown.items():
        differs = number in originals and set(formulas) != {originals[number]}
        if differs or number not in equations:
            yield f"{page}.md: this is not the paper's equation ({number}), so give it a letter"

"""Have Coq check the proofs in book/proofs.

`make proofs` runs this module. It needs only Python's standard library.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Collection
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from ..errors import BuildError
from .coq_installation import require_coq, versions_in_words
from .coq_sources import (
    FOLDER,
    LIBRARY,
    PROJECT,
    STATEMENTS,
    Declaration,
    ProofError,
    imports,
    modules_in,
    qualified_name,
    read_statements,
)

# What the standard library assumes in order to build the real numbers and reason about them.
STANDARD_AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "Classical_Prop.classic",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)

# Few more files than this are ever ready at once, and each Coq takes a few hundred megabytes.
MOST_JOBS = 4
# Coq's own settings for OCaml's memory suit long runs. With these, our short ones start sooner.
SMALL_HEAP = {"OCAMLRUNPARAM": "s=256k,o=800"}


@dataclass(frozen=True)
class Checked:
    """The statements that Coq accepted, by name, and the axioms on which they rest."""

    statements: dict[str, Declaration]
    axioms: frozenset[str]
    coq_version: str


def check(folder: Path, jobs: int = 1) -> Checked:
    """Compile and audit the proofs in a fresh temporary folder, with so many Coqs at a time.

    Raises CoqMissing if they cannot be checked here, and ProofError if they do not stand.
    """
    require_coq()
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        copy_project(folder, work)
        compile_modules(work, modules_in(work), jobs)
        return audit(work, jobs)


def copy_project(folder: Path, target: Path) -> None:
    """Copy the sources alone: an editor may have left compiled files beside them."""
    for path in [*modules_in(folder).values(), Path(PROJECT)]:
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / path, target / path)


def compile_modules(work: Path, modules: Collection[str], jobs: int = 1) -> None:
    """Compile these modules in place, each after those that it loads. The rest must be compiled."""
    files, loaded = modules_in(work), imports(work)
    order = TopologicalSorter({module: loaded[module] & set(modules) for module in modules})
    try:
        order.prepare()
    except CycleError as error:
        raise ProofError(f"these modules load each other: {', '.join(error.args[1][1:])}") from None
    # Loading Coquelicot always warns of a coercion of its own.
    options = ["-q", "-noglob", "-w", "-ambiguous-paths"]
    running: dict[Future[str], str] = {}
    with ThreadPoolExecutor(min(jobs, MOST_JOBS)) as pool:
        while order.is_active():
            for module in order.get_ready():
                arguments = [*options, files[module].as_posix()]
                running[pool.submit(_run_coq, "coqc", arguments, work)] = module
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                if failure := finished.exception():
                    pool.shutdown(cancel_futures=True)
                    raise failure
                order.done(running.pop(finished))


def audit(work: Path, jobs: int = 1) -> Checked:
    """Recheck the compiled modules, and refuse any assumption beyond the standard axioms."""
    statements = read_statements(work)
    if not statements:
        raise ProofError(f"the folder {STATEMENTS} states no theorem")
    with ThreadPoolExecutor(jobs) as pool:
        rechecking = pool.submit(recheck, work)
        asking = pool.submit(assumptions, work, statements.values())
    rechecking.result()
    version = _run_coq("coqc", ["-print-version"], work).split()[0]
    return Checked(statements, asking.result(), version)


def recheck(work: Path) -> None:
    """Run coqchk. It sees what is admitted or assumed even in a lemma that nothing uses."""
    # -norec trusts the installed libraries as they were compiled.
    names = map(qualified_name, modules_in(work).values())
    modules = [word for name in names for word in ("-norec", name)]
    summary = _run_coq("coqchk", ["-silent", "--output-context", *modules], work)
    if "* Axioms:" not in summary:
        raise ProofError(f"coqchk did not list the axioms:\n{summary}")
    # Besides axioms, the summary names only what was defined with a check of Coq's switched off.
    if ours := re.findall(rf"{LIBRARY}\.\S+", summary):
        raise ProofError(f"Admitted or assumed, and not proved: {', '.join(sorted(ours))}")


def assumptions(work: Path, statements: Collection[Declaration]) -> frozenset[str]:
    """The axioms that Print Assumptions shows for the statements, which must all be standard."""
    # One question about all of them is far quicker than a question about each. With nothing
    # imported, Coq prints each axiom with the name of its module.
    modules = " ".join(sorted({qualified_name(each.file) for each in statements}))
    together = ", ".join(f"@{qualified_name(each.file)}.{each.name}" for each in statements)
    question = (
        f"Require {modules}.\n"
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
        env=SMALL_HEAP | dict(os.environ),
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
        checked = check(FOLDER, jobs=os.cpu_count() or 1)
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

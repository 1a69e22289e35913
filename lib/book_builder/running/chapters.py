"""Run the book's chapters, one alone or all side by side."""

import os
import sys
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from memory_consensus.support.records import FOLDER_VARIABLE
from network_spectra.support.notes import counted

from ..contents import read_chapter
from ..errors import BuildError
from .execute import BASE_ENVIRONMENT, NotebookError, execute
from .parameters import out_of_range, unknown_parameter
from .warm_start import warm_launcher

TIME_LIMIT = 300.0
KERNEL_ENVIRONMENT = {
    **BASE_ENVIRONMENT,
    # The chapters already fill the cores, and their matrices are small.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    # An overflow or an ill-conditioned solve must not pass unseen.
    "PYTHONWARNINGS": "error::RuntimeWarning,error::UserWarning",
    "PYTHONSTARTUP": str(Path(__file__).with_name("kernel_start.py")),
}


def run_chapter(
    root: Path,
    page: str,
    folder: Path,
    *,
    parameters: Mapping[str, Any] | None = None,
    seconds: float = TIME_LIMIT,
    library: Path | None = None,
    launcher: Sequence[str] | None = None,
) -> NotebookNode:
    """Run a chapter, and leave its notebook and figures in `folder`, even if it fails.

    `library` is a folder with a copy of the package, to use instead of the installed one.
    """
    chapter = read_chapter(root, page)
    given = parameters or {}
    if fault := unknown_parameter(chapter, given) or out_of_range(chapter, given):
        raise BuildError(f"{page}.md: {fault}")
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    saved = folder / f"{Path(page).name}.ipynb"
    environment = {**KERNEL_ENVIRONMENT, FOLDER_VARIABLE: str((folder / "figures").resolve())}
    if library:
        environment["PYTHONPATH"] = str(library)
    try:
        notebook = execute(
            chapter,
            parameters=parameters,
            seconds=seconds,
            environment=environment,
            launcher=launcher,
        )
    except NotebookError as error:
        trace = ""
        if error.notebook:
            saved = saved.with_suffix(".failed.ipynb")
            nbformat.write(error.notebook, saved)
            trace = f"\n  The notebook, as far as it ran, is {os.path.relpath(saved)}"
        raise BuildError(f"{page}.md: {error}{trace}") from None
    nbformat.write(notebook, saved)
    return notebook


def run_all(
    root: Path, selected: Sequence[str], folder: Path, jobs: int, seconds: float
) -> dict[str, NotebookNode]:
    """Run the chapters, `jobs` at a time; raise for all that failed once the rest have ended."""

    def timed(page: str) -> tuple[NotebookNode, float]:
        start = time.monotonic()
        notebook = run_chapter(root, page, folder, seconds=seconds, launcher=launcher)
        return notebook, time.monotonic() - start

    notebooks, failed = {}, []
    print(f"Running {counted(len(selected), 'chapter')}, {jobs} at a time", file=sys.stderr)
    with ThreadPoolExecutor(jobs) as pool, warm_launcher(KERNEL_ENVIRONMENT) as launcher:
        running = {pool.submit(timed, page): page for page in selected}
        try:
            for done, future in enumerate(as_completed(running), start=1):
                page = running[future]
                try:
                    notebooks[page], elapsed = future.result()
                    outcome = f"{page}: {elapsed:.1f} s"
                except BuildError as error:
                    failed.append(page)
                    outcome = f"FAILED {error}"
                print(f"[{done:2}/{len(selected)}] {outcome}", file=sys.stderr)
        finally:  # After Ctrl-C, start no more.
            pool.shutdown(wait=False, cancel_futures=True)
    if failed:
        raise BuildError(f"{counted(len(failed), 'chapter')} failed: {', '.join(failed)}")
    return {page: notebooks[page] for page in selected}

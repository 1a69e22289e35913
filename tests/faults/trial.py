"""Run a chapter's cells against a changed copy of the library, in a process of its own.

No kernel starts and no picture is drawn, so hundreds of trials take minutes.
"""

import contextlib
import io
import os
import shutil
import signal
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

from places import ROOT

PACKAGE = ROOT / "lib" / "memory_consensus"
# Files are named from PACKAGE, and so is the package beside it.
SPECTRA = "../network_spectra"
PRELOADED = ["IPython.display", "matplotlib.pyplot", "networkx", "scipy.optimize", "sympy"]
CPU_SECONDS = 120


class Outcome(NamedTuple):
    caught_by: str | None = None  # The claim whose check failed.
    crash: str | None = None  # An error outside any check, which says nothing of their strength.
    called: frozenset = frozenset()  # The library's functions that ran, as (file, name).


class OutOfTime(BaseException):
    """Not an Exception, so that no check can take it for a failure of its own."""


def trial(cells, changed_files, *, only_proof=None, trace=False):
    """With `only_proof`, the failures of every other check are passed over."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(PACKAGE, Path(scratch, PACKAGE.name))
        shutil.copytree(PACKAGE / SPECTRA, copy / SPECTRA)
        for file, text in changed_files.items():
            (copy / file).write_text(text, encoding="utf-8")
            shutil.rmtree((copy / file).parent / "__pycache__", ignore_errors=True)
        packages = (PACKAGE.name, Path(SPECTRA).name)
        for name in [name for name in sys.modules if name.partition(".")[0] in packages]:
            del sys.modules[name]
        sys.path.insert(0, scratch)
        called = set()
        if trace:
            sys.settrace(_recorder(f"{copy}{os.sep}", called))
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            outcome = _run(cells, only_proof)
        return outcome._replace(called=frozenset(called))


def _recorder(folder, called):
    def record(frame, *_):
        if (code := frame.f_code).co_filename.startswith(folder):
            called.add((code.co_filename.removeprefix(folder), code.co_name))

    return record


def _run(cells, only_proof):
    from memory_consensus.companion import checks, plots

    def out_of_time(*_):
        raise OutOfTime

    plots._show = lambda figure, _: plots.plt.close(figure)
    if only_proof:
        checks._recorded = _muted_but(only_proof, checks._recorded)
    for category in (RuntimeWarning, UserWarning):
        warnings.simplefilter("error", category)
    signal.signal(signal.SIGPROF, out_of_time)
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    namespace, outcome = {}, Outcome()
    try:
        for source in cells:
            try:
                exec(source, namespace)
            except AssertionError as error:
                if isinstance(error, checks.CheckFailed):
                    raise
                # A caption's assertion is no check, so the checks after it still get their turn.
                outcome = Outcome(crash=f"AssertionError: {error}"[:100])
                exec(compile(source, "<cell>", "exec", optimize=1), namespace)
    except checks.CheckFailed as error:
        return Outcome(caught_by=str(error).split()[1])
    except (Exception, OutOfTime) as error:
        return Outcome(crash=f"{type(error).__name__}: {error}"[:100])
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return outcome


def _muted_but(proof, recorded):
    @contextlib.contextmanager
    def muted(claim_id, evidence, *rest):
        heard = (claim_id, evidence) == (proof, "proved")
        ignored = () if heard else (AssertionError,)
        with contextlib.suppress(*ignored), recorded(claim_id, evidence, *rest) as check:
            yield check

    return muted

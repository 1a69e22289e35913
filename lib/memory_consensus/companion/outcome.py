"""How a reader's run of a notebook went, kept in view wherever Run All leaves them."""

import re
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle
from IPython.utils.capture import capture_output

from network_spectra.support.notes import counted

from .banner import RUN_ALL, banner
from .checks import PASSED, CheckFailed
from .parameters import refuse_misspelt
from .prose import say

# The comment that numbers each of a chapter's cells. Its parameters point to the cell after them.
_CELL_MARK = re.compile(r"^# Cell (\d+) of \d+(?:( checks these parameters)|: .*)?$", re.MULTILINE)
_ENDED = "✓ {run} reached the end: {checks} passed, and none failed."


class _Run:
    """A notebook's first cell calls `begin`, and its last `end`."""

    def __init__(self) -> None:
        # The record: for each of the chapter's cells that has run in order, its number of checks.
        self._checks: list[int] = []
        self._cells = self._latest = 0  # How many there are, and which of them ran last.
        self._defined: set[str] = set()  # The variables that they made.
        self._typed: list[str] = []  # The code that gave the parameters their values.
        self._solution = ExitStack()

    def begin(self, cells: int = 0) -> None:
        """`cells` is how many have a mark. Downloads from before 0.4.0 have none."""
        if _runs_from_a_file():
            self._passed_before_file = len(PASSED)
        else:
            self._follow(get_ipython(), cells)
        if sys.flags.optimize:
            raise CheckFailed("Python is skipping assertions; unset PYTHONOPTIMIZE, or drop -O")

    def watch(self, *names: str) -> None:
        """Name the parameters, whose values must not change for the rest of the run."""
        if not _runs_from_a_file():
            refuse_misspelt(self._typed, names)
            self._values = {name: repr(self._variables[name]) for name in names}
            self._defined.update(names)

    def end(self) -> None:
        if _runs_from_a_file():
            checks = counted(len(PASSED) - self._passed_before_file, "check")
            print(_ENDED.format(run="The run", checks=checks))
            return
        self._cells = self._cells or self._latest + 1
        self._banner.display(self._line(), raw=True)  # Both copies of the line change together.

    def begin_solution(self) -> None:
        """Unlike `with`, this and `end_solution` leave the code between them as it was written."""
        self._solution.enter_context(self.folded_solution())

    def end_solution(self) -> None:
        self._solution.close()

    @contextmanager
    def folded_solution(self) -> Iterator[None]:
        """JupyterLab unfolds the output of a cell that it runs, so the text folds itself."""
        with capture_output(stdout=False, stderr=False) as captured:
            yield
        text = "\n\n".join(output.data.get("text/markdown", "") for output in captured.outputs)
        if text:  # A script has printed it already.
            say(f"<details><summary>Show the solution</summary>\n\n{text}\n\n</details>")

    def _follow(self, shell: Any, cells: int) -> None:
        self._shell, self._variables = shell, shell.user_ns
        # What an earlier run defined would hide a name that has since been misspelt.
        for name in self._defined:
            self._variables.pop(name, None)
        # The first cell records itself: in JupyterLite it awaits, and then no hook follows it.
        self._checks, self._defined = [0], set()
        self._names_before, self._passed_before = set(self._variables), len(PASSED)
        self._cells, self._has_marks, self._latest = cells, cells > 0, 0
        self._values, self._typed, self._parameters_failed = {}, [], False
        self._fault, self._is_chapters_fault = "", False
        self._date = time.strftime("%Y-%m-%d at %H:%M:%S")
        self._banner = DisplayHandle()
        self._banner.display(self._line(), raw=True)
        shell.events.register("post_run_cell", self._after_cell)
        shell.set_custom_exc(
            (CheckFailed, OSError, ValueError),
            lambda *_, **__: shell.showtraceback(exception_only=True),
        )

    def _after_cell(self, result: Any) -> None:
        self.end_solution()  # An error may have cut one short.
        error = result.error_before_exec or result.error_in_exec
        source = result.info.raw_cell
        marks = _CELL_MARK.findall(source) if self._has_marks else [(self._latest + 1, "")]
        fault = _where_and_why(self._place(marks, result.execution_count), error) if error else ""
        if not marks and not self._is_chapters_fault and len(self._checks) != self._cells:
            self._fault = fault  # A cell of the reader's own stops Run All too.
        if self._changed():
            del self._checks[1:]
            self._fault, self._is_chapters_fault = "", False
        for number, is_parameters in marks:  # Cells that were merged have several.
            self._record(int(number), fault, is_parameters=bool(is_parameters))
        if any(is_parameters for _, is_parameters in marks):
            self._values, self._typed = {}, []
        if not error and len(self._checks) == 1:  # From the first cell until `watch`.
            self._typed.append(self._shell.transform_cell(source))
        self._names_before, self._passed_before = set(self._variables), len(PASSED)
        self._banner.update(self._line(), raw=True)

    def _record(self, number: int, fault: str, *, is_parameters: bool) -> None:
        self._latest = number
        del self._checks[number - 1 :]  # Whatever followed this cell must run again.
        if is_parameters:  # They share the number of the cell after them.
            self._parameters_failed = bool(fault)
        follows_failed_parameters = self._parameters_failed and not is_parameters
        # A cell that runs out of turn proves nothing, and may fail only for want of an earlier one.
        if len(self._checks) == number - 1 and not follows_failed_parameters:
            self._fault, self._is_chapters_fault = fault, bool(fault)
            if not is_parameters and not fault:
                self._checks.append(len(PASSED) - self._passed_before)
                self._passed_before = len(PASSED)
        self._defined |= {x for x in self._variables.keys() - self._names_before if x[0] != "_"}

    def _changed(self) -> list[str]:
        return [x for x, was in self._values.items() if repr(self._variables.get(x)) != was]

    def _place(self, marks: list[tuple[Any, str]], execution_count: int) -> str:
        if not (self._has_marks and marks):
            return f"cell [{execution_count}]"
        number, is_parameters = marks[0]
        return "the cell of parameters" if is_parameters else f"“Cell {number} of {self._cells}”"

    def _outcome(self) -> tuple[str, str]:
        """Its colour and its words."""
        checks, waiting = counted(sum(self._checks), "check"), len(self._checks) + 1
        run = f"The run of {self._date}"
        if self._fault:
            return "red", f"✗ {run} failed, after {checks} had passed.{self._fault}"
        if changed := ", ".join(self._changed()):
            advice = f"Set {changed} in the cell of parameters alone, and"
        elif len(self._checks) == self._cells:
            return "green", _ENDED.format(run=run, checks=checks)
        elif self._latest > waiting:
            advice = f"“Cell {waiting} of {self._cells}” was left out. To run it,"
        else:
            advice = f"So far, {checks} passed. If nothing is running,"
        return "grey", f"{run} is not complete. {advice} {RUN_ALL}"

    def _line(self) -> dict[str, str]:
        return banner(self._banner.display_id, self._date, *self._outcome())


def _runs_from_a_file() -> bool:
    """As a script or by %run, every cell runs in order, and the first error ends the run."""
    callers = {frame.f_code.co_name for frame, _ in traceback.walk_stack(sys._getframe())}
    return get_ipython() is None or bool(callers & {"safe_execfile", "safe_execfile_ipy"})


def _where_and_why(place: str, error: BaseException) -> str:
    # A failed check is raised again from its `with`, and its cause knows the very line.
    origin = error.__cause__ if isinstance(error, CheckFailed) and error.__cause__ else error
    frames = traceback.extract_tb(origin.__traceback__)
    lines = [frame.line for frame in frames if frame.name.startswith(("<module", "<cell"))]
    line = error.text if isinstance(error, SyntaxError) else next(iter(lines), "")
    why = error if isinstance(error, CheckFailed) else f"{type(error).__name__}: {error}"
    return f" It stopped in {place}, at: {(line or '').strip()}\n{why}"


this_run = _Run()

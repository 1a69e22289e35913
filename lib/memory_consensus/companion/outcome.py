"""How a reader's run of a notebook went, kept in view wherever Run All leaves them."""

import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle
from IPython.utils.capture import capture_output

from network_spectra.support.notes import counted

from .checks import PASSED, CheckFailed
from .prose import say

# Each state's colour and words.
_UNDER_WAY = "#555555", "{run} has not reached the end. So far, {checks} passed."
_ENDED = "#00664a", "✓ {run} reached the end: {checks} passed, and none failed."
_STOPPED = "#a32000", "✗ {run} failed, after {checks} had passed."
_OUT_OF_DATE = "#555555", "Single cells have run since the last full run. Run All to check again."
# No cell runs after an error, so the first cell's output also pins itself to JupyterLab's window.
_BANNER = """<p id="{id}">{html}</p><style>
#{id}, .jp-NotebookPanel:has(#{id})::after {{ padding: .5em 1em; color: white;
  background: {colour}; font-size: 15px; white-space: pre-wrap; overflow-wrap: anywhere }}
.jp-NotebookPanel:has(#{id})::after {{ content: "{css}"; position: absolute; inset: auto 0 0;
  z-index: 9; max-height: 30%; overflow: hidden; pointer-events: none }}</style>"""


class _Run:
    """A notebook's first cell calls `begin`, and its last `end`."""

    _first_names: frozenset[str] = frozenset()

    def begin(self) -> None:
        shell: Any = get_ipython()
        self._first_names = self._first_names or frozenset(shell.user_ns)
        # What an earlier run defined would hide a parameter that has since been misspelt.
        for name in shell.user_ns.keys() - self._first_names:
            if not name.startswith("_"):
                del shell.user_ns[name]
        self._begun, self._passed_before = time.strftime("%H:%M:%S"), len(PASSED)
        self._state, self._fault = _UNDER_WAY, ""
        self._banner = DisplayHandle()
        self._banner.display(self._outcome(), raw=True)
        shell.events.register("post_run_cell", self._after_cell)
        shell.set_custom_exc(
            (CheckFailed, OSError, ValueError),
            lambda *_, **__: shell.showtraceback(exception_only=True),
        )

    def end(self) -> None:
        if not self._fault:
            self._state = _ENDED
        print(self._outcome()["text/plain"])

    @contextmanager
    def folded_solution(self) -> Iterator[None]:
        """JupyterLab unfolds the output of a cell that it runs, so the text folds itself."""
        with capture_output(stdout=False, stderr=False) as captured:
            yield
        text = "\n\n".join(output.data.get("text/markdown", "") for output in captured.outputs)
        say(f"<details><summary>Show the solution</summary>\n\n{text}\n\n</details>")

    def _after_cell(self, result: Any) -> None:
        error = result.error_before_exec or result.error_in_exec
        if error and not self._fault:  # Later cells may still run, and fail because of the first.
            self._state, self._fault = _STOPPED, _where_and_why(result.execution_count, error)
        self._banner.update(self._outcome(), raw=True)
        if self._state == _ENDED:
            self._state = _OUT_OF_DATE  # Shown only if the reader runs another cell.

    def _outcome(self) -> dict[str, str]:
        (colour, words), passed = self._state, len(PASSED) - self._passed_before
        text = words.format(run=f"The run of {self._begun}", checks=counted(passed, "check"))
        text += self._fault
        css = "".join(f"\\{ord(character):06x}" for character in text)
        name = f"run-{self._banner.display_id}"
        html = _BANNER.format(id=name, html=escape(text), css=css, colour=colour)
        return {"text/plain": text, "text/html": html}


def _where_and_why(cell_number: int, error: BaseException) -> str:
    # A failed check is raised again from its `with`, and its cause knows the very line.
    origin = error.__cause__ if isinstance(error, CheckFailed) and error.__cause__ else error
    frames = traceback.extract_tb(origin.__traceback__)
    lines = [frame.line for frame in frames if frame.name.startswith(("<module", "<cell"))]
    line = error.text if isinstance(error, SyntaxError) else next(iter(lines), "")
    why = error if isinstance(error, CheckFailed) else f"{type(error).__name__}: {error}"
    return f" It stopped in cell [{cell_number}], at: {(line or '').strip()}\n{why}"


this_run = _Run()

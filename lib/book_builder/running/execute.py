"""Run one notebook with papermill, in a kernel of this very environment."""

import logging
import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from papermill.exceptions import PapermillExecutionError
from traitlets.config import Config

from .time_limit import TimeLimit

# No window may open, no matplotlibrc may apply, and no `assert` may be skipped.
BASE_ENVIRONMENT = {"MPLBACKEND": "agg", "MATPLOTLIBRC": os.devnull, "PYTHONOPTIMIZE": ""}
# Seconds to wait for a kernel to start or to deliver its output. A dead one is noticed at once,
# so this need only be longer than a very busy machine takes.
_LONGEST_WAIT = 1800
# A forked kernel is not the process that Jupyter started, so it says which it is.
_PID_FILE = "kernel.pid"
_WRITE_PID = (
    f"__import__('pathlib').Path('{_PID_FILE}').write_text(str(__import__('os').getpid()));"
)


class NotebookError(Exception):
    """A notebook did not run to its end. `notebook` holds what did run, where that is known."""

    def __init__(self, message: str, notebook: NotebookNode | None = None) -> None:
        super().__init__(message)
        self.notebook = notebook


def execute(
    notebook: NotebookNode,
    *,
    parameters: Mapping[str, Any] | None = None,
    seconds: float,
    environment: Mapping[str, str] | None = None,
    launcher: Sequence[str] | None = None,
) -> NotebookNode:
    """Return the executed notebook. It runs in an empty folder, under a `TimeLimit`."""
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    limit = TimeLimit(seconds)
    started: list[NotebookNode] = []

    def on_start(cell: NotebookNode, cell_index: int) -> None:
        if not started:
            limit.watch(int(Path(scratch, _PID_FILE).read_text(encoding="ascii")))
        started.append(cell)

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        source, result = Path(scratch, "source.ipynb"), Path(scratch, "result.ipynb")
        nbformat.write(notebook, source)
        try:
            papermill.execute_notebook(
                # papermill fills braces in a path with the parameters.
                *(str(path).replace("{", "{{").replace("}", "}}") for path in (source, result)),
                parameters=dict(parameters or {}),
                kernel_name="python3",
                language="python",
                progress_bar=False,
                request_save_on_cell_execute=False,
                on_cell_execute=on_start,
                start_timeout=_LONGEST_WAIT,
                iopub_timeout=_LONGEST_WAIT,
                shutdown_kernel="immediate",
                resources={"metadata": {"path": scratch}},
                **_own_kernel(scratch, environment or {}, launcher),
            )
        except PapermillExecutionError:
            pass  # Reported below, from the saved notebook.
        except (RuntimeError, OSError) as error:  # A dead kernel is one of the first kind.
            if not started:
                raise NotebookError(f"the kernel did not start: {error}") from None
            cause = "kernel died" if isinstance(error, DeadKernelError) else error
            if limit.was_reached:
                cause = f"past the time limit of {seconds:g} s"
            where = _name_of_cell(len(started), started[-1])
            so_far = nbformat.from_dict({**notebook, "cells": started})
            raise NotebookError(f"{where}: {cause}", so_far) from None
        finally:
            limit.stop()
        executed: NotebookNode = nbformat.read(result, as_version=4)
    _require_complete(executed)
    return executed


def _require_complete(executed: NotebookNode) -> None:
    # papermill alone would forgive sys.exit(0), and cells tagged to be skipped or to raise.
    code = [cell for cell in executed.cells if cell.cell_type == "code" and cell.source.strip()]
    for number, cell in enumerate(code, start=1):
        faults = [f"{out.ename}: {out.evalue}" for out in cell.outputs if "ename" in out]
        if faults or cell.execution_count is None:
            cause = faults[0] if faults else "it did not run"
            raise NotebookError(f"{_name_of_cell(number, cell)}: {cause}", executed)


def _name_of_cell(number: int, cell: NotebookNode) -> str:
    return f"code cell {number} (`{cell.source.strip().splitlines()[0][:60]}`)"


def _own_kernel(
    scratch: str, environment: Mapping[str, str], launcher: Sequence[str] | None
) -> dict[str, Any]:
    """Options for a kernel that ignores the user's kernel specs and IPython profile."""
    spec = KernelSpec(
        argv=[
            *(launcher or [sys.executable, "-m", "ipykernel_launcher"]),
            "-f",
            "{connection_file}",
            f"--IPKernelApp.exec_lines={_WRITE_PID}",
        ],
        language="python",
        env={"IPYTHONDIR": scratch, **BASE_ENVIRONMENT, **environment},
    )

    class OwnSpec(KernelSpecManager):
        def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
            return spec

    class OwnKernel(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(kernel_spec_manager=OwnSpec(), **options)

    config = Config()
    # Local sockets need no free port, but their path must be short.
    if os.name == "posix" and len(scratch) < 80:
        config.KernelManager.transport = "ipc"
        config.KernelManager.ip = os.path.join(scratch, "kernel")
    return {"kernel_manager_class": OwnKernel, "config": config}

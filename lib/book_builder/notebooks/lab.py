"""JupyterLite beside the pages, so that a chapter runs in the reader's own browser."""

import copy
import hashlib
import json
import os
import posixpath
import shutil
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nbformat
from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION
from nbformat import NotebookNode

from ..errors import BuildError
from ..pages.links import LAB_FOLDER
from ..running.tools import run_tool
from .wheels import wheel_name, write_wheel

# Downloaded notebooks install from this folder inside LAB_FOLDER, so neither name may change.
WHEELS = "pypi"
# Each wheel with its packages. Pyodide has the rest.
SHIPPED = {
    "memory_consensus": ["memory_consensus", "network_spectra"],
    "comm": ["comm"],  # For the kernel.
    "openpyxl": ["openpyxl"],  # This and the next are for a reader's workbook.
    "et_xmlfile": ["et_xmlfile"],
}
# The site's address is known only in the browser, where lab-page.js puts it in place of this.
SITE_URL = "#site"
# These arrive while Python itself starts.
_PRELOADED = "micropip ipython jedi numpy scipy networkx matplotlib sympy"
_STARTUP_FILE = "startup.py"
_STARTUP = """\
# A new kernel imports these slow libraries while you read. sympy waits for the cell that needs it.
import matplotlib.pyplot, networkx, scipy.sparse.csgraph
"""
_INSTALL = """\
import sys

if sys.platform == "emscripten":
    import piplite

    try:
        # A search for dependencies that outlived a failure would turn to PyPI.
        await piplite.install(["memory-consensus", "openpyxl", "et_xmlfile"], deps=False)
    except Exception:
        from IPython.display import HTML, display

        display(HTML('<p class="load-failed">The library did not load.</p>'))
        raise
"""
_KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_SETTINGS = {
    "appName": "Memory and consensus",
    "contentsAllJsonFile": "all.json",
    "exposeAppInBrowser": True,  # For lab-page.js.
    # The tabs of an earlier visit are not reopened, each with a Python of its own.
    "enableMemoryStorage": True,
    "workspacesStorageDrivers": ["memoryStorageDriver"],
    # An editor that saved an upload in another encoding would change its names.
    "settingsOverrides": {"@jupyterlab/filebrowser-extension:browser": {"autoOpenUploads": False}},
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {
            # Nothing may come from PyPI, where anybody could take this project's name.
            "disablePyPIFallback": True,
            "loadPyodideOptions": {
                "packages": _PRELOADED.split(),
                "env": {"PYTHONSTARTUP": f"/drive/{_STARTUP_FILE}"},
            },
        }
    },
    "disabledExtensions": ["jupyterlab-jupytext"],
}


def wheel_address() -> str:
    return f"{LAB_FOLDER}/{WHEELS}/{wheel_name('memory_consensus', version('memory_consensus'))}"


def pyodide_version() -> str:
    """The kernel documents no route to this constant, so a test holds it to the built site."""
    return str(PYODIDE_VERSION)


def require_pyodide(folder: Path) -> None:
    if not (folder / "pyodide.mjs").is_file():
        raise BuildError(f"{folder} is not an unpacked Pyodide: it has no pyodide.mjs")


def build_lab(work: Path, pyodide: Path | None) -> Path:
    """Return the folder to serve as LAB_FOLDER. Without `pyodide`, Python comes from its CDN."""
    source, output = work / "lab-source", work / LAB_FOLDER
    for name, packages in SHIPPED.items():
        write_wheel(name, packages, source / WHEELS)
    _write_json(
        source / "jupyter-lite.json",
        {"jupyter-lite-schema-version": 0, "jupyter-config-data": _SETTINGS},
    )
    if pyodide:
        shutil.copytree(pyodide, source / "static" / "pyodide")
    options = ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages"]
    options.append(f"--output-dir={output}")
    environment = {key: value for key, value in os.environ.items() if "JUPYTERLITE" not in key}
    ran = run_tool("jupyter-lite", "build", *options, folder=source, environment=environment)
    if ran.returncode:
        raise BuildError(f"JupyterLite failed:\n{(ran.stdout + ran.stderr)[-2000:]}")
    for name in ("lab-page.js", "released-chapters.json"):
        shutil.copy(Path(__file__).with_name(name), output / "lab")
    with (output / "lab" / "index.html").open("a", encoding="utf-8") as page:
        page.write(Path(__file__).with_name("lab-page.html").read_text(encoding="utf-8"))
    return output


def add_notebooks(notebooks: Mapping[str, NotebookNode], output: Path) -> None:
    """JupyterLite would need a whole Jupyter server installed to write this one listing."""
    (output / "files").mkdir()
    (output / "files" / _STARTUP_FILE).write_text(_STARTUP, encoding="utf-8")
    listed = [_contents_entry(_STARTUP_FILE, "file", None)]
    for page, original in notebooks.items():
        notebook, name = copy.deepcopy(original), f"{posixpath.basename(page)}.ipynb"
        notebook.metadata["kernelspec"] = _KERNEL
        first = next(cell for cell in notebook.cells if cell.cell_type == "code")
        first.source = first.source.replace("\n", f"\n{_INSTALL}", 1)  # Under its title.
        notebook.metadata["book_digest"] = digest(notebook.cells)
        nbformat.write(notebook, output / "files" / name)
        listed.append(_contents_entry(name, "notebook", None))
    _write_json(output / "api" / "contents" / "all.json", _contents_entry("", "directory", listed))


def digest(cells: Iterable[NotebookNode]) -> str:
    """By this, lab-page.js knows whether a reader has changed the cells."""
    text = "\0".join(f"{cell.cell_type}\n{cell.source}" for cell in cells)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _contents_entry(name: str, kind: str, content: Any) -> dict[str, Any]:
    """An entry of Jupyter's contents API."""
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    times, unknown = {"created": now, "last_modified": now}, {"mimetype": None, "size": None}
    known = {"name": name, "path": name, "type": kind, "writable": True, "content": content}
    return times | unknown | known | {"format": "json" if content else None}


def _write_json(path: Path, content: Any) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content), encoding="utf-8")

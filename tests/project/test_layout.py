"""Each folder imports only what it is allowed, and nothing imports in a circle."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import nbformat
import pytest

from book_builder.contents import chapters
from book_builder.running.chapters import KERNEL_ENVIRONMENT, TIME_LIMIT
from book_builder.running.execute import execute
from places import DATA, ROOT, built_site

LIB = ROOT / "lib"
SPECTRA = {
    "support": set(),
    "options": {"support"},
    "checking": {"support"},
    "spectrum": {"support", "checking"},
    "readers": {"support", "checking"},
}
STAGES = {"running", "evidence", "pages", "notebooks"}
BUILDER = {
    "errors": set(),
    "contents": {"errors"},
    "releases": {"errors"},
    "running": {"errors", "contents"},
    "evidence": {"errors", "contents"},
    "pages": {"errors", "contents", "running", "evidence"},
    "notebooks": {"errors", "contents", "running", "evidence", "pages"},
    "output": {"errors", "evidence"},
    "build": {"contents", "releases", "output", *STAGES},
    "command": {"errors", "contents", "build", *STAGES},
}
BASE = {"support", "network_spectra.support"}
NETWORKS = BASE | {"network_spectra.checking", "network_spectra.spectrum"}
CORE = NETWORKS | {"protocol", "tuning"}
ALLOWED = {
    **{
        f"network_spectra.{name}": {f"network_spectra.{other}" for other in others}
        for name, others in SPECTRA.items()
    },
    "support": {"network_spectra.support"},
    "paper": set(),
    "oracles": set(),
    "families": BASE,
    "protocol": NETWORKS,
    "tuning": NETWORKS | {"protocol"},
    "companion": CORE | {"families"},
    "rules": CORE,
    "fading": CORE,
    "advice": CORE | {"rules", "fading"},
    "cli": CORE | {"rules", "advice", "network_spectra.readers", "network_spectra.options"},
    **{
        f"book_builder.{name}": BASE | {f"book_builder.{other}" for other in others}
        for name, others in BUILDER.items()
    },
}
ALLOWED["book_builder.running"].add("companion")
PACKAGES = {"memory_consensus", "network_spectra", "book_builder"}
ALWAYS_INSTALLED = {"numpy", "scipy", "networkx", *PACKAGES, *sys.stdlib_module_names}
# What else a folder may import, from the extras.
EXTRAS = {
    "network_spectra.readers": {"openpyxl"},
    "support": {"cycler", "matplotlib"},
    "cli": {"matplotlib"},
    "oracles": {"sympy"},
    "companion": {"IPython", "matplotlib", "sympy"},
}
FILES = {
    ".".join(path.relative_to(LIB).with_suffix("").parts).removesuffix(".__init__"): path
    for package in sorted(PACKAGES)
    for path in (LIB / package).rglob("*.py")
}
PAPERS_PARTS = ("book/model/", "book/results/", "book/discussion/", "book/errata")


def nodes(module):
    return ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8")))


def imports(module):
    """Wherever they stand, even inside a function."""
    package = module if FILES[module].stem == "__init__" else module.rpartition(".")[0]
    for node in nodes(module):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{origin}.{alias.name}" if f"{origin}.{alias.name}" in FILES else origin


def folder_of(module):
    """As in "protocol" or "network_spectra.readers". A package's front page counts as a folder."""
    return ".".join(module.split(".")[:2]).removeprefix("memory_consensus.")


def test_every_folder_has_a_rule_and_says_what_it_holds():
    assert set(map(folder_of, FILES)) == {*PACKAGES, *ALLOWED}
    for path in FILES.values():
        assert ast.get_docstring(ast.parse(path.read_text(encoding="utf-8"))), path


@pytest.mark.parametrize("folder", [*ALLOWED, "network_spectra"])
def test_a_folder_imports_only_what_it_may(folder):
    used = {name for module in FILES if folder_of(module) == folder for name in imports(module)}
    allowed = {folder, *ALLOWED.get(folder, ())}
    if folder == "cli":
        allowed.add("memory_consensus")  # For its version.
    if folder == "book_builder.running":
        allowed.add("memory_consensus")  # For its kind of warning.
    assert {folder_of(name) for name in used if name in FILES} <= allowed
    if not folder.startswith("book_builder"):
        packages = {name.partition(".")[0] for name in used}
        assert packages <= ALWAYS_INSTALLED | EXTRAS.get(folder, set())


def test_no_two_functions_of_the_builder_share_a_name():
    names = Counter(
        node.name.lstrip("_")
        for module in FILES
        if module.startswith("book_builder")
        for node in ast.parse(FILES[module].read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef) and node.name != "main"
    )
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("graph", [ALLOWED, {name: set(imports(name)) for name in FILES}])
def test_there_is_no_cycle(graph):
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)


def test_the_library_loads_nothing_of_the_books():
    script = "import sys; from memory_consensus import *; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    for name in ("consensus.paper", "consensus.oracles", "companion", "matplotlib", "sympy"):
        assert name not in loaded


def test_network_spectra_works_without_the_other_package():
    script = (
        "import sys; sys.modules['memory_consensus'] = None; "
        "from network_spectra import readers, spectrum; "
        "print(spectrum.spectrum(readers.read_graph(sys.argv[1])).nodes)"
    )
    nodes = subprocess.check_output([sys.executable, "-c", script, DATA / "towns.csv"])
    assert int(nodes) == 6


def folders_loaded_by(pages):
    """Run them as downloaded, one after another in one kernel, which then lists its modules."""
    downloads = (nbformat.read(built_site() / "_sources" / f"{page}.ipynb", 4) for page in pages)
    code = [cell.source for each in downloads for cell in each.cells if cell.cell_type == "code"]
    cells = map(nbformat.v4.new_code_cell, [*code, "import sys; print(*sys.modules)"])
    notebook = nbformat.v4.new_notebook(cells=list(cells))
    executed = execute(notebook, seconds=len(pages) * TIME_LIMIT, environment=KERNEL_ENVIRONMENT)
    modules = "".join(output.text for output in executed.cells[-1].outputs).split()
    return {folder_of(name) for name in modules if name in FILES}


@pytest.mark.slow
def test_the_papers_chapters_load_nothing_from_beyond_the_paper():
    loaded = folders_loaded_by([page for page in chapters(ROOT) if page.startswith(PAPERS_PARTS)])
    assert {"protocol", "tuning", "paper", "oracles", "companion"} <= loaded
    assert loaded.isdisjoint({"network_spectra.readers", "rules", "fading", "advice", "cli"})

"""Each folder imports only what it is allowed, and nothing imports in a circle."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import nbformat
import pytest

from book_builder.chapters import KERNEL_ENVIRONMENT, TIME_LIMIT, chapters
from book_builder.execute import execute
from places import DATA, ROOT, built_site

LIB = ROOT / "lib"
SPECTRA = {
    "support": set(),
    "options": {"support"},
    "checking": {"support"},
    "spectrum": {"support", "checking"},
    "readers": {"support", "checking"},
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
}
PACKAGES = {"memory_consensus", "network_spectra"}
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
    assert {folder_of(name) for name in used if name in FILES} <= allowed
    assert {name.partition(".")[0] for name in used} <= ALWAYS_INSTALLED | EXTRAS.get(folder, set())


@pytest.mark.parametrize("graph", [ALLOWED, {name: set(imports(name)) for name in FILES}])
def test_there_is_no_cycle(graph):
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)


def test_nobody_reads_the_private_fields_of_another():
    named_tuple = {"_asdict", "_replace", "_fields", "_make"}
    read = [
        f"{module}: {ast.unparse(node)}"
        for module in FILES
        for node in nodes(module)
        if isinstance(node, ast.Attribute)
        and node.attr.startswith("_")
        and not node.attr.endswith("__")
        and node.attr not in named_tuple
        and ast.unparse(node.value) not in ("self", "sys")
    ]
    assert read == []


@pytest.mark.parametrize("package", [*sorted(PACKAGES), "book_builder"])
def test_the_readme_gives_each_packages_size(package):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (stated,) = re.findall(rf"(?m)^\| `{package}` .* ([\d,]+) \|$", readme)
    lines = sum(path.read_bytes().count(b"\n") for path in (LIB / package).rglob("*.py"))
    assert abs(int(stated.replace(",", "")) - lines) < 100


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

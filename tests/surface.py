"""All that a release promises. After `make book`, run this to print it for `project/released/`."""

import ast
import dataclasses
import inspect
import io
import json
import pkgutil
import re
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import nbformat
import numpy as np

import memory_consensus as mc
from book_builder.contents import chapters, read_chapter
from book_builder.evidence.ledger import Entry, listed_claims
from book_builder.running.parameters import parameters_in
from interface import public_calls, signature
from memory_consensus import oracles, paper
from memory_consensus.cli import main
from memory_consensus.support.records import Record
from network_spectra.support.choices import COMBINE_RULES, FORMATS, METHODS
from places import DATA, ROOT, built_site

COMMANDS = ["cli", "cli h2", "cli design", "cli report", "companion build", "companion run"]
# Chapters and users meet these as results, and never import them.
RETURNED = ["companion.checks.Check", "companion.landscape.Minima", "paper.system.System"]
# The other classes are results, which users do not make themselves.
MADE_BY_USERS = ["rules.Rule", "companion.symbolic.Mode"]


def resolved(name):
    return pkgutil.resolve_name(f"memory_consensus.{name}")


def flags(command):
    words = [sys.executable, "-m", *command.split(), "--help"]
    text = subprocess.check_output(words, cwd=ROOT, encoding="utf-8")
    return sorted(set(re.findall(r"(?m)(?:^ +|, )(--?[a-z][a-z-]*)", text)))


def json_fields():
    """The fields of each kind of object that is stored as JSON, however deeply it is nested."""

    def printed(*words):
        with redirect_stdout(io.StringIO()) as output:
            assert main([*words, str(DATA / "towns.csv"), "--json"]) == 0
        return json.loads(output.getvalue())

    commands = {
        "h2": printed("h2", "--alpha=1", "--beta=1e-4", "--theta=1"),
        "design": printed("design", "--max-depth=1"),
    }
    found = {"claims": list(Entry.__annotations__), "checks": list(Record._fields)}
    for command, output in commands.items():
        for path, fields in _objects_in(output, command):
            found[path.removeprefix("design.")] = fields
    return found


def _objects_in(value, path):
    """Each object's path and fields. An object with a name also keeps its place in its list."""
    if isinstance(value, dict):
        yield path, list(value)
        for key, inner in value.items():
            yield from _objects_in(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for at, inner in enumerate(value):
            has_name = isinstance(inner, dict) and "name" in inner
            yield from _objects_in(inner, f"{path}[{at}] {inner['name']}" if has_name else path)


def used_by(code):
    """The names in the library that this code imports, or reaches through one that it imports."""
    nodes, imported = list(ast.walk(ast.parse(code))), {}
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            origin = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            imported |= {alias.asname or alias.name: origin + alias.name for alias in node.names}
    dotted = set(imported.values())
    for node in nodes:
        if isinstance(node, ast.Attribute):
            first, _, rest = ast.unparse(node).partition(".")
            if first in imported and re.fullmatch(r"[\w.]+", rest):
                dotted.add(f"{imported[first]}.{rest}")
    ours = (name for name in dotted if name.startswith("memory_consensus."))
    return {name.removeprefix("memory_consensus.") for name in ours}


def used_by_downloads():
    found = set()
    for page in chapters(ROOT):
        cells = nbformat.read(built_site() / "_sources" / f"{page}.ipynb", 4).cells
        found |= used_by("\n".join(cell.source for cell in cells if cell.cell_type == "code"))
    return found


def names():
    found = {*mc.__all__, *public_calls(), *used_by_downloads(), *RETURNED, "cli.main"}
    modules = [paper, oracles, *filter(inspect.ismodule, map(resolved, mc.__all__))]
    found |= {f"{m.__name__.partition('.')[2]}.{name}" for m in modules for name in m.__all__}
    for owner in [name for name in found if inspect.isclass(resolved(name))]:
        members = vars(resolved(owner)).items()
        found |= {
            f"{owner}.{name}"
            for name, member in members
            if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, property))
        }
    return {name: resolved(name) for name in sorted(found)}


def fields(kind):
    """Those that a caller may give or unpack in order, inherited ones included."""
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind) if field.name[0] != "_"]
    return list(getattr(kind, "_fields", ()))


def results():
    """One of each kind of result. Only an instance shows every attribute."""
    graph = mc.families.path(3)
    rule, best = mc.rules.paper(0.5, 0.25, 1), mc.design(graph, max_depth=1)
    return {
        "Design": best,
        "Design.memoryless": best.memoryless,
        "Design.by_depth": best.by_depth[0],
        "Spectrum": mc.spectrum(graph),
        "fading.Design": mc.fading.design(graph, max_settling_steps=50),
        "rules.Assessment": mc.rules.assess(graph, rule),
        "rules.Design": mc.rules.design(graph, max_settling_steps=50),
        "rules.Rule": rule,
        "paper.system.System": paper.reduced_system(np.ones(1), 0.5, 0.25, 1),
    }


def attributes(result):
    return [name for name in dir(result) if name[0] != "_" and name not in dir(tuple)]


def surface():
    found = names()
    calls = {name: value for name, value in found.items() if inspect.isroutine(value)}
    calls |= {name: resolved(name) for name in MADE_BY_USERS}
    return {
        "version": mc.__version__,
        "all": mc.__all__,
        "calls": {name: signature(call) for name, call in calls.items()},
        "values": [name for name in found if name not in calls],
        "fields": {name: fields(x) for name, x in found.items() if inspect.isclass(x)},
        "results": {name: attributes(result) for name, result in results().items()},
        "setting": results()["Design.memoryless"]._fields,
        "commands": {f"memory_consensus.{c}": flags(f"memory_consensus.{c}") for c in COMMANDS},
        "choices": {"--format": FORMATS, "--combine": COMBINE_RULES, "--method": METHODS},
        "chapters": {
            Path(page).name: list(parameters_in(read_chapter(ROOT, page)))
            for page in chapters(ROOT)
        },
        "json": json_fields(),
        "claims": [claim["id"] for claim in listed_claims(ROOT, [])],
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))

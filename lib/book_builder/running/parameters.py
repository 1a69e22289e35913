"""A chapter's parameters: their names, their ranges, and their values on the command line."""

import ast
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from nbformat import NotebookNode

from memory_consensus.companion.parameters import (
    NUMBERS,
    RANGE,
    SWITCH,
    accepted,
    no_such_parameter,
    require,
)

from ..errors import BuildError

# Released names of chapters' parameters, which a rerun still accepts.
FORMER_NAMES = {"gain": "scaled_gain", "storeys": "max_order"}


def parameters_in(notebook: NotebookNode) -> dict[str, Any]:
    """Each name with its default; None where that is not a literal."""
    return {name: default for name, default, _ in _assignments(notebook)}


def rules_in(notebook: NotebookNode) -> dict[str, str]:
    """For each parameter whose comment ends in a range, a rule such as "a number from 0 to 1"."""
    return {
        name: f"{_kind(default)} {stated[0]}"
        for name, default, line in _assignments(notebook)
        if (stated := RANGE.search(line))
    }


def kinds_in(notebook: NotebookNode) -> dict[str, str]:
    """The rule for each parameter that is a switch or a list. A chapter checks its own texts."""
    kinds = {}
    for name, default in parameters_in(notebook).items():
        if isinstance(default, bool):
            kinds[name] = SWITCH
        elif isinstance(default, list) and all(type(x) in (int, float) for x in default):
            kinds[name] = NUMBERS
    return kinds


def out_of_range(notebook: NotebookNode, given: Mapping[str, Any]) -> str | None:
    """What is wrong, if anything, with the values that a run would have."""
    values = parameters_in(notebook) | dict(given)
    try:
        for name, rule in rules_in(notebook).items():
            require(name, values[name], rule)
    except ValueError as error:
        return str(error)
    return None


def _assignments(notebook: NotebookNode) -> Iterator[tuple[str, Any, str]]:
    """Each parameter's name, default and line."""
    for cell in notebook.cells:
        if "parameters" in cell.metadata.get("tags", []):
            for node in ast.parse(cell.source).body:
                if isinstance(node, ast.Assign):
                    default = _literal(ast.unparse(node.value), otherwise=None)
                    line = cell.source.splitlines()[node.lineno - 1]
                    yield ast.unparse(node.targets[0]), default, line


def _kind(default: Any) -> str:
    return "a whole number" if type(default) is int else "a number"


def unknown_parameter(notebook: NotebookNode, names: Iterable[str]) -> str | None:
    """What is wrong, if anything. papermill only warns of a name that the notebook never reads."""
    known = list(parameters_in(notebook))
    for name in names:
        if name not in known:
            return no_such_parameter(name, known)
    return None


def from_words(notebook: NotebookNode, pairs: Iterable[tuple[str, str]]) -> dict[str, Any]:
    """Read each value as the kind of thing that its default is."""
    defaults, kinds = parameters_in(notebook), kinds_in(notebook)
    renamed = ((name if name in defaults else FORMER_NAMES.get(name, name), x) for name, x in pairs)
    return {name: _value(name, text, defaults.get(name), kinds.get(name)) for name, text in renamed}


def _value(name: str, text: str, default: Any, kind: str | None) -> Any:
    if kind:
        try:
            return accepted(name, text, kind)
        except ValueError as error:
            raise BuildError(f"the parameter {error}") from None
    if isinstance(default, str):
        # A chapter runs in an empty folder, so a file must be named in full.
        path = os.path.expanduser(text)
        return os.path.abspath(path) if name.endswith("_file") and os.path.exists(path) else text
    value = _literal(text, otherwise=text)
    if type(default) is int and type(value) is float and value.is_integer():
        return int(value)
    if type(default) in (int, float) and type(value) not in (int, type(default)):
        rule = f"{_kind(default)}, such as {default}"
        raise BuildError(f"the parameter {name} must be {rule}, not {text!r}")
    # papermill would pass a tuple on as a string.
    return list(value) if isinstance(value, tuple) else value


def _literal(text: str, otherwise: Any) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return otherwise

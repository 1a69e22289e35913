"""GML, by its tokens: keys, each followed by a number, a string or a [ list ] of the same."""

import html
import re
from collections.abc import Iterator
from typing import Any

from ...support.notes import note
from ..listing import Listing, Refusal
from .elements import Elements

_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|\S')
_ENTITY = re.compile(r"&#?\w{1,32};")
Pairs = list[tuple[str, str]]


def read_gml(text: str, weight: str | None) -> Listing:
    elements, graphs, directed = Elements("GML"), 0, False
    nested: Pairs = []  # Those of the edge that is open, under names such as data.weight.
    for path, pairs, line in _lists(text):
        # Keys may be in any case, but "id" is not displaced by "ID".
        fields = {key.lower(): value for key, value in pairs} | dict(pairs)
        if path == ["graph"]:
            directed = directed if graphs else _text(fields.get("directed", "0")) != "0"
            graphs += 1
        elif path == ["graph", "node"] and not graphs:
            label, name = (_text(fields.get(key, "")) for key in ("label", "name"))
            elements.add_node(_id(fields.get("id")), line, label, name)
            if "gid" in fields:  # yEd's.
                elements.nesting.append((_id(fields["id"]), _id(fields["gid"])))
        elif path == ["graph", "edge"] and not graphs:
            others = [(k, _text(v)) for k, v in pairs if k.lower() not in ("source", "target")]
            ends = _id(fields.get("source")), _id(fields.get("target"))
            elements.add_edge(*ends, fields.get("directed") == "1", others + nested, line)
            nested = []
        elif path[:-1] == ["graph", "edge"] and not path[-1].endswith("graphics"):
            nested += [(f"{path[-1]}.{key}", _text(value)) for key, value in pairs]
        elif path[-2:] in (["graph", "node"], ["graph", "edge"]) and not graphs:
            raise Refusal("a graph nested in another is not read; export a flat one", line)
    if not graphs:
        raise Refusal("not valid GML: it holds no graph [ ... ]")
    if graphs > 1:
        note(f"read the first graph only, of {graphs:,}")
    return elements.listing(weight, is_xml=False, all_directed=directed)


def _lists(text: str) -> Iterator[tuple[list[str], Pairs, int]]:
    """Each list as it closes: the keys that lead to it, its plain values, and its first line."""
    path: list[str] = []
    opened: list[tuple[Pairs, int]] = [([], 1)]
    key, line, counted_to = "", 1, 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if key and token == "[" and len(path) < 100:
            line, counted_to = line + text.count("\n", counted_to, match.start()), match.start()
            path.append(key.lower())
            opened.append(([], line))
            key = ""
        elif key and token not in '[]"':
            opened[-1][0].append((key, token))
            key = ""
        elif not key and token == "]" and path:
            yield path, *opened.pop()
            path.pop()
        elif not key and token.isidentifier():
            key = token
        else:
            cause = f"not valid GML: expected a {'value' if key else 'key'}, found {token!r:.40}"
            raise Refusal(cause, text.count("\n", 0, match.start()) + 1)
    if path or key:
        raise Refusal("not valid GML: a [ is left open; is the file cut short?", opened[-1][1])


def _text(token: str) -> str:
    plain = token.strip('"').replace("\n", " ")
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), plain) if "&" in plain else plain


def _id(token: str | None) -> Any:
    if token is None:
        return None
    return int(token) if re.fullmatch(r"[-+]?\d{1,99}", token) else _text(token)

"""GraphML and GEXF, in one pass of the XML parser. Tags go by their local names."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ...checking.attributes import DIRECTIONS
from ...support.blocks import blocks
from ...support.notes import note
from ..listing import Listing, Refusal
from .elements import Elements

DEPTH_LIMIT = 200
_DIRECTIONS = DIRECTIONS | {"true": True, "1": True, "false": False, "0": False}
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
_STRUCTURE = {"source", "target", "sourceport", "targetport", "type", "directed", *_TIMES}


@dataclass(slots=True)
class _Tag:
    name: str
    fields: dict[str, str]
    line: int
    text: str | None = None  # Up to its first child.
    values: list[tuple[str, str]] = field(default_factory=list)  # What its children hand up.


def read_xml(text: str, format: str, weight: str | None) -> Listing:
    reader = _Reader(format)
    # The text is decoded already, and people leave blank lines above its declaration.
    declaration = re.match(r"\s*(<!--.*?-->\s*)?<\?xml\s[^>]*>", text, re.S)
    start = declaration.end() if declaration else 0
    try:
        reader.parser.Parse("\n" * text.count("\n", 0, start))
        for block in blocks(len(text), 2**20):
            reader.parser.Parse(text[max(block.start, start) : block.stop])
        reader.parser.Parse("", True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise Refusal(f"the XML is broken or cut short ({cause})", error.lineno) from None
    if not reader.graphs:
        raise Refusal(f"it holds no <graph>, so it is not {format}")
    if reader.graphs > 1:
        note(f"read the first graph only, of {reader.graphs:,}")
    if reader.is_dynamic:
        note("the network changes over time; the edges of all times are read together")
    return reader.elements.listing(weight, is_xml=True)


class _Reader:
    def __init__(self, format: str) -> None:
        self.elements = Elements(format)
        self.graphs, self.is_dynamic = 0, False
        self._open = [_Tag("", {}, 0)]
        self._owners = [self._open[0]]  # The open graphs, nodes and edges.
        self._directed = [False]  # Each open graph's default.
        self._titles: dict[tuple[str, str], str] = {}  # By what they are for, and their id.
        self._text: list[str] = []
        self._data_depth = 0  # Inside <data>, another program's tags may have any name.
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text.append
        self.parser.EntityDeclHandler = self._refuse_entity

    def _refuse_entity(self, *_: object) -> None:
        raise Refusal("XML entity definitions are not accepted", self.parser.CurrentLineNumber)

    def _close_text(self) -> str:
        if (tag := self._open[-1]).text is None:
            tag.text = "".join(self._text)
        self._text.clear()
        return tag.text

    def _start(self, name: str, fields: dict[str, str]) -> None:
        tag = _Tag(name.rpartition(":")[2], fields, self.parser.CurrentLineNumber)
        self._close_text()
        self._open.append(tag)
        if len(self._open) > DEPTH_LIMIT:
            raise Refusal(
                f"tags nest over {DEPTH_LIMIT} deep; is <{name:.40}> left open?", tag.line
            )
        if self._data_depth or tag.name == "data":
            self._data_depth += 1
            return
        self.is_dynamic |= not _TIMES.isdisjoint(fields) and tag.name != "graph"
        if tag.name == "hyperedge":
            raise Refusal("a hyperedge is not read; replace it by edges between pairs", tag.line)
        if tag.name == "graph":
            self.graphs += len(self._owners) == 1
            default = fields.get("edgedefault") or fields.get("defaultedgetype")
            self._directed.append(self._direction(default, tag.line))
        if tag.name in ("node", "edge") or (tag.name == "graph" and len(self._owners) == 1):
            self._owners.append(tag)

    def _end(self, _: str) -> None:
        text = self._close_text()
        tag, owner = self._open.pop(), self._owners[-1]
        fields, parent = tag.fields, self._open[-1]
        if self._data_depth:
            self._data_depth -= 1
            if not self._data_depth and "key" in fields:
                owner.values.append((self._title(owner, fields["key"]), text))
            elif tag.name in ("NodeLabel", "EdgeLabel") and "label" not in dict(owner.values):
                owner.values.append(("label", text))  # yEd's.
        elif tag.name == "attvalue":
            key = fields.get("for") or fields.get("id", "")
            title = self._title(owner, key)
            # A weight over time stands in for the edge's own.
            if key == "weight" or (title.lower() == "weight" and not _TIMES.isdisjoint(fields)):
                title = "weight"
                owner.fields.pop("weight", None)
            owner.values.append((title, fields.get("value", "")))
        elif tag.name == "default":
            parent.values.append(("default", text))
        elif tag.name in ("key", "attribute"):
            self._declare(tag, fields.get("for") or parent.fields.get("class", "all"))
        elif tag.name == "parent":
            self.elements.nesting.append((owner.fields.get("id"), fields.get("for")))
        elif tag.name == "graph":
            self._directed.pop()
        if tag is owner:
            self._owners.pop()
            if self.graphs == 1 and tag.name != "graph":
                self._add(tag)

    def _declare(self, key: _Tag, scope: str) -> None:
        id = key.fields.get("id", "")
        title = key.fields.get("attr.name") or key.fields.get("title") or id
        title = "weight" if id == "weight" and key.name == "attribute" else title
        self._titles[scope, id] = title
        if scope in ("edge", "all") and key.values and key.values[0][1].strip():
            self.elements.defaults[title] = key.values[0][1]

    def _title(self, owner: _Tag, key: str) -> str:
        return self._titles.get((owner.name, key)) or self._titles.get(("all", key), key)

    def _direction(self, word: str | None, line: int) -> bool:
        if word and word.strip().lower() not in _DIRECTIONS:
            raise Refusal(f"{word!r:.40} is neither directed nor undirected", line)
        return _DIRECTIONS[word.strip().lower()] if word else self._directed[-1]

    def _add(self, tag: _Tag) -> None:
        fields, holder = tag.fields, self._owners[-1]
        if tag.name == "node":
            values = dict(tag.values) | fields
            labels = values.get("label", ""), values.get("name", "")
            self.elements.add_node(fields.get("id"), tag.line, *labels)
            if group := holder.fields.get("id") if holder.name == "node" else fields.get("pid"):
                self.elements.nesting.append((fields["id"], group))
            return
        own = [(name, value) for name, value in fields.items() if name not in _STRUCTURE]
        attributes = own + [
            each for each in tag.values if each[0] != "weight" or "weight" not in fields
        ]
        directed = self._direction(fields.get("directed") or fields.get("type"), tag.line)
        ends = fields.get("source"), fields.get("target")
        self.elements.add_edge(*ends, directed, attributes, tag.line)

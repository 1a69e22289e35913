"""Node-link JSON, as networkx, D3 and graphology write it."""

import json
from collections.abc import Hashable
from typing import Any

from ...checking.labels import clean_label
from ...support.notes import note
from ..foreign import not_read
from ..listing import Listing, Refusal
from .elements import Elements

_EDGE = object()  # Stands where an edge was, once it has been collected.


def read_node_link(text: str, weight: str | None) -> Listing:
    elements = Elements("JSON")

    def collect(item: dict[str, Any]) -> object:
        """Edges are taken as they are parsed, since their dicts would dwarf the text."""
        ends = ("source", "target") if "source" in item else ("from", "to")
        if not all(end in item for end in ends):
            return item
        source, target = (_id(item.pop(end)) for end in ends)
        given = _dotted(_flat(item)).items()
        attributes = [(name, _text(value)) for name, value in given if value is not None]
        elements.add_edge(source, target, item.get("directed") is True, attributes, 0)
        return _EDGE

    try:
        document = json.loads(text, object_hook=collect)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and text[error.pos] in "{[":
            raise not_read("a series of JSON values, as in JSON Lines,") from None
        raise Refusal(f"the JSON is broken or cut short ({error.msg})", error.lineno) from None
    fields = document if isinstance(document, dict) else {}
    nodes, links = fields.get("nodes"), fields.get("links", fields.get("edges"))
    if not (isinstance(nodes, list) and isinstance(links, list)):
        raise not_read("JSON without lists of 'nodes' and 'links' or 'edges' at its top")
    if links.count(_EDGE) < len(links):
        at = next(at for at, link in enumerate(links) if link is not _EDGE)
        raise Refusal(f"the JSON's link {at + 1:,} has no 'source' or no 'target' key")
    if len(elements.lines) > len(links):
        raise Refusal("the JSON has a source and a target outside its list of links")
    _add_nodes(elements, nodes)
    directed = fields.get("directed") is True or _flat(fields, "options").get("type") == "directed"
    return elements.listing(weight, is_xml=False, all_directed=directed)


def _add_nodes(elements: Elements, nodes: list[Any]) -> None:
    ids = [
        _id(node.get("id", node.get("key", node.get("name"))) if isinstance(node, dict) else node)
        for node in nodes
    ]
    ends = {_spelling(end): end for end in elements.places}  # "7" may be linked as 7, or 7.0.
    names = set(map(_spelling, ids))
    places = set(map(str, range(len(ids))))
    # Older files link nodes by their places in the list. Text that matches an id is no place.
    by_place = (
        not set(ends) <= names
        and set(ends) <= places
        and not any(isinstance(end, str) and end in names for end in elements.places)
    )
    if by_place:
        elements.respell_ends(clean_label)
    if by_place and any(ids):
        note("the links do not use the nodes' ids, so they are read as places in the list, from 0")
    for at, id in enumerate(ids):
        if by_place:
            elements.add_node(at, 0, "" if id is None else str(id))
        else:
            elements.add_node(id if id in elements.places else ends.get(_spelling(id), id), 0)


def _spelling(id: Hashable) -> str:
    """One for a whole number, however it is written."""
    label = clean_label(id)
    return str(label if isinstance(label, int) else id)


def _text(value: Any) -> str:
    return value if isinstance(value, str) and "\0" not in value else json.dumps(value, default=str)


def _flat(item: dict[str, Any], inner: str = "attributes") -> dict[str, Any]:
    return item | item[inner] if isinstance(item.get(inner), dict) else item


def _dotted(item: dict[str, Any]) -> dict[str, Any]:
    """With {"data": {"weight": 2}} also under the name data.weight, for the user to choose."""
    groups = ((outer, group) for outer, group in item.items() if isinstance(group, dict))
    inner = ((outer, *pair) for outer, group in groups for pair in group.items())
    return item | {f"{outer}.{name}": value for outer, name, value in inner if name not in item}


def _id(value: Any) -> Hashable:
    """networkx writes a tuple as a list, and D3 puts a whole node in place of its id."""
    if isinstance(value, dict):
        return _id(value.get("id", value.get("name")))
    return tuple(map(_id, value)) if isinstance(value, list) else value

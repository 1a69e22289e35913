"""Tell the format from the content, or failing that from the name, and read it."""

import io
import re
import zipfile
from contextlib import suppress
from pathlib import PurePath

from ..checking.ends import Ends
from .foreign import refuse_foreign_bytes, refuse_foreign_text
from .graphs.gml import read_gml
from .graphs.metis import read_metis
from .graphs.node_link import read_node_link
from .graphs.pajek import read_pajek
from .graphs.xml_graphs import read_xml
from .listing import Listing, Refusal
from .matrices.arrays import NAMES, read_arrays
from .matrices.coordinate import read_matrix_market
from .matrices.matpower import read_matpower
from .source import decode, load, require_small
from .tables.layout import read_table
from .tables.splitting import split_text
from .tables.workbook import workbook_table

_SIGNATURES = {
    "mtx": r"\A%+\s*MatrixMarket",
    "graphml": r"\A(?=<)(?s:.*?)<(\w+:)?graphml\b",
    "gexf": r"\A(?=<)(?s:.*?)<(\w+:)?gexf\b",
    "json": r'\A(\{\s*["}]|\[\s*[{\["])',
    "pajek": r"^[ \t]*\*[ \t]*vertices\b",
    "gml": r'^(?:[^\n"#]|"[^"\n]*")*?\bgraph\s*\[',
    "matpower": r"^[ \t]*(function\s+mpc\b|(\w+\.)?(bus|branch)[ \t]*=[ \t]*\[)",
}
_SUFFIXES = {
    ".smat": "smat",
    ".graph": "metis",
    ".metis": "metis",
    ".gml": "gml",
    ".json": "json",
    ".sif": "sif",
}


def listing_of(
    name: str, format: str | None, weight: str | None, ends: Ends | None, sheet: str | int | None
) -> Listing:
    data = load(name)
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", name.lower())).suffix
    refuse_foreign_bytes(data)
    binary = _binary_format(data, suffix) or format
    if binary == "xlsx":
        return read_table(workbook_table(data, sheet), format, weight, ends)
    if sheet is not None:
        raise Refusal("--sheet cannot apply: it is not a workbook")
    if binary in NAMES:
        return read_arrays(data, binary, weight, ends)
    text = decode(data)
    del data
    match format := format or _text_format(text, suffix):
        case "graphml" | "gexf":
            return read_xml(text, "GraphML" if format == "graphml" else "GEXF", weight)
        case "gml":
            return read_gml(text, weight)
        case "json":
            return read_node_link(text, weight)
        case "matpower":
            return read_matpower(text)
        case "pajek":
            return read_pajek(text, weighted=weight is not None)
        case "metis":
            return read_metis(text)
    if not (format or ends):
        with suppress(Refusal):  # Other tables do not pass its counts and symmetry by chance.
            return read_metis(text)
    table = split_text(text, spaces_only=format == "mtx")
    del text
    if format == "mtx":
        return read_matrix_market(table)
    return read_table(table, format, weight, ends)


def _binary_format(data: bytes, suffix: str) -> str | None:
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    # MATLAB's oldest files have no mark, but begin with a small 32-bit number.
    if re.match(rb"(?s)MATLAB.{120}(IM|MI)", data) or (suffix == ".mat" and b"\0\0" in data[:4]):
        return "mat"
    if not data.startswith(b"PK\x03\x04"):
        return None
    with suppress(zipfile.BadZipFile, NotImplementedError, UnicodeError):
        archive = zipfile.ZipFile(io.BytesIO(data))
        require_small(sum(part.file_size for part in archive.infolist()))
        if all(name.endswith(".npy") for name in archive.namelist()):
            return "npz"
    return "npz" if suffix == ".npz" else "xlsx"


def _text_format(text: str, suffix: str) -> str | None:
    head = text.lstrip()[:100_000]
    for format, signature in _SIGNATURES.items():
        if re.search(signature, head, re.I | re.M):
            return format
    refuse_foreign_text(head, suffix)
    return _SUFFIXES.get(suffix)

"""Formats that are recognised but not read. Several would pass for an edge list."""

import re

from .listing import Refusal

_EXPORT = "export GraphML, or a CSV with one edge to a row"
_UNPACK = "unpack it, and name the network's own file"
_SAVE_CSV = "open it in the program that wrote it, and save the edges as CSV"
_SAVE_XLSX = "save it as an ordinary Excel workbook (.xlsx) or as CSV"
_NETWORKX = "load it with networkx.{}, and save it with write_graphml"
_IGRAPH = "load it with igraph, and save it with write_graphml"
_MATPOWER = "convert it with MATPOWER's {}, and save the case"

# Each with how its bytes begin, and what to do.
_BINARY = {
    "a tar archive": (rb".{257}ustar *\0", _UNPACK),
    "a 7z, RAR or Zstandard archive": (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", _UNPACK),
    "a MATLAB 7.3 file": (rb"MATLAB 7\.3", "save it again with save -v7"),
    "HDF5": (rb"\x89HDF", "save the matrix as .npy or .npz"),
    "a Python pickle": (
        rb"\x80[\x02-\x05]",
        "if you trust it, load it in Python and pass the graph",
    ),
    "R data": (rb"RD[XA][23]\n|X\n\0\0\0[\2\3]", "save the edges with write.csv"),
    "Parquet, Arrow or SQLite": (rb"PAR1\x15|ARROW1\0|SQLite format 3\0", _SAVE_CSV),
    "graph-tool's .gt": (rb"\xe2\x9b\xbe gt", "save it under a name that ends in .graphml"),
    "an old or encrypted Excel workbook": (rb"\xd0\xcf\x11\xe0", _SAVE_XLSX),
    "an OpenDocument sheet": (rb"PK.{28}mimetypeapplication/vnd\.oasis", _SAVE_XLSX),
}
# Each with its suffixes, a line that gives it away, and what to do.
_TEXT = {
    "TNTP": (
        ".tntp",
        r"^<(NUMBER OF (NODES|ZONES|LINKS)|END OF METADATA)>",
        "keep the rows below the ~ line, as CSV with the header source,target,...",
    ),
    "XGMML": (".xgmml", r"\A<(?s:.*)xgmml", "export GraphML from Cytoscape"),
    "this kind of XML or HTML": ("", r"\A<([?!]|html)", _EXPORT),
    "DIMACS": (
        ".gr .col .clq",
        r"^p (sp|edge|col|max) \d+ \d+ *$",
        "keep the a or e lines, without that letter",
    ),
    "DOT": (
        ".dot .gv",
        r"""\A(strict )?(di)?graph\b[^\n{]*\n?\{(?!['}]|"\w+":)""",
        _NETWORKX.format("nx_pydot.read_dot"),
    ),
    "GDF": (".gdf", r"\Anodedef>", "export GEXF from Gephi"),
    "Netdraw's VNA": (".vna", r"^\*(node|tie) data", "export GEXF from Gephi"),
    "Tulip": (".tlp", r'\A\(tlp "', "export GML from Tulip"),
    "UCINET's DL": (".dl", r"\Adl[\s,]+n[rm]?\s*=", _IGRAPH),
    "LGL": (".lgl", r"\A# \S+\n(\S+( [\d.]+)?\n)+# \S+\n\S+\n", _IGRAPH),
    "LEDA": (".gw .leda", r"^LEDA\.GRAPH", _NETWORKX.format("read_leda")),
    "graph6 or sparse6": (
        ".g6 .s6",
        r"\A>>(graph|sparse)6<<",
        _NETWORKX.format("read_graph6 or read_sparse6"),
    ),
    "an adjacency list": (
        ".adjlist",
        r"\A(#.*\n)*\S+ \d+\n\S+ \{",
        _NETWORKX.format("read_adjlist or read_multiline_adjlist"),
    ),
    "TGF": (".tgf", r"\A(\d+ [^\n#]*\n)+#\n\d+ \d+", "keep the lines below the #"),
    "Harwell-Boeing": (
        ".rb .rsa .rua .psa",
        r"\A.*\n[ \d]+\n[rpci][sur]a +\d",
        "convert it to Matrix Market",
    ),
    "PSS/E": ("", r"^ *0 */ *end of bus data", _MATPOWER.format("psse2mpc")),
    "the IEEE common data format": (".cdf", r"^BUS DATA FOLLOWS", _MATPOWER.format("cdf2mpc")),
    "a PYPOWER case": (
        "",
        r"""^ *ppc\[["']bus["']\] *=""",
        "save it as .mat with PYPOWER's savecase",
    ),
}


def not_read(kind: str, remedy: str = _EXPORT) -> Refusal:
    return Refusal(f"{kind} is not read; {remedy}")


def refuse_foreign_bytes(data: bytes) -> None:
    for kind, (magic, remedy) in _BINARY.items():
        if re.match(magic, data, re.S):
            raise not_read(kind, remedy)


def refuse_foreign_text(head: str, suffix: str) -> None:
    for kind, (suffixes, signature, remedy) in _TEXT.items():
        if suffix in suffixes.split() or re.search(signature, head, re.I | re.M):
            raise not_read(kind, remedy)

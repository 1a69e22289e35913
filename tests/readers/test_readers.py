"""Every format, as programs and people save it. `data/towns.*` all hold one network."""

import bz2
import csv
import gzip
import lzma
import re

import networkx as nx
import numpy as np
import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy import io, sparse

import memory_consensus as mc
from network_spectra.readers import numbers
from network_spectra.readers.listing import Refusal
from network_spectra.readers.tables import splitting
from places import DATA, outside

pytestmark = pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")

EDGES = [(0, 1, 1.5), (0, 2, 2), (1, 2, 0.25), (2, 3, 3), (3, 4, 1), (4, 5, 1250.5), (1, 5, 4)]
TOWNS = nx.Graph([(u, v, {"weight": weight}) for u, v, weight in EDGES])
SAMPLES = sorted(DATA.glob("towns.*"))
TABLES = [path for path in SAMPLES if path.suffix in (".csv", ".tsv")]


def assert_towns(path, **options):
    found, expected = (nx.laplacian_spectrum(g) for g in (mc.read_graph(path, **options), TOWNS))
    np.testing.assert_allclose(found, expected, atol=1e-9)


def saved(folder, content, name="network"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


FORMS = {
    "as it is": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "Mac Roman": lambda text: text.encode("mac-roman"),
    "two encodings": lambda text: text.encode().replace("ü".encode(), b"\xfc", 1),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last newline": str.rstrip,
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "stray spaces": lambda text: re.sub(r"(?m)^(.+)$", r" \1  ", text),
    "upper case": lambda text: text if text.startswith("<") else text.upper(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_any_saved_form_without_a_telling_name(tmp_path, sample, form):
    assert_towns(saved(tmp_path, FORMS[form](sample.read_text(encoding="utf-8"))))


SPREADSHEET_FORMS = {
    "decimal commas": lambda text: re.sub("[,\t]", ";", text).replace(".", ","),
    "thousands": lambda text: re.sub("[,\t]", ";", text).replace(".", ",").replace("1250", "1.250"),
    "title": lambda text: "Roads between towns\n\n" + text,
    "padded title": lambda text: "Roads,,,,\n,,,,\n" + text.replace("\t", ","),
    "margin": lambda text: re.sub("(?m)^(?=.)", ",", text.replace("\t", ",")),
    "trailing commas": lambda text: text.replace("\t", ",").replace("\n", ",,\n"),
    "spaces": lambda text: re.sub("([,\t])", r" \1 ", text),
    "quoted": lambda text: re.sub("([^,\t\n]+)", r'"\1"', text),
    "sep line": lambda text: "sep=|\n" + re.sub("[,\t]", "|", text),
}


@pytest.mark.parametrize("form", SPREADSHEET_FORMS)
@pytest.mark.parametrize("sample", TABLES, ids=lambda path: path.name)
def test_tables_from_spreadsheets(tmp_path, sample, form):
    assert_towns(saved(tmp_path, SPREADSHEET_FORMS[form](sample.read_text(encoding="utf-8"))))


@pytest.mark.parametrize("sample", TABLES, ids=lambda path: path.name)
def test_workbooks(tmp_path, sample):
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    sheet = book.create_sheet("Data")
    for row in sample.read_text(encoding="utf-8").splitlines():
        cells = re.split("[,\t]", row)
        sheet.append([None, *(float(c) if c[:1].isdigit() else c or None for c in cells)])
    book.save(tmp_path / "towns.xlsx")
    assert_towns(tmp_path / "towns.xlsx")


def test_an_uncomputed_formula_is_not_a_blank(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["a", "b", "=1+1"])
    book.save(tmp_path / "formula.xlsx")
    with pytest.raises(ValueError, match="line 1: a formula has no saved value"):
        mc.read_graph(tmp_path / "formula.xlsx")


WEIGHTS = nx.to_numpy_array(TOWNS)
WRITERS = {
    "graphml": lambda stream: nx.write_graphml(TOWNS, stream),
    "gexf": lambda stream: nx.write_gexf(TOWNS, stream),
    "gml": lambda stream: nx.write_gml(TOWNS, stream),
    "pajek": lambda stream: nx.write_pajek(TOWNS, stream),
    "edgelist": lambda stream: nx.write_edgelist(TOWNS, stream),
    "weighted": lambda stream: nx.write_weighted_edgelist(TOWNS, stream),
    "savetxt matrix": lambda stream: np.savetxt(stream, WEIGHTS),
    "savetxt edges": lambda stream: np.savetxt(stream, EDGES),
    "savetxt laplacian": lambda stream: np.savetxt(stream, np.diag(WEIGHTS.sum(0)) - WEIGHTS),
    "mmwrite sparse": lambda stream: io.mmwrite(stream, sparse.coo_array(WEIGHTS)),
    "mmwrite dense": lambda stream: io.mmwrite(stream, WEIGHTS, symmetry="general"),
    "mmwrite packed": lambda stream: io.mmwrite(stream, WEIGHTS, symmetry="symmetric"),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_what_other_libraries_write(tmp_path, writer):
    with (tmp_path / "network").open("wb") as stream:
        WRITERS[writer](stream)
    assert_towns(tmp_path / "network")


def test_public_networks():
    folder = outside("networks")
    for row in csv.DictReader(
        (folder / "expected.tsv").read_text("utf-8").splitlines(), delimiter="\t"
    ):
        graph = mc.read_graph(
            folder / row["file"],
            combine="sum" if "--combine sum" in row["options"] else None,
            largest_component="--largest-component" in row["options"],
        )
        modes = mc.spectrum(graph)
        found = [modes.nodes, modes.edges, modes.lambda_2, modes.lambda_n]
        expected = [float(row[name]) for name in ("nodes", "edges", "lambda_2", "lambda_n")]
        assert found == pytest.approx(expected, rel=1e-7), row["file"]


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("a b", {}, {"a b": 1}),
        ("0 1\n1 2", {}, {"0 1": 1, "1 2": 1}),
        ("1 2 5\n2 3 6\n3 1 7", {}, {"1 2": 5, "2 3": 6, "1 3": 7}),
        ("0 1 2\n1 0 3\n2 3 0", {"format": "matrix"}, {"0 1": 1, "0 2": 2, "1 2": 3}),
        (",a,b\na,0,2\nb,2,0", {}, {"a b": 2}),
        (",b,a\na,2,0\nb,0,2", {}, {"a b": 2}),
        ("a,b\na,0,2\nb,2,0", {}, {"a b": 2}),
        (",0,1,2\n0,0,4,0\n1,4,0,5\n2,0,5,0", {}, {"0 1": 4, "1 2": 5}),
        (",1,,\n1,,1,\n,1,,1\n,,1,", {}, {"0 1": 1, "1 2": 1, "2 3": 1}),
        (",source,target,weight\n0,a,b,2\n1,b,c,3", {}, {"a b": 2, "b c": 3}),
        ('"from" "to" "weight"\n"1" "a" "b" 2\n"2" "b" "c" 3', {}, {"a b": 2, "b c": 3}),
        ("id,node1,node2,start,end\n1,10,20,1990,1995", {}, {"10 20": 1}),
        ("branch,fbus,tbus,weight\n1,10,20,5", {}, {"10 20": 5}),
        (",Name1,Name2\n0,a,b\n1,b,c", {}, {"a b": 1, "b c": 1}),
        (",0,1\n0,7,8\n1,8,9\n2,9,7", {}, {"7 8": 1, "8 9": 1, "7 9": 1}),
        ('"from" "to"\n"1" 7 8\n"5" 7 9', {}, {"7 8": 1, "7 9": 1}),
        ('"V1" "V2" "V3"\n"1" 7 8 2\n"2" 7 9 3', {}, {"7 8": 2, "7 9": 3}),
        ("0,1,{'weight': 2, 'c': inf}\n1,2,{'weight': 3}", {}, {"0 1": 2, "1 2": 3}),
        ("(0, 0) (1, 0) {}", {}, {"(0, 0) (1, 0)": 1}),
        ("a -- b\nb -- c", {}, {"a b": 1, "b c": 1}),
        ("#node1\tnode2\tscore\tweight\na\tb\t0.5\t2", {}, {"a b": 2}),
        ("1.0 2.0\n2.0 3.0", {}, {"1 2": 1, "2 3": 1}),
        ("node0 node1 2", {}, {"node0 node1": 2}),
        (
            "node1,node2\nnode3,node4\nnode2,node3",
            {},
            {"node1 node2": 1, "node2 node3": 1, "node3 node4": 1},
        ),
        (
            "192.168.100.200 10.0.0.2\n10.0.0.2 10.0.0.3",
            {},
            {"10.0.0.2 192.168.100.200": 1, "10.0.0.2 10.0.0.3": 1},
        ),
        ("1\t\t2\t\t5\n2\t\t3\t\t6", {}, {"1 2": 5, "2 3": 6}),
        ("Roads of Ohio\n\n1 2 3\n2 3 4", {}, {"1 2": 3, "2 3": 4}),
        (
            "Edges from 2019 to 2020\nTable 1\na b 2\nb c 3\nc d 4",
            {},
            {"a b": 2, "b c": 3, "c d": 4},
        ),
        (",a,b\na,NA,TRUE\nb,TRUE,NA", {}, {"a b": 1}),
        ('"7" "9"\n"7" 0 3\n"9" 3 0', {}, {"7 9": 3}),
        ("7,9\n0,3\n3,0", {"format": "matrix"}, {"7 9": 3}),
        (",New.York,b\nNew York,0,2\nb,2,0", {}, {"New York b": 2}),
        ("*Vertices 2\n*Edges\n1: 1 2 -1", {"weight": None}, {"1 2": 1}),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n% 2 2 1\n2 1", {}, {"1 2": 1}),
        (
            '<graphml><key id="weight"><default>5</default></key><graph edgedefault="directed">'
            + '<edge id="e" source="a" target="b" directed="false"/>' * 2
            + "</graph></graphml>",
            {"combine": "sum"},
            {"a b": 10},
        ),
        (
            '<gexf><graph mode="dynamic"><edges><edge source="a" target="b" start="2020">'
            '<spells><spell start="1"/></spells></edge></edges></graph></gexf>',
            {},
            {"a b": 1},
        ),
        ("WEIGHT,Target,Source\n2,a,b", {}, {"a b": 2}),
        ("Person A,Person B\nx,y\ny,z", {}, {"x y": 1, "y z": 1}),
        (
            "source,target\nsource,x\nx,target",
            {},
            {"source x": 1, "target x": 1},
        ),
        ("from,to\na,b\nfrom,to\nb,c", {}, {"a b": 1, "b c": 1}),
        ("from,to,cost\na,b,9", {}, {"a b": 1}),
        ("from,to,cost\na,b,9", {"weight": "Cost"}, {"a b": 9}),
        ("# source target time\n1 2 99", {}, {"1 2": 1}),
        ("a b 7", {"weight": None}, {"a b": 1}),
        ("a b 7 8", {"weight": 4}, {"a b": 8}),
        ("a b 0,5\nb c 2", {}, {"a b": 0.5, "b c": 2}),
        ("a b 1 # first\nb c 0\nc a 2", {}, {"a b": 1, "a c": 2}),
        ("#x,#y\n#y,z\nz,#x", {}, {"#x #y": 1, "#y z": 1, "#x z": 1}),
        ("007 7\n7 8", {}, {"007 7": 1, "7 8": 1}),
        ("a b 2\nb a 2\na a 5", {}, {"a b": 2}),
        ("a b 2\nb a 2", {"combine": "sum"}, {"a b": 4}),
        ("a b 2\nb a 4", {"combine": "mean"}, {"a b": 3}),
        ("a b 2\nb a 4", {"combine": "max"}, {"a b": 4}),
        ("% asym positive\n1 2 4", {"combine": "mean"}, {"1 2": 2}),
        ("% bip unweighted\n1 1\n2 1", {}, {"left 1 right 1": 1, "left 2 right 1": 1}),
        ("x y\na b\nb c", {"largest_component": True}, {"a b": 1, "b c": 1}),
        ("3 2 011 1\n9 2 5\n9 1 5 3 6\n9 2 6", {}, {"1 2": 5, "2 3": 6}),
        ("3 1\n\n3\n2\n", {"format": "metis", "largest_component": True}, {"2 3": 1}),
        ("*Vertices 3\n*Edgeslist\n1 2 3", {}, {"1 2": 1, "1 3": 1}),
        ("*Vertices 2\n*Matrix\n0 3\n3 0", {}, {"1 2": 3}),
        ("*Vertices 2\n*Edges\n1 2 c Blue", {}, {"1 2": 1}),
        (
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 1e-3 ] ]",
            {},
            {"1 2": 1e-3},
        ),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1D2", {}, {"1 2": 100}),
    ],
)
def test_small_files(tmp_path, text, options, edges):
    graph = mc.read_graph(saved(tmp_path, text), **options)
    assert {" ".join(sorted(map(str, ends))): w for *ends, w in graph.edges(data="weight")} == edges


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("# nothing\n", "only comments"),
        ("source,target\n", "line 1: there is a header but no edge"),
        ("0 1 1\n1 0 1\n1 1 0", "line 1: this 3×3 table.*--format"),
        ("a,b,1\n\nb,c,heavy\nc,d,1", "line 3: the weight 'heavy' is not a number"),
        ("a b x\nb c 2\nc a 2", "line 1: the weight 'x'"),
        ("a b 1\nb c 1\nc", "line 3: expected 2 values"),
        ("a b 1\nb c -1", "line 2: the weight between 'b' and 'c' is -1"),
        ("a b nan", "line 1: .* finite"),
        ('a,b\nb,"c\nc,d\n', "line 2: a quotation mark"),
        ("a\tb\t1,250\nb\tc\t2", "line 1: '1,250' could be"),
        ("source,target,weight\na,b,1,5\nb,c,2,5", "line 2: .*decimal comma"),
        ("a b 1\nb a 2", "line 2: .* weights 1 and 2; pass --combine"),
        ("Source,Target,Type\na,b,Directed", "line 2: the network is directed.*--combine"),
        ("a b\nc d\nd e", "sizes 3, 2.*--largest-component"),
        ("% sym unweighted\n% 5 3 3\n1 2\n2 3", "line 4: the file declares 5 edges but has 2"),
        ("0,1,0,0,0\n1,0,1,0,0\n0,1,0,1,0", "line 3: the matrix has .* cut short"),
        (
            "%%MatrixMarket matrix coordinate real general\n1000000000000 1000000000000 1\n1 2 1",
            "line 2: .*limit",
        ),
        ("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 1", "line 1: .*complex"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3",
            "line 3: '3' is not a node",
        ),
        ("*Vertices 1000000000000\n*Edges\n1 2", "line 1: .*limit"),
        ("1000000000000 1000000000000 1\n0 1 1", "line 1: .*limit"),
        ('<graphml>\n<graph>\n<node id="a"', "line 3: the XML is broken"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "line 1: XML entity"),
        ("graph [\n node [ id 1", "line 2: not valid GML.*cut short"),
        ('{"nodes": []}', "JSON"),
        ("p sp 2 1\na 1 2 5", "DIMACS is not read"),
        ("1 A\n2 B\n#\n1 2", "TGF is not read"),
        ("name,friend\nAnn,Bob\nBob,Cy", "line 1: .*if this line is a header"),
        ("0 1 1 0\n1 0 1 1\n1 1 0 1", "cut short"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "cut short"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04 and no more", "damaged workbook"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_refusals_give_file_line_and_cause(tmp_path, content, message):
    with pytest.raises(ValueError, match=f"bad.txt.*{message}"):
        mc.read_graph(saved(tmp_path, content, "bad.txt"))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a b\nb a", "listed more than once"),
        ("a b\na a", "1 self-loop"),
        ("from,to,km\na,b,9", "'km', pass --weight"),
        ("Ames,b\nb,ames", "look alike"),
        ("1,2,5%\n2,3,9%", "column 3 does not hold numbers"),
        ("0,5,6\n1,6,7\n2,7,0\n3,0,1\n4,0,2", "counts the rows"),
    ],
)
def test_notes(tmp_path, text, note):
    with pytest.warns(mc.NetworkNote, match=note):
        mc.read_graph(saved(tmp_path, text), largest_component=True)


def test_an_unpacked_file_has_a_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("network_spectra.readers.source.BYTE_LIMIT", 1000)
    with pytest.raises(ValueError, match="the limit"):
        mc.read_graph(saved(tmp_path, gzip.compress(b"a b\n" * 1000)))


@settings(max_examples=500)
@given(
    st.sampled_from(SAMPLES),
    st.integers(0, 900),
    st.integers(0, 900),
    st.text('",;\t\n 0-e#%*[<x', max_size=3),
)
@example(DATA / "towns.labelled.csv", 0, 1, "0")
def test_damage_gives_a_graph_or_a_named_error(tmp_path_factory, sample, start, length, insert):
    text = sample.read_text(encoding="utf-8")
    start %= len(text)
    damaged = text[:start] + insert + text[start + length :]
    path = saved(tmp_path_factory.getbasetemp(), damaged, sample.name)
    try:
        assert nx.is_connected(mc.read_graph(path))
    except ValueError as error:
        assert str(error).startswith(str(path))
        assert isinstance(error.__context__, Refusal) or "disconnected" in str(error)


@pytest.mark.parametrize(
    "text",
    [
        "5 9\n9 7\n7 3\n3 5\n",
        "from,to,weight\n1,2,0.5\n2,3,2\n3,1,7\n3,4,1\n\n",
        "from;to;cost\na;b;0.5\nb;c;2\nc;d;1",
        "# Directed graph\n1\t7\n7\t1\n7\t3\n",
        "% sym\n% 9 4 4\n1 7 1\n7 3 1\n3 4 1\n",
        "1 5 1\n5 3 1\n3 4 -1\n",
        "1 5\n5 3\n3 05\n",
        "1 5\n5 3\n\n3 4\n",
        "1 5\n5 3\n3 4 9\n",
        "1 5\n5 3\n3 4.5\n3 4.6\n",
        "1 5\n5 3\n3 12345678901234567890\n",
        '1,5\n5,"3,4"\n',
        "2 2 2\n0 1 1\n1 0 1\n",
        "4 3\n1 2\n2 3\n3 4\n",
        "% bip\n1 5\n1 1\n",
        "a,b\nb,c\n,\nc,d\n",
    ],
)
def test_the_short_cuts_for_plain_rows_change_nothing(tmp_path, monkeypatch, text):
    def outcome():
        try:
            return repr(nx.to_dict_of_dicts(mc.read_graph(saved(tmp_path, text))))
        except ValueError as error:
            return str(error)

    with monkeypatch.context() as patch:
        patch.setattr(numbers, "_number_integers", lambda *_: None)
        general = outcome()
    for head in range(len(text)):
        monkeypatch.setattr(splitting, "HEAD", head)
        assert outcome() == general, head


def test_a_large_list_keeps_decimal_names_apart(tmp_path):
    rows = [f"{k} {k + 1}" for k in range(9000)] + ["9000 7.1", "7.1 7.2"]
    graph = mc.read_graph(saved(tmp_path, "\n".join(rows)))
    assert list(graph) == [*range(9001), "7.1", "7.2"]

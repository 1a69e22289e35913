"""Files that are easy to misread: each gives its network and its notes, or a refusal by cause."""

import json
import re
import warnings

import pytest

import memory_consensus as mc
from memory_consensus.cli import main
from places import DATA

CASES = DATA / "cases"
PATH_2_3, ONE_TWO_THREE = "a-b:2 b-c:3", "1-2:2 2-3:3"
TOWNS_2_3 = "Ames-Brühl:2 Brühl-Fez:3"
RELATIONS = "the edges of 2 relations, such as {}, are read as one network"
OVER_TIME = "the network changes over time; the edges of all times are read together"
NESTED = "nested nodes are read as one flat network; a group without edges of its own is left out"
NEIGHBOURS = (
    "an adjacency list, with a node's neighbours on each line, is not read; "
    "write one edge to a line; if it has that already, pass --ends A,B"
)

# Each file's edges, as "u-v" or "u-v:weight", and then its notes word for word.
READ_FILES = {
    "attribute-named-key.gexf": [PATH_2_3],
    "case.m": [
        "1-2 2-3",
        "read the branches in service (2 of 3), each with weight 1 whatever its impedance",
    ],
    "dense.npy": ["0-1:2 1-2:0.5"],
    "dynamic-over-static.gexf": [PATH_2_3, OVER_TIME],
    "edge-in-comment.graphml": [PATH_2_3],
    "edge-labels.net": ["a-b b-c"],
    "hex-weight.graphml": ["a-b:2 b-c:0.5"],
    "hierarchy.paj": [PATH_2_3, "read the first network only, up to line 10"],
    "id-and-ID.gml": [ONE_TWO_THREE],
    "igraph-inf.gml": [TOWNS_2_3],
    "igraph-names.graphml": [TOWNS_2_3],
    "key-inside-graph.graphml": ["a-b b-c"],
    "localised-type.csv": [
        "p-q q-r",
        "the Type 'Orienté' is not Directed or Undirected; read as undirected",
    ],
    "matrix.mat": ["1-2:2 2-3:0.5"],
    "names-like-comments.csv": [
        "a-b b-c c-a",
        "line 5 looks like data but begins as a comment, so it and its like were skipped; "
        "quote a name that begins with #, % or //",
    ],
    "ncon-zero.graph": [ONE_TWO_THREE],
    "neighbour-rows.csv": [
        "p-q s-q u-s",
        "column 3 does not hold numbers and is not used, so every edge has weight 1; "
        "if it names further neighbours, give each a row of its own",
    ],
    "node-link.json": ["1-2 2-3"],
    "open-group.graphml": ["a-b b-c", f"{NESTED} (1 of 1)"],
    "out-of-service.csv": ["0-1 1-2 2-3", "left out 1 of 4 edges, which 'in_service' switches off"],
    "out.isolated": ["1-2 2-3", "the file declares 5 nodes; only the 3 on its edges are read"],
    "out.optional-third": [
        "1-2 2-3:3 3-4",
        "2 of 3 edges have no weight (first on line 2), and get weight 1",
    ],
    "out.tab-then-space": ["1-2:200 2-3:300"],
    "partition-first.paj": [PATH_2_3],
    "prefixed.graphml": [PATH_2_3],
    "quote-in-comment.gml": [PATH_2_3],
    "quoted-note-with-hash.csv": ["a-b b-c c-d d-a a-c"],
    "relation.sif": ["a-b b-c c-d d-a", RELATIONS.format("'activates', 'inhibits'")],
    "snap-temporal.txt": [
        "1-2:1082040961 2-3:1082155839 3-4:1082414391 4-5:1082439619 5-6:1082439756 6-1:1082440403",
        "column 3 is read as weights, but looks like times; if so, pass --weight none",
    ],
    "sparse.npz": ["0-1:2 1-2:0.5"],
    "star-with-flag.csv": [
        "0-1 0-2 0-3",
        "took the columns 'gateway' and 'sensor' for the ends; for others, pass --ends A,B",
        "every edge has weight 1; to use the numbers in 'wireless', pass --weight NAME",
        "'wireless' may switch off 1 of 3 edges, yet they count; if it does, name it in_service",
    ],
    "symmetric-matrix.net": ["a-b b-c"],
    "two-relations.net": ["a-b b-c", RELATIONS.format("'1', '2'")],
    "two-size-lines.txt": ["0-1 1-2 2-3", "took the numbers above line 3 for the network's size"],
    "type-double.gexf": [PATH_2_3],
    "undeclared-node.graphml": [
        "a-b:2 b-c:3 c-C",
        "the node 'C' is used but not declared, and counts as one node (1 in all)",
    ],
    "wrapped-name.csv": ["Cape_Town-Ames Ames-Fez Fez-Cape_Town"],
}
OPTIONS = {"edge-labels.net": {"weight": None}}
# What follows the file's name in the error, word for word.
REFUSED_FILES = {
    "directed-1.graphml": ", line 6: the network is directed: 'a' and 'b' are joined one way only; "
    "pass --combine sum, mean or max",
    "dynamic-weights.gexf": ", line 7: an edge has several values of 'weight', as when it changes "
    "over time; export one moment, or pass --weight none",
    "error-cell-as-node.xlsx": ", line 4: #N/A is a spreadsheet's error value",
    "na-in-first-column.csv": ", line 5: #N/A is a spreadsheet's error value",
    "nested-nodes.graphml": ": 'c1' is nested in 'c', which does not link them; the network is "
    "disconnected, so it cannot reach consensus: its 2 components have sizes 3, 1; keep the "
    "largest (for a file, --largest-component)",
    "no-target.graphml": ", line 7: an edge has no target",
    "out.dynamic": ", line 5: the network is dynamic, and this line removes an edge; "
    "list the edges of one moment instead",
    "neighbour-lists.txt": f": {NEIGHBOURS}",
    "ragged-neighbours.txt": f": {NEIGHBOURS}",
    "roads.tntp": ": TNTP is not read; keep the rows below the ~ line, "
    "as CSV with the header source,target,...",
    "strict.xlsx": ": a Strict Open XML workbook is not read; save it as an ordinary .xlsx or CSV",
}


def read(path, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = mc.read_graph(path, **options)
    return graph, [str(each.message) for each in caught]


def assert_edges(graph, edges):
    """In `edges`, an underscore stands for a space."""
    parts = (edge.replace("_", " ").partition(":") for edge in edges.split())
    expected = {frozenset(ends.split("-")): float(weight or 1) for ends, _, weight in parts}
    assert {frozenset(map(str, ends)): w for *ends, w in graph.edges(data="weight")} == expected


def test_every_file_has_one_outcome():
    assert sorted([*READ_FILES, *REFUSED_FILES]) == sorted(path.name for path in CASES.iterdir())


@pytest.mark.parametrize("name", READ_FILES)
def test_a_file_gives_its_edges_and_its_notes(name):
    edges, *notes = READ_FILES[name]
    graph, said = read(CASES / name, **OPTIONS.get(name, {}))
    assert_edges(graph, edges)
    assert said == notes


@pytest.mark.parametrize("name", REFUSED_FILES)
def test_a_file_is_refused_by_its_cause(name):
    with pytest.raises(ValueError) as refusal:
        read(CASES / name)
    assert str(refusal.value) == f"{CASES / name}{REFUSED_FILES[name]}"


def test_igraphs_names_label_the_nodes():
    for name in ("igraph-names.graphml", "igraph-inf.gml"):
        assert list(mc.read_graph(CASES / name)) == ["Ames", "Brühl", "Fez"]


def graphml(edges, keys="", nodes='<node id="a"/><node id="b"/><node id="c"/>'):
    return f"<graphml>{keys}<graph>{nodes}{edges}</graph></graphml>"


def gexf(edges, nodes='<node id="a"/><node id="b"/><node id="c"/>'):
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def case(branches, buses="1 3; 2 1; 3 1", more=""):
    return f"mpc.bus = [{buses}];\nmpc.branch = [\n{branches}\n];\n{more}"


PATH = '<edge source="a" target="b"/><edge source="b" target="c"/>'
ON, OFF = "0 0 0 0 0 0 0 0 1", "0 0 0 0 0 0 0 0 0"
NUMBERED = "".join(f"{k}\t{k + 1}\t1\n" for k in range(300))
BRANCHES = "".join(f"{k},{k},{k % 6 + 1},0.0{k},0.{k}\n" for k in range(1, 7))
LONG = " ".join(f"{k}-{k + 1}" for k in range(300))

# The text, its edges as "u-v" or "u-v:weight", and a pattern for each note in turn.
READINGS = [
    # Quotes and comments.
    ('from,to,note\na,b,"x\n\n% y\n// z"\nb,c,w', "a-b b-c", []),
    ('# 5" pipes\na,b\n# 6" pipes\nb,c', "a-b b-c", []),
    ('from;to;note\na;b;"1\n2\n3\n4\n5"\nb;c;"6\n7\n8"', "a-b b-c", []),
    ('from,to,note\na,b,"x\nb,c,y\nc,a,z"\nb,c,w', "a-b b-c", ["line 3 .* inside quotes"]),
    ('"#a",b\nb,c', "#a-b b-c", []),
    ("#7,2\n1,2\n2,3", "1-2 2-3", ["line 1 looks like data"]),
    ('graph b {"weight": 2}\nb c {"weight": 3}', "graph-b:2 b-c:3", []),
    ("1 2\n# 2 9\n2 3\n# the end", "1-2 2-3", ["line 2 looks like data"]),
    ("a,b\nb,NA", "a-b b-NA", ["may mark missing"]),
    # What may be something else than it is taken for.
    ("1;2\n3,4\n4,2\n2,5", "3-4 4-2 2-5", ["title; if it lists edges"]),
    ("from;to;weight\na;b;1.250\nb;c;2,5", "a-b:1250 b-c:2.5", ["read 1.250 as 1250"]),
    ("a,b,c\n0,1,0\n1,0,2\n0,2,0", "a-b b-c:2", []),
    (
        "0 7 8 9 10\n7 0 1 0 0\n8 1 0 0 0\n9 0 0 0 0\n10 0 0 0 0",
        "0-1:7 0-2:8 0-3:9 0-4:10 1-2",
        ["if it holds labels"],
    ),
    (
        ",a,b,c,All\na,0,1,0,1\nb,1,0,3,4\nc,0,3,0,3\nAll,1,4,3,8",
        "a-b b-c:3 a-All b-All:4 c-All:3",
        ["if they are totals", "self-loop"],
    ),
    (
        '{"nodes":[1,2],"edges":[{"source":1,"target":2,"data":{"weight":5}}]}',
        "1-2",
        ["numbers in 'data.weight'"],
    ),
    (
        "graph [ node [ id 1 ] node [ id 2 ] "
        "edge [ source 1 target 2 graphics [ width 3 ] data [ weight 5 ] ] ]",
        "1-2",
        ["numbers in 'data.weight', pass"],
    ),
    ("from,to\n1E+00,2\n2.00E+00,3\n3,1e3", "1-2 2-3 3-1e3", ["'1e3' has a name"]),
    ("Oak, A;Elm\nAsh, B;Elm", "Oak,_A-Elm Ash,_B-Elm", []),
    (
        "1 2 3 4 5\n2 1 0 0 0\n3 0 1 0 0\n4 0 0 1 0\n5 0 0 0 1",
        "0-1:2 0-2:3 0-3:4 0-4:5",
        ["if it holds labels", "5 self-loops"],
    ),
    # Separators and optional weights.
    ("a b\t1\nb c\t1\nc a\t2", "a-b b-c c-a:2", []),
    ("a\tb 2\nb\tc 3", "a-b:2 b-c:3", []),
    ("a\tb\t2\nb c 3\nc\td\t4", "a-b:2 b-c:3 c-d:4", []),
    ("a b 2\nb\tc\t3\nc\td\t4", "a-b:2 b-c:3 c-d:4", []),
    (NUMBERED + "300 301\t250\n301 302 2", LONG + " 300-301:250 301-302:2", []),
    (NUMBERED.replace("\t1\n", "\n") + "300\t301\t5", LONG + " 300-301:5", ["300 of 301"]),
    ("a\tb\t1 250\nb\tc\t2", "a-b:1250 b-c:2", []),
    ("a\tb\t1\u00a0250,5\nb\tc\t2", "a-b:1250.5 b-c:2", []),
    ("from,to,weight\na,b", "a-b", ["1 of 1"]),
    ("a b 1\nb c 2\nc d", "a-b b-c:2 c-d", ["1 of 3 .* line 3"]),
    ("a b\nb c\nc d 0,5", "a-b b-c c-d:0.5", ["2 of 3"]),
    ("x y 5\n" + "a b\nb c 1\n" * 120 + "a x", "x-y:5 a-b b-c a-x", ["no weight", "once"]),
    ("% sym positive\n1 2\n2 3\n3 4 2 99", "1-2 2-3 3-4:2", ["column 3", "no weight"]),
    ("a b {}\nb c {'weight': 2}", "a-b b-c:2", ["1 of 2"]),
    ("a b {}\nb c {'x': 'p', 'y': 'q', 'weight': 2}\nc d {}", "a-b b-c:2 c-d", ["2 of 3"]),
    # Sizes.
    ("9 2\n1 2 0.5\n2 3 1.5", "1-2:0.5 2-3:1.5", ["size", "declares 9 nodes"]),
    ("5 3\n0 1\n1 2\n2 3", "0-1 1-2 2-3 3-5", ["if it gives the size"]),
    ("# Nodes: 4 Edges: 2\n1 2\n2 3", "1-2 2-3", ["declares 4 nodes"]),
    # Other columns.
    ("1 2 1999\n2 3 2004", "1-2:1999 2-3:2004", ["times"]),
    ("a,b,20240131\nb,c,20240229", "a-b:20240131 b-c:20240229", ["times"]),
    ("a b x\nb c y", "a-b b-c", ["column 3 does not hold numbers"]),
    ("a binds b\nb blocks c", "a-b b-c", ["column 2 for the relation"]),
    ("from,to,layer\na,b,rail\nb,c,road", "a-b b-c", ["2 relations"]),
    ("from,to,status\na,b,closed\nb,c,open", "a-b b-c", ["may switch off 1 of 2"]),
    ("F_BUS,T_BUS,BR_STATUS\n1,2,1\n2,3,1\n1,3,0", "1-2 2-3", ["left out 1 of 3"]),
    ("u,from,to\n1,a,b\n0,b,c", "a-b b-c", ["numbers in 'u'", "'u' may switch off 1 of 2"]),
    ("from,to,weight,ok\na,b,2,yes\nb,c,3,no", "a-b:2 b-c:3", ["'ok' may switch off 1 of 2"]),
    ("from,to,Weight,weight\na,b,7,2", "a-b:2", ["from 'weight'; to use 'Weight'"]),
    ("line,from,to\n1,a,b\n2,b,c", "a-b b-c", []),
    (
        "1 2 3\n2 3 4\n3 4 5\n4 5 6\n5 6 7\n6 7 1",
        "1-2:3 2-3:4 3-4:5 4-5:6 5-6:7 6-7",
        ["like nodes"],
    ),
    ("from,to,via\na,b,c\nb,c,d\nc,d,x", "a-b b-c c-d", []),
    ("# number,from,to,R,X\n" + BRANCHES, "1-2 2-3 3-4 4-5 5-6 6-1", ["numbers in 'R', 'X'"]),
    ("From Number,From Name,To Number,To Name\n1,a,2,b\n2,b,3,c", "a-b b-c", ["'To Number'"]),
    # Pajek.
    ("*Vertices 2\n*Arcs\n1 2 3\n2 1 3", "1-2:3", []),
    ("*Vertices 3\n*Edges\n1: 1 2\n2: 2 3", "1-2 2-3", ["2 relations"]),
    ("*Vertices 2\n*Edges\n1 2 4 [1-5,9]", "1-2:4", ["over time"]),
    ("*Vector v\n*Vertices 2\n0.5\n1\n*Vertices 2\n*Edges\n1 2", "1-2", []),
    ('*Vertices 3\n1 "a [1]"\n*Edges\n1 2 4\n2 3', "1-2:4 2-3", ["1 of 2"]),
    # GraphML and GEXF.
    (graphml("", nodes=PATH + '<node id="c"/><node id="b"/><node id="a"/>'), "a-b b-c", []),
    (graphml(PATH + '<desc><![CDATA[<edge source="a" target="c"/>]]></desc>'), "a-b b-c", []),
    (graphml(PATH + '<data key="x"><y:edge source="a" target="c"/></data>'), "a-b b-c", []),
    (graphml(PATH + "</graph><graph>" + PATH.replace('"b"', '"z"')), "a-b b-c", ["first graph"]),
    (
        gexf(
            '<edge source="a" target="b"/>',
            '<node id="g" label="G"><nodes><node id="a" label="A"/></nodes></node>',
        ),
        "a-b",
        ["not declared", "nested"],
    ),
    (graphml(PATH + '<node id="a"/>'), "a-b b-c", ["declared twice"]),
    (
        graphml(
            '<edge source="a" target="b"><data key="i">2</data></edge>'
            '<edge source="b" target="c"><data key="f">0.5</data></edge>',
            '<key id="i" for="edge" attr.name="weight"/><key id="f" attr.name="weight"/>',
        ),
        "a-b:2 b-c:0.5",
        [],
    ),
    (
        graphml(
            PATH + '<edge source="a" target="c"><data key="s">false</data></edge>',
            '<key id="s" for="edge" attr.name="in_service"><default>true</default></key>',
        ),
        "a-b b-c",
        ["left out 1 of 3"],
    ),
    (
        graphml(
            '<edge source="g::0" target="n1"/>',
            nodes='<node id="g"><data key="d"><y:NodeLabel>Box</y:NodeLabel></data><graph>'
            '<node id="g::0"><data key="d"><y:ShapeNode><y:NodeLabel>p<y:LabelModel>\n<y:Smart/>'
            "\n</y:LabelModel></y:NodeLabel></y:ShapeNode></data></node></graph></node>"
            '<node id="n1"><data key="d"><y:NodeLabel>q</y:NodeLabel></data></node>',
        ),
        "p-q",
        ["nested"],
    ),
    (
        gexf(PATH, '<node id="g"/><node id="a" pid="g"/><node id="b"/><node id="c"/>'),
        "a-b b-c",
        ["nested"],
    ),
    (
        gexf(PATH, '<node id="a"><nodes><node id="b"/></nodes></node><node id="c"/>'),
        "a-b b-c",
        ["nested"],
    ),
    (
        gexf('<edge source="a" target="b" kind="x"/><edge source="b" target="c" kind="y"/>'),
        "a-b b-c",
        ["2 relations"],
    ),
    # GML.
    (
        'graph [ comment "edge [ # ]" node [ id 1 label "R&amp;D" graphics [ id 7 ] ]\n'
        'node [ id 2 label "&#233;" ] edge [ source 1 target 2 Weight 1E+2 w NaN ] ]',
        "R&D-é:100",
        [],
    ),
    (
        "graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ]"
        "edge [ source 1 target 2 ] ]",
        "1-2",
        ["nested"],
    ),
    # JSON, as D3, older networkx, graphology and vis.js write it.
    (
        '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1,"value":3}]}',
        "a-b:3",
        ["places in the list"],
    ),
    ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}', "a-b", ["places"]),
    ('{"nodes":["2","0","1"],"links":[{"from":0,"to":1},{"from":1,"to":2}]}', "0-1 1-2", []),
    (
        '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a"},"target":{"id":"b"}}]}',
        "a-b",
        [],
    ),
    (
        '{"nodes":[{"key":"a"},{"key":"b"}],'
        '"edges":[{"source":"a","target":"b","attributes":{"weight":2}}]}',
        "a-b:2",
        [],
    ),
    ('{"edges":[{"from":1,"to":2,"km":5}],"nodes":[1,2]}', "1-2", ["'km'"]),
    # MATPOWER.
    (case(f"1, 2, {ON}; % 1 3 ]\n%{{\n1 3 {ON}\n%}}\n2 3 ... on\n{ON}"), "1-2 2-3", ["2 of 2"]),
    (case(f"1 2 {ON}; 2 3 {ON}", more="mpc.branch(:, BR_X) = 1;"), "1-2 2-3", ["2 of 2"]),
    (case(f"1 2 {ON}\n2 3 {ON}", "1 3; 2 1; 3 4"), "1-2", ["1 of 2", "isolated"]),
    (case(f"1 2 {ON}; 2 1 {ON}; 2 3 {ON}; 1 3 {OFF}"), "1-2 2-3", ["3 of 4", "taken once"]),
    (case(f"1 2 {ON}; 2 3 {ON}", more="mpc.branch(1, 11) = 0;"), "1-2 2-3", ["line 5", "2 of 2"]),
]


@pytest.mark.parametrize(("text", "edges", "notes"), READINGS, ids=lambda v: ascii(v)[:40])
def test_the_edges_and_every_note(tmp_path, text, edges, notes):
    (path := tmp_path / "network").write_text(text, encoding="utf-8")
    graph, said = read(path)
    assert_edges(graph, edges)
    assert len(said) == len(notes), said
    assert all(map(re.search, notes, said)), said


@pytest.mark.parametrize(
    ("text", "names", "note"),
    [
        ("hub\tBus 2\nhub\tBus 3\nhub\tBus 4", ["Bus 2", "Bus 3", "Bus 4"], "only tabs separate"),
        ("hub,b\nhub,c # spare", ["b", "c # spare"], "a comment needs a line of its own"),
    ],
)
def test_doubtful_names_stay_whole_with_a_note(tmp_path, text, names, note):
    (path := tmp_path / "network").write_text(text, encoding="utf-8")
    graph, (said,) = read(path)
    assert list(graph) == ["hub", *names]
    assert list(graph.edges(data="weight")) == [("hub", name, 1) for name in names]
    assert note in said


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("from,to\na,b\nb,#REF!", "line 3: #REF! is a spreadsheet's error value"),
        ("a b\nb c\nNew York c", "line 3: expected 2 values"),
        ("from,to,km,weight\na,b,1,2\nb,c", "line 3: expected 3 values"),
        ("from,to,directed\na,b,True", "line 2: the network is directed"),
        ("4 5\n0 1 0.5\n1 2 0.5\n2 3 0.5", "declares 5 edges but has 3"),
        ("1 2 1082040961\n1 2 1082155839", "--weight none"),
        ("1: 2 3 4\n2: 1\n3: 1\n4: 1", "adjacency list"),
        (
            "\n".join(" ".join(str((k + d) % 9) for d in range(5)) for k in range(9)),
            "adjacency list",
        ),
        ("a,b,c\nb,a,c\nc,a,b", "adjacency list"),
        ("a,b,c\nb,d,e\nc,f,g", "adjacency list"),
        ("node,n1,n2\n1,2,6\n2,1,3\n3,2,4\n4,3,5\n5,4,6\n6,5,1", "adjacency list"),
        ("node,neighbour1,neighbour2\na,b,c\nb,c,\nc,d,", "adjacency list"),
        ('node,neighbours\n1,"[2, 3]"\n2,"[3, 4]"\n3,[4]\n4,[]', "adjacency list"),
        ("node,neighbours\na,b c\nb,c\nc,d", "adjacency list"),
        ("node,neighbours\na,b;c\nb,c;d\nc,d", "adjacency list"),
        ("a, b; c\nb, c; d\nc, d; a", "adjacency list"),
        ("1,2;3;4\n2,3\n3,4;5\n4,5;1\n5,", "adjacency list"),
        ("A, x;B, y;C, z\nB, y;A, x;C, z\nC, z;A, x;B, y", "adjacency list"),
        ("0,1,2\n1,3,4\n2,5,6\n3\n4\n5\n6", "line 4: expected 2 values"),
        ("A,B,,\n,a,b,c\na,,1,\nb,1,,2\nc,,2,", "line 2: a node has no name"),
        (BRANCHES, "5 columns but 6 rows; it is not square.* --ends A,B"),
        (BRANCHES.partition("6,6,")[0], "column 1 counts the rows, so this square.* --ends A,B"),
        (
            gexf(
                '<edge source="a" target="b"/><edge source="g" target="c"/>',
                '<node id="g"/><node id="a" pid="g"/><node id="b" pid="g"/><node id="c"/>',
            ),
            "'a' is nested in 'g', which does not link them",
        ),
        (graphml('<hyperedge><endpoint node="a"/></hyperedge>'), "hyperedge"),
        (graphml('\n<edge source="a" target="b" directed="both"/>'), "line 2: 'both' is neither"),
        (graphml('<edge source="a" target="b">' * 999), "left open"),
        (graphml(PATH, nodes="<node/>"), "a node has no id"),
        (
            "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]",
            "line 2: the node 2 .* not declared",
        ),
        ('graph [ node [ id 1\nlabel "a ] ]', "line 2: not valid GML"),
        ('{"nodes":[1,2],\n"links":[{"source":1,', "line 2: the JSON is broken"),
        ('{"nodes":[1,2],"links":[{"source":1}]}', "link 1 has no 'source' or no 'target'"),
        ('{"source":1,"target":2}\n{"source":2,"target":3}', "JSON Lines, is not read"),
        ('{"nodes":[],\n"links":[]}}', "line 2: the JSON is broken"),
        ("#N/A,2\n1,2\n2,3", "line 1: #N/A is a spreadsheet's error value"),
        ("graph {a -- b; b -- c}", "DOT is not read"),
        ("from,to\na,b\n#REF!,b", "line 3: #REF! is a spreadsheet's error value"),
        ("1,2\n2,3\n3,1\n1;4\n4;5\n5;1", "the same separator"),
        ('{"directed":true,"nodes":[1,2],"links":[{"source":1,"target":2}]}', "directed"),
        # How deep the parser itself can go depends on the interpreter and on its stack.
        ('{"a":' * 9999, "nested too deeply|JSON is broken or cut short"),
        ('{"links":[],"nodes":[' + "[" * 1200 + "]" * 1200 + "]}", "nested too deeply"),
        (case(f"1 9 {ON}"), "line 3: the bus 9 is not declared"),
        (case(f"1 1+1 {ON}"), "line 3: a branch needs plain numbers"),
        (case(f"1 2 {ON}")[:-4], "cut short"),
        ("<?xml version='1.0'?><graph xmlns='http://www.cs.rpi.edu/XGMML'/>", "XGMML is not read"),
        ("BUS DATA FOLLOWS 14 ITEMS\n1 2", "IEEE common data format is not read; convert"),
        (b"\x80\x04\x95 pickled", "pickle is not read"),
        (b"MATLAB 7.3 MAT-file".ljust(126) + b"IM", "save -v7"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old .* \(.xlsx\)"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_refusals(tmp_path, content, message):
    (path := tmp_path / "network").write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    with pytest.raises(ValueError, match=message):
        read(path)


def test_metis_lists_must_mirror_each_other(tmp_path):
    (path := tmp_path / "network.graph").write_text("3 2 001\n2 5\n1 5 3 6\n2 7\n")
    with pytest.raises(ValueError, match="line 3: an edge differs between its two nodes' lines"):
        read(path)


@pytest.mark.parametrize(
    ("name", "options", "line", "source"),
    [
        ("towns.csv", [], "Weights from column 'Weight': 0.25 to 1250.5", "column 'Weight'"),
        ("towns.tsv", [], "Weights from column 3: 0.25 to 1250.5", "column 3"),
        ("towns.gexf", [], "Weights from attribute 'weight': 0.25 to 1250.5", "attribute 'weight'"),
        ("towns.mtx", [], "Weights from the matrix: 0.25 to 1250.5", "the matrix"),
        ("towns.mtx", ["--weight=none"], "Unit weights: all 1", None),
    ],
)
def test_the_commands_say_where_the_weights_came_from(capsys, name, options, line, source):
    command = ["h2", str(DATA / name), "--alpha=1", "--beta=1e-4", "--theta=1", *options]
    assert main(command) == 0
    assert capsys.readouterr().out.splitlines()[1] == line
    assert main([*command, "--json"]) == 0
    fields = json.loads(capsys.readouterr().out)
    span = [0.25, 1250.5] if source else [1, 1]
    assert [fields[f"weight_{key}"] for key in ("source", "min", "max")] == [source, *span]

"""Input that has a second reading, and the different spellings of a node's place."""

import json
import random
import warnings

import networkx as nx
import pandas as pd
import pytest

import memory_consensus as mc

pytestmark = pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")
INCIDENCES = [[1, 0, 1], [0, 1, 1], [1, 1, 0], [0, 1, 0], [1, 0, 0]]


def linked(folder, nodes, pairs):
    links = [{"source": source, "target": target} for source, target in pairs]
    (folder / "a.json").write_text(json.dumps({"nodes": nodes, "links": links}))
    return {frozenset(edge) for edge in mc.read_graph(folder / "a.json").edges}


@pytest.mark.parametrize(
    "pairs", [[(0.0, 1.0), (1.0, 2.0)], [("0", "1"), ("1", "2")], [(0, "1"), (1.0, "2.0")]]
)
def test_a_place_is_a_whole_number_however_written(tmp_path, pairs):
    nodes = [{"name": name} for name in "pqr"]
    assert linked(tmp_path, nodes, pairs) == {frozenset("pq"), frozenset("qr")}


@pytest.mark.parametrize("spell", [float, str])
def test_an_id_comes_before_a_place(tmp_path, spell):
    pairs = [(spell(0), spell(1)), (spell(1), spell(2))]
    nodes = [{"id": 2}, {"id": 0}, {"id": 1}]
    assert linked(tmp_path, nodes, pairs) == set(map(frozenset, pairs))


@pytest.mark.parametrize(
    ("ids", "end"), [("pqr", 1.5), ("pqr", "3"), ("pqr", -1.0), ("pqr", "x"), ("125", "0")]
)
def test_what_is_neither_is_refused(tmp_path, ids, end):
    with pytest.raises(ValueError, match="used but not declared"):
        linked(tmp_path, [{"id": id} for id in ids], [("1", "2"), ("2", end)])


def doubts_neighbours(read, *arguments, **options):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        read(*arguments, **options)
    return any("if the rows list neighbours" in str(note.message) for note in notes)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("a,b,c\nb,c,a\na,d,b", {}, True),
        ("a,b,1,c\nb,c,2,a\na,d,1,b", {}, True),
        ("1 2 3\n2 3 4\n3 4 5\n4 5 1\n5 1 2", {"weight": None}, True),
        ("a,b,c\nb,c,a\na,d,b", {"ends": (1, 2)}, False),
        ("from,to,via\na,b,c\nb,c,a\na,d,b", {}, False),
        ("a,b,road\nb,c,rail\na,d,road", {}, False),
        ("1 2 3\n1 3 1\n3 4 2\n4 5 1\n5 1 2", {"weight": None}, False),
    ],
)
def test_an_unused_column_of_nodes_may_list_neighbours(tmp_path, text, options, expected):
    (tmp_path / "a.txt").write_text(text)
    assert doubts_neighbours(mc.read_graph, tmp_path / "a.txt", **options) == expected


def test_rows_in_python_get_that_note_too():
    assert doubts_neighbours(mc.spectrum, [tuple("abc"), tuple("bca"), tuple("adb")], weight=None)


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("kind", [int, float, bool])
def test_labelled_zeros_and_ones_that_are_not_square_are_refused(tmp_path, width, kind):
    frame = pd.DataFrame(INCIDENCES, list("abcde"), list("xyz")).iloc[:, :width].astype(kind)
    for table in (frame, frame.reset_index(names="who"), frame.assign(who=frame.index)):
        with pytest.raises(ValueError, match=r"not square.*ends=\(A, B\)"):
            mc.spectrum(table)
    frame.astype(float).to_csv(tmp_path / "a.csv", index_label="who")
    with pytest.raises(ValueError, match=r"not square.*--ends A,B"):
        mc.read_graph(tmp_path / "a.csv")


def test_zeros_and_ones_are_edges_where_the_columns_say_so():
    rows = [(0, 1, 1), (2, 1, 1), (3, 0, 1), (4, 0, 1)]
    assert mc.spectrum(pd.DataFrame(rows, columns=["a", "b", "weight"])).nodes == 5
    assert mc.spectrum(pd.DataFrame(rows, columns=["a", "b", "c"]), ends=("a", "b")).nodes == 5


def test_a_star_with_its_hub_at_zero_is_no_matrix(tmp_path):
    (tmp_path / "a.csv").write_text("hub,leaf,strength\n0,1,1\n0,2,1\n0,3,1")
    assert sorted(mc.read_graph(tmp_path / "a.csv").degree) == [(0, 3), (1, 1), (2, 1), (3, 1)]


@pytest.mark.parametrize("seed", range(60))
def test_a_list_with_numbered_hubs_and_flags_is_no_matrix(tmp_path, seed):
    draw = random.Random(seed)
    first, spell = draw.choice([0, 1]), draw.choice([int, "s{}".format])
    hubs = [first, first + 1][: draw.choice([1, 2])]
    leaves = map(spell, range(hubs[-1] + 1, hubs[-1] + draw.choice([9, 12, 30])))  # Never square.
    edges = [(hubs[0], hub) for hub in hubs[1:]] + [(draw.choice(hubs), leaf) for leaf in leaves]
    frame = pd.DataFrame(edges, columns=["gateway", "sensor"]).iloc[:, :: draw.choice([1, -1])]
    flags = [draw.randint(0, 1) for _ in edges]
    further = {"wireless": flags, "secure": list(map(bool, flags)), "strength": 1, "weight": 1}
    frame = frame.assign(**dict(draw.sample(list(further.items()), draw.choice([1, 2, 3]))))
    frame.to_csv(tmp_path / "a.csv", index=draw.choice([False, True]))
    expected = nx.Graph(edges)
    assert nx.utils.edges_equal(mc.read_graph(tmp_path / "a.csv").edges, expected.edges)
    eigenvalues = mc.spectrum(frame.to_dict("records")).eigenvalues
    assert eigenvalues == pytest.approx(nx.laplacian_spectrum(expected)[1:])


def test_a_sound_list_that_could_be_a_matrix_gets_a_note(tmp_path):
    (tmp_path / "a.csv").write_text("sensor,gateway,wireless\n1,0,1\n2,0,0\n3,1,1")
    with pytest.warns(mc.NetworkNote, match="read as an edge, but .* may be a matrix"):
        assert len(mc.read_graph(tmp_path / "a.csv")) == 4


@pytest.mark.parametrize(
    "text",
    [
        "person,chess,golf\n1,1,0\n2,0,1\n3,1,1",  # As edges, the first would be a self-loop.
        "person,a,b,c,d,e\n1,0,1,0,0,1\n2,1,0,0,1,0\n3,0,0,1,1,0",
        "person,chess,golf\nAda,1,\nBo,,1\nCy,1,1",
        "chess,golf\n1,0\n0,1\n1,0",
    ],
)
def test_people_against_clubs_are_refused(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(ValueError, match="may be a matrix that is not square"):
        mc.read_graph(tmp_path / "a.csv")


def test_a_file_may_be_named_from_the_home_folder(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "a.csv").write_text("p,q\nq,r")
    assert len(mc.read_graph("~/a.csv")) == 3
    with pytest.raises(ValueError, match=r"^~/absent\.csv: cannot read it"):
        mc.read_graph("~/absent.csv")

"""Input that has a second reading, and the different spellings of a node's place."""

import json
import warnings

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


def test_a_file_may_be_named_from_the_home_folder(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "a.csv").write_text("p,q\nq,r")
    assert len(mc.read_graph("~/a.csv")) == 3
    with pytest.raises(ValueError, match=r"^~/absent\.csv: cannot read it"):
        mc.read_graph("~/absent.csv")

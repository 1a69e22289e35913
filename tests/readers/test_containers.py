"""Files that hold several things, or more than they seem to: arrays and workbooks."""

import re
import zipfile

import numpy as np
import openpyxl
import pytest
from scipy import io, sparse

import memory_consensus as mc

PAIR = np.array([[0, 2], [2, 0]])
SAVERS = {
    "npz": lambda path, arrays: np.savez_compressed(path, **arrays),
    "mat": lambda path, arrays: io.savemat(path, arrays, do_compression=True),
}


@pytest.mark.parametrize("suffix", SAVERS)
def test_the_user_chooses_among_square_arrays(tmp_path, suffix):
    SAVERS[suffix](path := tmp_path / f"n.{suffix}", {"A": PAIR, "B": 3 * PAIR, "xy": np.ones(5)})
    with pytest.raises(ValueError, match=r"--weight NAME from 'A' \(2, 2\), 'B' \(2, 2\)$"):
        mc.read_graph(path)
    assert mc.read_graph(path, weight="B").size("weight") == 6
    with pytest.raises(ValueError, match="'xy' names no square array"):
        mc.read_graph(path, weight="xy")


@pytest.mark.parametrize("suffix", SAVERS)
def test_the_only_square_array_is_taken_with_a_note(tmp_path, suffix):
    SAVERS[suffix](path := tmp_path / f"n.{suffix}", {"xy": np.ones((2, 3)), "A": PAIR > 0})
    with pytest.warns(mc.NetworkNote, match="'A', the only square one of 2"):
        assert mc.read_graph(path).size("weight") == 1


@pytest.mark.parametrize("suffix", SAVERS)
@pytest.mark.parametrize("width", [2, 3])
def test_an_array_of_edges(tmp_path, suffix, width):
    edges = np.array([[1, 2, 0.5], [2, 3, 2], [3, 4, 1], [2, 4, 3]])
    SAVERS[suffix](path := tmp_path / f"n.{suffix}", {"E": edges[:, :width]})
    with pytest.warns(mc.NetworkNote, match="^these 4 rows are no square matrix"):
        found = list(mc.read_graph(path).edges(data="weight"))
    weights = [0.5, 2, 3, 1] if width == 3 else [1] * 4
    assert repr([edge[:2] for edge in found]) == "[(1, 2), (2, 3), (2, 4), (3, 4)]"
    assert [edge[2] for edge in found] == weights


@pytest.mark.filterwarnings("error")
def test_a_wider_array_needs_its_ends_named(tmp_path):
    np.save(path := tmp_path / "n.npy", [[1, 7, 8, 0.5], [2, 8, 9, 2]])
    with pytest.raises(ValueError, match=r"only \(2, 4\); if each row is an edge, pass --ends"):
        mc.read_graph(path)
    assert list(mc.read_graph(path, ends=(2, 3)).edges(data="weight")) == [(7, 8, 0.5), (8, 9, 2)]


def test_coordinates_are_no_edges(tmp_path):
    np.save(path := tmp_path / "n.npy", [[0.5, 1], [2, 0.25], [1, 1.5]])
    with pytest.raises(ValueError, match="no adjacency matrix, nor dense rows of edges"):
        mc.read_graph(path)


@pytest.mark.parametrize("suffix", SAVERS)
def test_the_size_limit_holds_before_unpacking(tmp_path, monkeypatch, suffix):
    SAVERS[suffix](path := tmp_path / f"n.{suffix}", {"A": np.ones((100, 100))})
    monkeypatch.setattr("network_spectra.readers.source.BYTE_LIMIT", 10_000)
    assert path.stat().st_size < 10_000
    with pytest.raises(ValueError, match="unpacked, which is the limit"):
        mc.read_graph(path)


def test_declared_sizes_have_limits(tmp_path):
    with (dense := tmp_path / "n.npy").open("wb") as stream:
        header = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
        np.lib.format.write_array_header_1_0(stream, header)
    sparse.save_npz(packed := tmp_path / "n.npz", sparse.coo_array((10**12, 10**12)))
    for path in (dense, packed):
        with pytest.raises(ValueError, match=r"declares 1,000,000,000,000 .* the limit"):
            mc.read_graph(path)


def test_nothing_is_unpickled(tmp_path):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "sprung"), "w")

    objects = np.full((2, 2), Trap())
    np.save(tmp_path / "n.npy", objects)
    np.savez(tmp_path / "n.npz", A=objects)
    for name in ("n.npy", "n.npz"):
        with pytest.raises(ValueError, match="objects, never loaded"):
            mc.read_graph(tmp_path / name)
    assert not (tmp_path / "sprung").exists()


def test_a_sparse_index_out_of_range_is_damage(tmp_path):
    parts = {"data": [1.0], "indices": [10**6], "indptr": [0, 1, 1], "shape": [2, 2]}
    np.savez(path := tmp_path / "n.npz", format=b"csr", **parts)
    with pytest.raises(ValueError, match="damaged"):
        mc.read_graph(path)


def test_a_matpower_case_in_a_mat_file(tmp_path):
    branch = np.zeros((3, 13))
    branch[:, [0, 1, 10]] = [[10, 20, 1], [20, 30, 1], [10, 30, 0]]
    bus = np.array([[10, 3], [20, 1], [30, 1]])
    io.savemat(path := tmp_path / "case.mat", {"mpc": {"bus": bus, "branch": branch}})
    with pytest.warns(mc.NetworkNote, match=r"in service \(2 of 3\)"):
        assert list(mc.read_graph(path).edges) == [(10, 20), (20, 30)]


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def test_formatted_empty_cells_count_towards_the_sheets_limit(tmp_path, monkeypatch):
    book = workbook([["a", "b"]])
    for row in range(1, 30):
        book.active.cell(row, 500).number_format = "0.00"
    book.save(path := tmp_path / "n.xlsx")
    assert list(mc.read_graph(path)) == ["a", "b"]
    monkeypatch.setattr("network_spectra.readers.tables.workbook.ENTRY_LIMIT", 10_000)
    with pytest.raises(ValueError, match="the sheet spans more than 10,000 cells"):
        mc.read_graph(path)


def test_a_sheets_row_is_no_comment_without_a_note(tmp_path):
    workbook([["# Roads"], ["a", "b"], ["% free", "b"]]).save(path := tmp_path / "n.xlsx")
    with pytest.warns(mc.NetworkNote, match="row 3"):
        assert list(mc.read_graph(path)) == ["a", "b"]


@pytest.mark.parametrize(
    ("sheet", "edges"), [("After", [("b", "c")]), ("before", [("a", "b")]), (2, [("b", "c")])]
)
@pytest.mark.filterwarnings("error")
def test_the_user_chooses_the_sheet(tmp_path, sheet, edges):
    book = workbook([["a", "b"]])
    book.active.title = "before"
    book.create_sheet("after").append(["b", "c"])
    book.save(path := tmp_path / "n.xlsx")
    assert list(mc.read_graph(path, sheet=sheet).edges) == edges
    with pytest.warns(mc.NetworkNote, match="'before', one of 2; choose another with --sheet"):
        assert list(mc.read_graph(path).edges) == [("a", "b")]
    with pytest.raises(ValueError, match=r"no sheet 'later'.* 'before', 'after'$"):
        mc.read_graph(path, sheet="later")


def with_formula(folder, formula, value, is_computed):
    """A matrix whose corners hold the formula, saved with this value."""
    workbook(
        [["", "a", "b", "c"], ["a", 0, 1, formula], ["b", 1, 0, 1], ["c", formula, 1, 0]]
    ).save(plain := folder / "plain.xlsx")
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path := folder / "n.xlsx", "w") as new:
        for name in old.namelist():
            part = re.sub("</f><v ?(/>|></v>)", f"</f><v>{value}</v>", old.read(name).decode())
            new.writestr(name, part.replace('fullCalcOnLoad="1"', "") if is_computed else part)
    return path


@pytest.mark.parametrize(
    ("formula", "value", "is_computed"),
    [("=5/2", "", False), ("=5/2", 0, False), ('=IF(B2=0,2.5,"")', "", False), ("=5/2", "", True)],
)
def test_a_formula_that_was_never_computed_is_no_zero(tmp_path, formula, value, is_computed):
    with pytest.raises(ValueError, match="line 2: a formula has no saved value"):
        mc.read_graph(with_formula(tmp_path, formula, value, is_computed))


@pytest.mark.parametrize(
    ("formula", "value", "is_computed", "total"),
    [("=5/2", 2.5, False, 4.5), ("=1-1", 0, True, 2), ('=IF(B2=1,2.5,"")', "", True, 2)],
)
def test_a_formulas_saved_value_is_read(tmp_path, formula, value, is_computed, total):
    path = with_formula(tmp_path, formula, value, is_computed)
    assert mc.read_graph(path).size("weight") == total


def test_a_plain_zip_archive_needs_unpacking(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "n.zip", "w") as archive:
        archive.writestr("edges.csv", "a,b")
    with pytest.raises(ValueError, match="needs unpacking"):
        mc.read_graph(path)

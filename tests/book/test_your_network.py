"""The parameters of the chapter that reads a reader's own file."""

import pytest

from book_builder.contents import read_chapter
from places import ROOT

CHAPTER = read_chapter(ROOT, "book/practice/your-network")
PARAMETERS, SETUP = [cell.source for cell in CHAPTER.cells if cell.cell_type == "code"][:2]


@pytest.fixture(autouse=True)
def roads(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "roads.csv").write_text("from,to,strength\np,q,2\nq,r,3\nr,p,4\n")


def after_setup(**values):
    variables = {}
    exec(PARAMETERS, variables)
    variables |= {"network_file": "roads.csv"} | values
    try:
        exec(SETUP, variables)
    finally:
        variables["folder"].cleanup()
    return variables


def total_weight(**values):
    return after_setup(**values)["graph"].size("weight")


def test_the_command_shown_is_the_one_that_ran():
    transcript = after_setup(weight="strength")["transcript"]
    text = transcript("h2", "--alpha=1", "--beta=0.1", "--theta=1")
    assert text.startswith("$ memory-consensus h2 roads.csv --weight=strength --alpha=1 ")
    assert "\nWeights from column 'strength'" in text


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"weight": "strength"}, 9),
        ({"network_file": "1 2 5 6\n2 3 7 8\n", "weight": 4}, 14),
        ({"weight": None}, 3),
        ({"weight": "None"}, 3),
        ({"weight": ""}, 3),
        *(({"ends": ends}, 3) for ends in ("to, from", ("to", "from"), [1, 2], "[1, 2]", None)),
        ({"format": "EdgeList", "sheet": None, "combine": None}, 3),
        ({"network_file": "~/roads.csv"}, 3),
        ({"network_file": "[(1, 2, 5), (2, 3, 6)]"}, 11),
    ],
)
def test_a_parameter_is_read_in_its_natural_forms(values, expected):
    assert total_weight(**values) == expected


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("weight", True),
        ("weight", ["strength"]),
        ("weight", 3),
        ("ends", 1),
        ("sheet", 1),
        ("format", 3),
        ("combine", "add"),
        *(("network_file", value) for value in (0, [], False, "[(1, 2", "-")),
    ],
)
def test_any_other_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=rf"(?<!-)\b{name}\b"):
        total_weight(**{name: value})


@pytest.mark.parametrize("name", ["absent.csv", "~/absent.csv"])
def test_a_missing_file_is_named_as_it_was_given(name):
    with pytest.raises(ValueError, match=f"there is no file '{name}'"):
        total_weight(network_file=name)


def test_a_note_advises_a_parameter(capsys):
    total_weight()
    assert """to use the numbers in 'strength', set weight = "NAME"\n""" in capsys.readouterr().err


def test_an_error_advises_a_parameter():
    with pytest.raises(ValueError, match="largest_component = True"):
        total_weight(network_file=[(1, 2), (3, 4)])

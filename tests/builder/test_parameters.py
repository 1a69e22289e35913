import pytest
from nbformat.v4 import new_code_cell, new_notebook

from book_builder.errors import BuildError
from book_builder.running.parameters import from_words, out_of_range

CELL = new_code_cell("n = 20\nscaled_gain = 1.5\nname = ''", metadata={"tags": ["parameters"]})
NOTEBOOK = new_notebook(cells=[CELL])


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (("n", "1e1"), {"n": 10}),
        (("scaled_gain", "1"), {"scaled_gain": 1}),
        (("gain", "1.25"), {"scaled_gain": 1.25}),
        (("name", "12"), {"name": "12"}),
    ],
)
def test_a_value_is_of_its_defaults_kind(words, expected):
    assert repr(from_words(NOTEBOOK, [words])) == repr(expected)


@pytest.mark.parametrize(
    "words", [("n", "1.5"), ("n", "ten"), ("n", "True"), ("scaled_gain", "[1]")]
)
def test_another_kind_is_refused_by_name(words):
    with pytest.raises(BuildError, match=f"the parameter {words[0]} must be"):
        from_words(NOTEBOOK, [words])


@pytest.mark.parametrize(
    ("line", "text", "meant"),
    [
        *(("x = True", word, False) for word in ("false", "False", "no", "OFF", "0")),
        *(("x = False", word, True) for word in ("true", "True", "Yes", "on", "1")),
        ("x = [1.0]", "[2, -1]", [2, -1]),
        ("x = [1.0]", "1.5,-0.5", [1.5, -0.5]),
        ("x = [1.0]", "1", [1]),
        ("x = [1.0]", "[]", []),
    ],
)
def test_a_switch_or_a_list_means_what_was_typed(line, text, meant):
    assert repr(from_words(with_parameter(line), [("x", text)])) == repr({"x": meant})


@pytest.mark.parametrize(
    ("line", "text"),
    [
        *(("x = False", text) for text in ("maybe", "2", "", "None")),
        *(("x = [1.0]", text) for text in ("one", "[1, 'a']", "[[1], [2]]", "[1,", "None", "{1}")),
    ],
)
def test_another_switch_or_list_is_refused_by_name(line, text):
    with pytest.raises(BuildError, match=r"the parameter x must be (true or false|a list of)"):
        from_words(with_parameter(line), [("x", text)])


def test_only_a_files_name_becomes_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "km").touch()
    notebook = with_parameter("network_file = ''\nweight = ''")
    for name in ("km", "~/km"):
        values = from_words(notebook, [("network_file", name), ("weight", "km")])
        assert values == {"network_file": str(tmp_path / "km"), "weight": "km"}


def with_parameter(line):
    return new_notebook(cells=[new_code_cell(line, metadata={"tags": ["parameters"]})])


@pytest.mark.parametrize(
    ("line", "rule", "allowed", "refused"),
    [
        ("x = 6  # from 3 to 1,000", "a whole number from 3 to 1,000", [3, 1000], [2, 1001, 6.0]),
        ("x = 1  # drawn from noise; from 0", "a whole number from 0", [0, 2**70], [-1, True, "1"]),
        ("x = 0.2  # from 0 to below 1", "a number from 0 to below 1", [0, 0.999], [1, None, [0]]),
        ("x = 1.5  # above 0 and below 2", "a number above 0 and below 2", [1e-9], [0, 2]),
        ("x = 0.5  # above -1", "a number above -1", [-0.5], [-1, float("inf"), float("nan")]),
    ],
)
def test_a_value_out_of_range_is_refused_with_the_range(line, rule, allowed, refused):
    notebook = with_parameter(line)
    assert not any(out_of_range(notebook, {"x": value}) for value in allowed)
    for value in refused:
        assert out_of_range(notebook, {"x": value}).startswith(f"x must be {rule}, not ")


def test_a_default_is_held_to_its_range_too():
    assert out_of_range(with_parameter("n = 2  # from 3"), {}).endswith("from 3, not 2")

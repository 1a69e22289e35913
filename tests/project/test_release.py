"""What was released keeps working. `released/` has a file for each commit, and none may change."""

import inspect
import json
from functools import cache
from pathlib import Path

import pytest

import memory_consensus as mc
import surface
from book_builder import releases
from book_builder.contents import chapters, read_chapter
from book_builder.evidence.ledger import listed_claims
from book_builder.running.parameters import FORMER_NAMES, parameters_in
from interface import signature
from memory_consensus.cli.options import command_parser
from places import DATA, ROOT
from surface import resolved

RELEASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).with_name("released").glob("*.json"))
}
FORMATS = sorted({name for then in RELEASES.values() for name in then["choices"]["--format"]})
flags, json_fields = cache(surface.flags), cache(surface.json_fields)
results = cache(surface.results)


def each(part):
    """Every name in that part of every release, with what was released under it."""
    cases = [
        pytest.param(name, then, id=f"{commit}-{name}")
        for commit, release in RELEASES.items()
        for name, then in release.get(part, {}).items()
    ]
    return pytest.mark.parametrize(("name", "then"), cases)


def parameters_of(written):
    return list(inspect.signature(eval(f"lambda {written[1:-1]}: None")).parameters.values())


@each("calls")
def test_a_call_takes_what_it_took(name, then):
    then, now = map(parameters_of, (then, signature(resolved(name))))
    in_order = [one for one in then if one.kind == one.POSITIONAL_OR_KEYWORD]
    assert now[: len(in_order)] == in_order
    assert all(one in now for one in then)
    assert all(one.default is not one.empty for one in now if one not in then)


@each("fields")
def test_a_result_keeps_its_fields(name, then):
    assert surface.fields(resolved(name))[: len(then)] == then


@each("results")
def test_a_result_keeps_its_attributes(name, then):
    assert [attribute for attribute in then if not hasattr(results()[name], attribute)] == []


def test_the_pin_would_hold_every_public_class_and_all_that_a_notebook_uses():
    classes = {name for name, value in surface.names().items() if inspect.isclass(value)}
    public = {name for name in classes if not name.startswith("companion.")} - {"NetworkNote"}
    assert public <= set(results())
    code = "import memory_consensus as mc; from memory_consensus.a import b as c; c.d(mc.e.f, g.h)"
    assert surface.used_by(code) == {"a.b", "a.b.d", "e", "e.f"}


def test_the_site_keeps_the_wheel_of_every_pinned_release():
    assert {commit: pin["version"] for commit, pin in RELEASES.items()} == releases.RELEASES


def test_the_version_is_past_every_release():
    """The site keeps each release's wheel under its version."""
    *older, today = (
        tuple(map(int, version.split(".")))
        for version in [*(release["version"] for release in RELEASES.values()), mc.__version__]
    )
    assert today > max(older)


@pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)
def test_the_other_names_remain(release):
    assert set(release["all"]) <= set(mc.__all__)
    assert all(resolved(name) is not None for name in release["values"])
    assert set(release["claims"]) <= {claim["id"] for claim in listed_claims(ROOT, [])}
    # Callers unpack a setting, so it may not even grow.
    assert list(mc.design(mc.families.path(2)).memoryless._fields) == release["setting"]


@each("commands")
def test_a_command_keeps_its_flags(name, then):
    assert set(then) <= set(flags(name))


@each("choices")
def test_a_flag_keeps_its_values(name, then):
    for value in then:
        options = command_parser().parse_args(["design", "file", name, value])
        assert getattr(options, name.removeprefix("--")) == value


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.filterwarnings("ignore::memory_consensus.NetworkNote")
def test_a_named_format_is_still_read(name, tmp_path):
    samples = {
        "edgelist": "towns.csv", "matrix": "towns.plain.csv", "metis": "towns.graph",
        "pajek": "towns.net", "json": "cases/node-link.json", "npy": "cases/dense.npy",
        "npz": "cases/sparse.npz", "mat": "cases/matrix.mat", "matpower": "cases/case.m",
        "xlsx": "line.xlsx",
    }  # fmt: skip
    sample = DATA / samples.get(name, f"towns.{name}")
    (nameless := tmp_path / "network").write_bytes(sample.read_bytes())
    assert len(mc.read_graph(nameless, format=name)) == (6 if "towns" in sample.name else 3)


@each("json")
def test_the_json_keeps_its_fields(name, then):
    assert set(then) <= set(json_fields()[name])


@each("chapters")
def test_a_chapter_takes_the_parameters_that_it_took(name, then):
    (page,) = (page for page in chapters(ROOT) if Path(page).name == name)
    now = parameters_in(read_chapter(ROOT, page))
    assert [x for x in then if x not in now and FORMER_NAMES.get(x) not in now] == []

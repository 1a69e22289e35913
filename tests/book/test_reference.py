"""The reference page and the README are true: their examples run, and the signatures match."""

import doctest
import inspect
import re
import shlex

import pytest

import memory_consensus as mc
from interface import public_calls, signature
from memory_consensus import oracles, paper
from memory_consensus.cli import main
from places import ROOT, built_site


def blocks_in(page):
    return dict(
        re.findall(r"(?s)```(text|console|output)\n(.*?)```", page.read_text(encoding="utf-8"))
    )


@pytest.mark.parametrize("name", ["book/practice/reference.md", "README.md"])
def test_the_examples_give_what_the_page_shows(name, tmp_path, monkeypatch, capsys):
    blocks = blocks_in(ROOT / name)
    monkeypatch.chdir(tmp_path if "text" in blocks else ROOT)
    (tmp_path / "line.csv").write_text(blocks.get("text", ""))
    failed, attempted = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed, capsys.readouterr().out
    terminal = blocks.get("console") or blocks["output"]
    for example in terminal.split("$ memory-consensus ")[1:]:
        command, expected = example.split("\n", 1)
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out == expected


def test_the_readmes_picture_is_one_that_the_build_makes():
    (picture,) = re.findall(r'<img src="(\S+)"', (ROOT / "README.md").read_text(encoding="utf-8"))
    assert (ROOT / picture).is_file() and (built_site() / picture).is_file()


def test_the_reference_page_names_the_whole_interface():
    text = (ROOT / "book/practice/reference.md").read_text(encoding="utf-8")
    assert [name for name in mc.__all__ if name not in text] == []


@pytest.mark.parametrize("name", public_calls())
def test_the_signature_stands_on_its_own_line(name):
    text = (ROOT / "book/practice/reference.md").read_text(encoding="utf-8")
    unwrapped = re.sub(r",\n +", ", ", text).replace('"', "'")
    assert f"\nmc.{name}{signature(public_calls()[name])}\n" in unwrapped


@pytest.mark.parametrize("name", public_calls())
def test_help_is_enough(name):
    call = public_calls()[name]
    text = inspect.getdoc(call)
    assert re.search(r"(?s)Parameters\n-+\n.*Returns\n-+\n.*Raises\n-+\n", text)
    described = re.findall(r"(?m)^(\w+) : ", text.partition("\nReturns\n")[0])
    assert described == list(inspect.signature(call).parameters)
    assert "Examples\n--------\n>>> " in text
    cites_the_paper = re.search(r"Theorem|Lemma|Corollary|equation|V-D", text.splitlines()[0])
    assert bool(cites_the_paper) == ("See Also\n--------\n" in text)
    # Evaluated, the aliases of one annotation fill a screen.
    assert all(len(str(one)) < 80 for one in inspect.signature(call).parameters.values())


def test_summary_lines_suit_any_console():
    modules = [mc, mc.families, mc.fading, mc.rules, paper, oracles]
    public = [*modules, *(getattr(module, name) for module in modules for name in module.__all__)]
    public += [x for kind in filter(inspect.isclass, public) for x in vars(kind).values()]
    summaries = [(inspect.getdoc(value) or "").partition("\n")[0] for value in public]
    assert [summary for summary in summaries if not summary.isascii()] == []

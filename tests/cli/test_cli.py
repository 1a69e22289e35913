import gzip
import json
import os
import re
import select
import subprocess
import sys
from html import escape
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

import matplotlib
import pytest

import memory_consensus as mc
from memory_consensus.cli import main
from memory_consensus.cli.report import page as report_page
from memory_consensus.cli.report import pictures
from memory_consensus.cli.text import one_line
from places import DATA

TOWNS = str(DATA / "towns.csv")
COMMAND = [sys.executable, "-m", "memory_consensus.cli"]


def as_json(capsys, *words):
    assert main([*words, "--json"]) == 0
    return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)


def test_design_as_json(capsys):
    fields = as_json(capsys, "design", TOWNS, "--max-depth", "3")
    best = mc.design(mc.read_graph(TOWNS), 3)
    for name in ("alpha", "beta", "theta", "h2", "h2_memoryless", "settling_steps", "gain_margin"):
        assert fields[name] == getattr(best, name)
    assert (fields["nodes"], fields["edges"], fields["h2_stderr"]) == (6, 7, 0)


def test_no_consensus_is_an_answer(capsys):
    words = ["h2", TOWNS, "--alpha", "1", "--beta", "1", "--theta", "1"]
    fields = as_json(capsys, *words)
    assert (fields["consensus"], fields["h2"], fields["settling_steps"]) == (False, None, None)
    assert fields["gain_limit"] == pytest.approx(2 / fields["lambda_n"])
    assert main(words) == 0
    assert re.search(r"(?s)No consensus.*gain limit is 0.000798", capsys.readouterr().out)


def test_an_estimate_is_shown_as_one(capsys):
    words = ["design", TOWNS, "--method", "estimate", "--seed", "3", "--max-depth", "1"]
    fields = as_json(capsys, *words)
    assert fields["estimated"]
    assert fields["h2_stderr"] > 0
    assert main(words) == 0
    assert re.search(r"(?s)is an estimate.*quietest +1 +[\d,.]+ \+/- ", capsys.readouterr().out)


def test_compressed_standard_input_with_notes_apart():
    words = ["h2", "-", "--alpha", "1", "--beta", "0.25", "--theta", "1", "--json"]
    ran = subprocess.run([*COMMAND, *words], input=gzip.compress(b"a b\nb a"), capture_output=True)
    assert json.loads(ran.stdout)["h2"] == pytest.approx(4 / 3)
    assert ran.stderr.startswith(b"note: 1 pair")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["design", "no\nsuch.csv"], "no\\nsuch.csv: cannot read it"),
        (["design", str(DATA)], "cannot read it"),
        (["design", "missing.csv", "--max-depth", "1000000000"], "--max-depth must be"),
        (["design", TOWNS, "--max-settling-steps", "2"], "fastest attainable"),
        (["design", "missing.csv", "--min-gain-margin", "0.5"], "--min-gain-margin must be"),
        (["design", "missing.csv", "--noise", "nan"], "--noise must be"),
        (["design", "missing.csv", "--loss", "30"], "--loss must be a chance"),
        (["design", "missing.csv", "--max-delay", "-1"], "--max-delay must be"),
        (["design", "missing.csv", "--reading-noise", "-1"], "--reading-noise must be"),
        (["design", "missing.csv", "--loss=0.1", "--max-depth=101"], "on real links must be"),
        (["design", TOWNS, "--max-delay=1", "--max-settling-steps=2"], "fastest attainable"),
        (["design", TOWNS, "--weight", "miles"], "'km'"),
        (["h2", TOWNS, "--alpha", "2", "--beta", "1", "--theta", "1"], "alpha must be"),
        (["h2", TOWNS, "--alpha=0.5", "--beta=1e-315", "--theta=2"], "so small that"),
        (["h2", TOWNS, "--alpha=1", "--beta=1e-315", "--theta=1", "--loss=0.1"], "so small that"),
        (["report", TOWNS, "-o", "no/such/folder.html"], "folder that exists"),
        (["report", TOWNS, "-o", TOWNS], "the network's own file"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(capsys, words, cause):
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs a device that is always full")
def test_output_that_cannot_be_written_gets_one_line():
    words = [*COMMAND, "h2", "-", "--alpha=1", "--beta=0.25", "--theta=1"]
    with open("/dev/full", "w") as full:
        ran = subprocess.run(words, input="a b", stdout=full, stderr=subprocess.PIPE, text=True)
    assert (ran.returncode, ran.stderr.count("\n")) == (2, 1)
    assert "cannot write the result" in ran.stderr


def test_only_what_could_break_a_line_or_drive_a_terminal_is_escaped():
    ordinary = "علی\u200cرضا \U0001f469\u200d\U0001f52c a\u00a0b 山\u3000田"
    assert one_line(ordinary) == ordinary
    assert one_line("a\n\x1b[2J\x9b\u2028\u202e\udc80") == r"a\n\x1b[2J\x9b\u2028\u202e\udc80"


def test_a_report_counts_one_edge_and_keeps_a_persian_name(tmp_path):
    source, page, name = tmp_path / "a.csv", tmp_path / "report.html", "علی\u200cرضا"
    source.write_text(f"source,target\n{name},b", "utf-8")
    assert main(["report", str(source), "-o", str(page), "--max-depth=1"]) == 0
    html = page.read_text(encoding="utf-8")
    assert "2 nodes and 1 edge," in html and f"<td>{name}</td>" in html


def test_help_needs_no_scientific_stack():
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "design", "--help"],
        capture_output=True,
        text=True,
    )
    assert "--largest-component" in ran.stdout
    assert not re.search("numpy|scipy|networkx", ran.stderr)


def test_report_is_self_contained_and_keeps_text_as_text(tmp_path):
    names = ["<script>alert(1)</script>", r"$\frac{$", "{{x}} %(title)s", "東京", "**b**"]
    source, page = tmp_path / "$a&b{x}'.tsv", tmp_path / "report.html"
    source.write_text("".join(f"{a}\t{b}\n" for a, b in pairwise(names)), "utf-8")
    assert main(["report", str(source), "-o", str(page), "--max-depth", "2"]) == 0
    html = page.read_text(encoding="utf-8")
    assert all(escape(text) in html for text in [source.name, *names])
    assert html.count('src="data:image/png') == 4
    assert html.count("The two agree") == 2
    assert not re.search(r"<script|<link|https?:", html)
    assert str(tmp_path) not in html


def test_a_report_needs_no_jupyter_and_ignores_the_users_matplotlib_settings(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nbackend: QtAgg")
    environment = os.environ | {"MPLBACKEND": "not installed"}
    words = [sys.executable, "-X", "importtime", *COMMAND[1:], "report", TOWNS, "-o", "page.html"]
    ran = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert ran.stdout == "Wrote page.html\n"
    assert not re.search(r"\| +(IPython|papermill|jupytext|ipykernel|\S+pyplot)", ran.stderr)


def test_a_report_leaves_the_callers_matplotlib_settings_alone(tmp_path):
    with matplotlib.rc_context({"font.size": 31}):
        assert main(["report", TOWNS, "-o", str(tmp_path / "page.html"), "--max-depth=1"]) == 0
        assert matplotlib.rcParams["font.size"] == 31


def test_the_report_is_drafted_beside_its_target(tmp_path, monkeypatch):
    drafts, replace = [], Path.replace
    monkeypatch.setattr(Path, "replace", lambda old, new: (drafts.append(old), replace(old, new)))
    report_page._replace(str(tmp_path / "report.html"), "page")
    assert [draft.parent for draft in drafts] == [tmp_path.resolve()]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["page"]


def test_a_failed_report_leaves_the_old_page(tmp_path, monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    monkeypatch.setattr(pictures, "simulated_and_predicted", fail)
    page = tmp_path / "report.html"
    page.write_text("earlier")
    assert main(["report", TOWNS, "-o", str(page), "--max-depth", "1"]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"memory-consensus {version('memory-consensus')}\n"


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_a_terminal_sees_a_clock_while_the_command_waits():
    terminal, its_stderr = os.openpty()
    words = [*COMMAND, "h2", "-", "--alpha=1", "--beta=0.25", "--theta=1", "--json"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": its_stderr}
    with subprocess.Popen(words, **pipes) as command:
        assert select.select([terminal], [], [], 120)[0]  # Its input has not come yet.
        assert os.read(terminal, 7) == b"working"
        assert json.loads(command.communicate(b"a b")[0])["nodes"] == 2
    os.close(terminal)
    os.close(its_stderr)

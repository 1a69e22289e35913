"""The files that GitHub reads, and the scripts in them."""

import json
import os
import re
import subprocess
import sys
import tomllib
from collections import Counter

import pytest

import memory_consensus as mc
from book_builder.contents import read_yaml
from book_builder.evidence.ledger import BEYOND
from commands import run
from places import ROOT, built_ledger

WORKFLOWS = {path.stem: read_yaml(path) for path in ROOT.glob(".github/workflows/*.yml")}
TALLY = ROOT / ".github/actions/results/tally.py"


@pytest.mark.parametrize(
    ("schema", "pattern"),
    [
        ("github-workflows", ".github/workflows/*.yml"),
        ("github-actions", ".github/actions/*/action.yml"),
        ("citation-file-format", "CITATION.cff"),
    ],
)
def test_schemas(schema, pattern):
    check = [sys.executable, "-m", "check_jsonschema", "--default-filetype", "yaml"]
    assert "ok" in run(*check, "--builtin-schema", f"vendor.{schema}", *ROOT.glob(pattern))


def test_the_citation_has_the_packages_version():
    assert read_yaml(ROOT / "CITATION.cff")["version"] == mc.__version__


def test_each_supported_python_is_tested_and_nothing_is_left_to_drift():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    supported = {classifier.split()[-1] for classifier in project["classifiers"]}
    jobs = WORKFLOWS["book"]["jobs"]
    tested = {each["python"] for each in jobs["elsewhere"]["strategy"]["matrix"]["include"]}
    tested.add(re.fullmatch(r"python:([\d.]+)-\w+", jobs["test"]["container"]["image"])[1])
    assert tested == supported
    assert not re.search(r"latest|3\.x", json.dumps(WORKFLOWS))


@pytest.mark.skipif(os.name != "posix", reason="this job runs on Linux")
@pytest.mark.parametrize(
    ("ref", "gh", "outcome"),
    [
        ("heads/main", "echo workflow", "deploy=true"),
        ("heads/main", "echo legacy", "Nothing was deployed: Pages publishes a branch"),
        ("heads/main", "echo 'gh: Not Found (HTTP 404)' >&2; exit 1", "deployed: Pages is off"),
        ("pull/7/merge", "echo workflow", "Nothing was deployed: only the branch main"),
        ("heads/main", "echo 'gh: Server Error (HTTP 500)' >&2; exit 1", None),
    ],
    ids=["on", "from a branch", "off", "pull request", "outage"],
)
def test_a_run_deploys_or_says_why_not(tmp_path, ref, gh, outcome):
    (tmp_path / "gh").write_text(f"#!/bin/sh\n{gh}\n")
    (tmp_path / "gh").chmod(0o755)
    (written := tmp_path / "written").touch()
    environment = {
        "PATH": f"{tmp_path}:{os.environ['PATH']}",
        "GITHUB_REF": f"refs/{ref}",
        "GITHUB_REPOSITORY": "example/book",
        "GITHUB_OUTPUT": written,
        "GITHUB_STEP_SUMMARY": written,
    }
    (step,) = WORKFLOWS["book"]["jobs"]["pages"]["steps"]
    ran = subprocess.run(["bash", "-eo", "pipefail", "-c", step["run"]], env=environment)
    if outcome:
        (line,) = written.read_text().splitlines()
        assert ran.returncode == 0 and outcome in line
    else:
        assert ran.returncode == 1 and written.read_text() == ""


def test_the_summary_has_the_ledgers_tally():
    tested = [entry for entry in built_ledger() if not entry["by_definition"]]
    counts = Counter((entry["verdict"], entry["place"] == BEYOND) for entry in tested)
    printed = run(sys.executable, TALLY)
    for verdict in ("holds", "conditional", "corrected"):
        assert f"| {verdict} | {counts[verdict, False]} | {counts[verdict, True]} |" in printed


def test_the_summary_names_a_failed_chapter(tmp_path):
    (tmp_path / "_build/work").mkdir(parents=True)
    (tmp_path / "_build/work/lemma-1.failed.ipynb").touch()
    assert "`lemma-1.failed.ipynb`" in run(sys.executable, TALLY, cwd=tmp_path)

"""The library at the lowest versions that it allows, and on the Python in OTHER_PYTHON."""

import os
import sys
import tomllib

import pytest

from commands import locked_versions, new_environment, run
from places import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
# The library's own tests, less those that take long to sample what no version should change.
TESTS = ["tests/network", "tests/protocol", "tests/readers", "tests/test_fading.py"]
TESTS += ["tests/rules/test_assess.py", "tests/tuning"]
TESTS += ["-k", "not covers_as_often and not no_grid_point and not public_networks"]


def installed(python, folder, pins, extras, *others):
    """A new environment's Python, with this package and what its tests need."""
    own = new_environment(python, folder) / "python"
    (folder / "pins.txt").write_text("\n".join(pins))
    wanted = [f"{ROOT}[{extras}]", "pytest", "hypothesis", "sympy", "pandas", *others]
    run(own, "-m", "pip", "install", "-q", "--no-compile", "-c", folder / "pins.txt", *wanted)
    return own


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the lowest versions have no wheels for it")
def test_at_the_lowest_versions(tmp_path):
    extras = PROJECT["optional-dependencies"]
    floors = [*PROJECT["dependencies"], *extras["report"], *extras["xlsx"], *extras["chapters"]]
    pins = [floor.replace(">=", "==") for floor in floors if ">=" in floor]
    python = installed(sys.executable, tmp_path, pins, "chapters")
    assert " passed" in run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *TESTS)
    page = tmp_path / "report.html"
    run(python, "-m", "memory_consensus.cli", "report", "tests/data/towns.csv", "-o", page)
    assert "The two agree" in page.read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.skipif(not os.environ.get("OTHER_PYTHON"), reason="OTHER_PYTHON names no Python")
def test_on_another_python(tmp_path):
    """The lock gives a newer Python a newer numpy, whose types differ."""
    for_types = ["mypy", "types-PyYAML"]
    python = installed(os.environ["OTHER_PYTHON"], tmp_path, locked_versions(), "book", *for_types)
    assert "Success" in run(python, "-m", "mypy", "--cache-dir", tmp_path / "mypy")
    assert " passed" in run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *TESTS)

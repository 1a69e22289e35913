"""The files that others' machines read: workflows, the citation, and the built package."""

import json
import os
import re
import subprocess
import sys
import venv

import pytest

from places import DATA, ROOT, SITE


def run(*command, **options):
    ran = subprocess.run(command, capture_output=True, text=True, **options)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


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


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)
        address = next(tmp_path.glob("*.whl")).as_uri()
    else:
        # Older pips insist on a host.
        address = ROOT.as_uri().replace("file://", "git+file://localhost")
    venv.create(tmp_path / "venv", with_pip=True)
    scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pins = tmp_path / "pins.txt"
    lock = (ROOT / "requirements.lock").read_text(encoding="utf-8")
    pins.write_text("\n".join(re.findall(r"(?m)^(\w.*?) \\$", lock)))

    def install(extra):
        run(scripts / "pip", "install", "-q", "-c", pins, f"memory-consensus{extra} @ {address}")

    def command(*words):
        return run(scripts / "memory-consensus", *words, cwd=tmp_path)

    towns = DATA / "towns.gexf"
    install("")
    assert "matplotlib" not in run(scripts / "pip", "list")
    best = json.loads(command("design", towns, "--json"))
    setting = [f"--{name}={best[name]}" for name in ("alpha", "beta", "theta")]
    assert json.loads(command("h2", towns, *setting, "--json"))["h2"] == best["h2"]
    with pytest.raises(AssertionError, match="the `report` extra"):
        command("report", towns, "-o", "report.html")

    companion = [scripts / "python", "-m", "memory_consensus.companion", "run", "lemma-1"]
    with pytest.raises(AssertionError, match="from the top of a checkout"):
        run(*companion, cwd=tmp_path)
    with pytest.raises(AssertionError, match=r"the build needs \w+; run `make book`"):
        run(*companion, cwd=ROOT)

    install("[report]")
    assert "ipykernel" not in run(scripts / "pip", "list")
    command("report", towns, "-o", "report.html")
    assert "The two agree" in (tmp_path / "report.html").read_text(encoding="utf-8")

    if source == "wheel":
        install("[chapters]")
        environment = os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
        downloads = sorted((SITE / "_sources").rglob("*.ipynb"))
        assert downloads, "run `make book` first"
        for notebook in downloads:
            run(scripts / "papermill", notebook, "out.ipynb", cwd=tmp_path, env=environment)

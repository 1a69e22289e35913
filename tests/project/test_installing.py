"""The package as others install it: from a wheel, and from git."""

import json
import os
import sys

import pytest

from commands import locked_versions, new_environment, run
from places import DATA, ROOT, SITE

# Between them they load sympy, the oracles, the plots, the readers and the command.
NOTEBOOKS = ["book/results/theorem-1", "book/model/from-scratch", "book/practice/your-network"]


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)
        address = next(tmp_path.glob("*.whl")).as_uri()
    else:
        # Older pips insist on a host.
        address = ROOT.as_uri().replace("file://", "git+file://localhost")
    scripts = new_environment(sys.executable, tmp_path / "venv")
    (pins := tmp_path / "pins.txt").write_text("\n".join(locked_versions()))

    def install(extra):
        run(
            scripts / "pip",
            "install",
            "-q",
            "--no-compile",
            "-c",
            pins,
            f"memory-consensus{extra} @ {address}",
        )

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
        for page in NOTEBOOKS:
            notebook = SITE / "_sources" / f"{page}.ipynb"
            run(scripts / "papermill", notebook, "out.ipynb", cwd=tmp_path, env=environment)

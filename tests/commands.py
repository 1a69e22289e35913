"""Running other programs, in new environments and on copies of the checkout."""

import os
import re
import shutil
import subprocess

from places import ROOT


def run(*command, cwd=ROOT, **options):
    """What it printed. A failure's message has the end of all its output."""
    ran = subprocess.run(
        command, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace", **options
    )
    assert ran.returncode == 0, ran.stdout[-5000:] + ran.stderr[-5000:]
    return ran.stdout


def new_environment(python, folder):
    """The folder of its programs."""
    run(python, "-m", "venv", folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def locked_versions():
    return re.findall(r"(?m)^(\w.*?) \\$", (ROOT / "requirements.lock").read_text(encoding="utf-8"))


def copy_checkout(folder):
    """As a clone would be once the present edits were committed, but without its history."""
    for name in run("git", "ls-files", "-z", "-co", "--exclude-standard").split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder

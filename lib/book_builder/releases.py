"""The wheels of earlier releases, which the site keeps because their downloads install them."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from .errors import BuildError

# Each released commit with its version, oldest first.
RELEASES = {"16b71c8": "0.1.0", "62ab796": "0.2.0", "c3b91eb": "0.3.0", "87a4478": "0.4.0"}


def unpack(root: Path, commit: str, folder: Path) -> bool:
    """Write that commit's files into `folder`. False if git, or its history here, lacks it."""
    if not shutil.which("git"):
        return False
    folder.mkdir(parents=True, exist_ok=True)
    archive = folder.resolve() / "release.zip"
    command = ["git", "archive", "-0", "--output", str(archive), commit]
    if subprocess.run(command, cwd=root, capture_output=True).returncode:
        return False
    shutil.unpack_archive(archive, folder)
    archive.unlink()
    return True


def write_released_wheels(root: Path, folder: Path) -> None:
    """A copy without git's history still builds, since only a published site needs these."""
    for commit, version in RELEASES.items():
        with tempfile.TemporaryDirectory() as scratch:
            if unpack(root, commit, Path(scratch)):
                _build_wheel(Path(scratch), folder, version)
            else:
                print(
                    f"The site gets no wheel of release {version}, as this copy lacks its commit "
                    f"{commit}. To publish the site, build it from a full clone.",
                    file=sys.stderr,
                )


def _build_wheel(source: Path, folder: Path, version: str) -> None:
    options = ["--target", "wheel", "--directory", str(folder.resolve())]
    command = [sys.executable, "-m", "hatchling", "build", *options]
    ran = subprocess.run(
        command, cwd=source, capture_output=True, encoding="utf-8", errors="replace"
    )
    if ran.returncode:
        raise BuildError(f"the wheel of release {version} did not build:\n{ran.stderr[-2000:]}")

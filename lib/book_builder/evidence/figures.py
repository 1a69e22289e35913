"""The numbers behind the paper's figures, which every build compares with those in figures/."""

import csv
import math
import shutil
from pathlib import Path

from ..errors import BuildError

# Files hold nine digits, and a minimiser's position is good to about eight.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-6, 1e-12
# Earlier releases served these files under other names, and links to those must keep working.
FORMER_NAMES = {
    "extra-families-depth-maps": "figure-1a",
    "extra-families-rho-curves": "figure-1b",
    "figure-4": "figure-4a",
    "extra-pair-contours": "figure-4b",
    "extra-scale-free-local-minima": "figure-5c",
}


def require_no_drift(recomputed: Path, committed: Path) -> None:
    fresh, kept = _files(recomputed), _files(committed)
    faults = [f"{name} is not in figures/" for name in sorted(fresh - kept)]
    faults += [f"no chapter writes {name}" for name in sorted(kept - fresh)]
    for name in sorted(fresh & kept):
        if name.endswith(".csv") and (fault := _drift(recomputed / name, committed / name)):
            faults.append(f"{name}: {fault}")
    if faults:
        listed = "\n  ".join(faults)
        raise BuildError(f"the figures drifted; if that is meant, run `make figures`\n  {listed}")


def accept(recomputed: Path, committed: Path) -> None:
    committed.mkdir(exist_ok=True)
    for name in _files(committed) - _files(recomputed):
        (committed / name).unlink()
    for name in _files(recomputed):
        shutil.copyfile(recomputed / name, committed / name)


def copy_to_site(recomputed: Path, served: Path) -> None:
    shutil.copytree(recomputed, served)
    for path in recomputed.iterdir():
        if former := FORMER_NAMES.get(path.stem):
            shutil.copyfile(path, served / f"{former}{path.suffix}")


def _files(folder: Path) -> set[str]:
    return {path.name for pattern in ("figure-*", "extra-*") for path in folder.glob(pattern)}


def _drift(recomputed: Path, committed: Path) -> str | None:
    fresh, kept = (
        list(csv.reader(path.read_text(encoding="utf-8-sig", errors="replace").splitlines()))
        for path in (recomputed, committed)
    )
    if list(map(len, fresh)) != list(map(len, kept)):
        return "the rows or columns differ in number"
    for line, (new_row, old_row) in enumerate(zip(fresh, kept, strict=True), start=1):
        for column, new, old in zip(fresh[0], new_row, old_row, strict=True):
            if not _same(new, old):
                return f"line {line}, column {column}: recomputed {new}, committed {old}"
    return None


def _same(new: str, old: str) -> bool:
    try:
        return new == old or math.isclose(
            float(new), float(old), rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE
        )
    except ValueError:
        return False

"""The folder `_build`, where a build works and leaves its site."""

import json
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from .errors import BuildError
from .evidence.ledger import Entry


@dataclass(frozen=True)
class Output:
    folder: Path

    @property
    def work(self) -> Path:
        """It holds the executed chapters, their figures and the staged book."""
        return self.folder / "work"

    def clear(self) -> None:
        (self.folder / "claims.json").unlink(missing_ok=True)
        for earlier in (self.folder / "html", self.work):
            if earlier.exists():
                shutil.rmtree(earlier)

    def publish(self, site: Path, entries: Sequence[Entry]) -> None:
        """The site and the ledger appear only now, so a build that fails leaves neither."""
        text = json.dumps([entry.for_json() for entry in entries], indent=1, allow_nan=False) + "\n"
        (site / "claims.json").write_text(text, encoding="utf-8")
        site.rename(self.folder / "html")
        (self.folder / "claims.json").write_text(text, encoding="utf-8")


@contextmanager
def emptied_output(root: Path) -> Iterator[Output]:
    """The folder, for this build alone. The system frees the lock however the process ends."""
    output = Output(root / "_build")
    output.folder.mkdir(exist_ok=True)
    try:
        held = FileLock(output.folder / "lock").acquire(blocking=False)
    except Timeout:
        raise BuildError("another build is running in this checkout; wait for it to end") from None
    with held:
        output.clear()
        yield output

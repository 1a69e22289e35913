"""Read by `make lab`, and by Binder, whose home folder is the checkout."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "lib"))
c.ServerApp.contents_manager_class = "book_builder.notebooks.local_lab.Chapters"  # noqa: F821

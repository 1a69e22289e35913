"""Rich output for a notebook, and its words alone for a script."""

from typing import Any

import IPython.display
from IPython.core.getipython import get_ipython


def display(shown: Any, **options: Any) -> None:
    """Show Markdown, or data by media type. Without a shell IPython would print all that data."""
    if get_ipython():
        IPython.display.display(shown, **options)
    elif isinstance(shown, dict):
        print(shown.get("text/markdown") or shown["text/plain"])
    else:
        print(shown.data)

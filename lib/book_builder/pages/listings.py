"""Show the source of a function or class, found by its dotted name."""

import inspect
import pkgutil

from ..errors import BuildError


def code_anchor(name: str) -> str:
    return f"code-{name.replace('.', '-')}"


def folded_code(name: str, summary: str) -> str:
    """Markdown for a fold that a link to `code_anchor(name)` opens."""
    try:
        source = inspect.getsource(pkgutil.resolve_name(name))
    except (AttributeError, ImportError, TypeError, ValueError):
        raise BuildError(f"there is no function or class named {name}") from None
    return (
        f'<details class="aside" id="{code_anchor(name)}"><summary>{summary}</summary>\n\n'
        f"```python\n{source}```\n\n</details>"
    )

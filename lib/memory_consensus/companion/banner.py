"""The coloured line of a reader's run. Once it is saved and opened again, JupyterLab greys it."""

from html import escape
from importlib.resources import files
from string import Template

RUN_ALL = "choose Run → Run All Cells."
_HTML = Template((files(__package__) / "banner.html").read_text(encoding="utf-8"))


def banner(run_id: str, date: str, colour: str, text: str) -> dict[str, str]:
    """`colour` is grey, green or red."""
    css = "".join(f"\\{ord(character):06x}" for character in text)
    html = _HTML.substitute(
        id=run_id, date=date, colour=colour, html=escape(text), css=css, run_all=RUN_ALL
    )
    return {"text/plain": text, "text/html": html}

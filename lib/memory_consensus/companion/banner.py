"""The coloured line of a reader's run. Once it is saved and opened again, JupyterLab greys it."""

from html import escape
from importlib.resources import files
from string import Template

GREY, GREEN, RED = "#555555", "#00664a", "#a32000"
RUN_ALL = "choose Run → Run All Cells."
_HTML, _SCRIPT = (
    Template((files(__package__) / name).read_text(encoding="utf-8"))
    for name in ("banner.html", "banner.js")
)


def banner(run_id: str, date: str, colour: str, text: str) -> dict[str, str]:
    """Only a grey line has the script, so a saved verdict cannot mark itself as new."""
    html = _HTML.substitute(
        id=run_id,
        colour=colour,
        grey=GREY,
        passed="data-passed" if colour == GREEN else "",
        html=escape(text),
        css="".join(f"\\{ord(character):06x}" for character in text),
        saved=f"These outputs were saved from a run of {date}. To check again, {RUN_ALL}",
        edited=f"A cell was edited, moved or deleted after it ran. To check again, {RUN_ALL}",
    )
    script = f"<script>{{{_SCRIPT.substitute(id=run_id)}}}</script>" if colour == GREY else ""
    return {"text/plain": text, "text/html": html + script}

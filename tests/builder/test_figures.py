"""The names under which figures are shown, kept and served."""

import re

import pytest

from book_builder.errors import BuildError
from book_builder.evidence import figures
from memory_consensus.companion import plots
from places import ROOT, built_site

PAPER_FIGURES = ["figure-1", "figure-2", "figure-3", "figure-4", "figure-5a", "figure-5b"]
RELEASED = [f"figure-{each}" for each in ("1a", "1b", "2", "3", "4a", "4b", "5a", "5b", "5c")]


def test_only_the_papers_figures_are_named_like_them():
    assert sorted(path.stem for path in (ROOT / "figures").glob("figure-*.png")) == PAPER_FIGURES


@pytest.mark.parametrize(
    ("name", "caption"),
    [("figure-5a", "**Figure 5a.** Words."), ("extra-maps", "**Extra view.** Words.")],
)
def test_an_extra_view_has_no_figure_number(name, caption, monkeypatch):
    shown = []
    monkeypatch.setattr(plots, "display", lambda bundle, **_: shown.append(bundle))
    plots.publish(plots.plt.figure(), "Blank.", name=name, numbers={"x": [1]}, caption="Words.")
    assert shown[-1] == {"text/markdown": caption}


def test_an_extra_view_may_not_drift_either(tmp_path):
    fresh, kept = tmp_path / "fresh", tmp_path / "kept"
    fresh.mkdir()
    plots.write_numbers(fresh / "extra-maps.csv", {"rho": [1.0]})
    figures.accept(fresh, kept)
    plots.write_numbers(fresh / "extra-maps.csv", {"rho": [2.0]})
    with pytest.raises(BuildError, match=r"extra-maps\.csv: line 2"):
        figures.require_no_drift(fresh, kept)


def test_the_site_serves_every_released_file():
    served = {path.name for path in (built_site() / "figures").iterdir()}
    assert served >= {f"{name}.{suffix}" for name in RELEASED for suffix in ("csv", "pdf", "png")}


def test_each_of_the_papers_figures_has_one_anchor():
    pages = (built_site() / "book").rglob("*.html")
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    assert sorted(re.findall(r'id="paper-figure-(\w+)"', text)) == list("12345")

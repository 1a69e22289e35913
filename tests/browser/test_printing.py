"""A page as it prints: the text of its PDF, and the pixels of its sheets."""

import re

import numpy as np
import pypdfium2

PAGE = "book/results/lemma-6.html"
CLOSED = "document.querySelectorAll('article details:not([open])').length"
FIRST_WORDS = "(paragraph) => paragraph.firstChild.textContent"


def letters(text):
    return re.sub(r"[^A-Za-z0-9]", "", text)


def printed(browser, folder, theme):
    """The PDF, and the pieces of text in the page's folds."""
    with browser.new_page(color_scheme=theme) as page:
        page.goto(f"{folder}/{PAGE}")
        page.evaluate("window.MathJax.startup.promise")
        page.wait_for_selector(f"html[data-theme={theme}]")
        closed = page.evaluate(CLOSED)
        pdf = pypdfium2.PdfDocument(page.pdf())
        assert page.evaluate(CLOSED) == closed > 0
        assert page.evaluate("document.documentElement.dataset.theme") == theme
        code = page.locator("details.hide pre").all_text_contents()
        solution = page.locator("details.hide .cell_output p").first.evaluate(FIRST_WORDS)
        return pdf, [line for text in code for line in text.splitlines()] + [solution]


def test_a_page_prints_whole_and_alike_from_either_theme(browser, folder):
    light, folded = printed(browser, folder, "light")
    dark, _ = printed(browser, folder, "dark")
    text = letters("".join(sheet.get_textpage().get_text_range() for sheet in light))
    assert len(folded) > 50
    assert [line for line in folded if letters(line) not in text] == []
    for one, other in zip(light, dark, strict=True):
        pixels = [sheet.render(grayscale=True).to_numpy() for sheet in (one, other)]
        np.testing.assert_array_equal(*pixels)
        assert np.median(pixels[0]) > 240 and pixels[0].min() < 60  # Dark ink on white.

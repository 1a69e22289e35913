"""Chromium, and the built site served under a sub-path on localhost, as Pages would serve it."""

import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from book_builder.notebooks.lab import build_lab
from book_builder.pages.links import LAB_FOLDER
from jupyter_steps import MINUTES
from places import SITE, built_site, serving

PHONE = {"width": 400, "height": 800}
# Blocking in Playwright instead would turn the browser's cache off.
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
# An expectation that is met returns at once, so a long limit only spares a busy machine a failure.
expect.set_options(timeout=MINUTES)


def require(condition, reason):
    if not condition:
        (pytest.fail if os.environ.get("FULL_TESTS") else pytest.skip)(reason)


@pytest.fixture(scope="package")
def site():
    require(SITE.exists(), "the book is not built; run `make book`")
    with serving(SITE) as address:
        yield address


@pytest.fixture(scope="package")
def browser():
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    found = next(filter(None, map(shutil.which, filter(None, names))), None)
    require(
        found, "Chromium is not on PATH (or named by CHROMIUM), so the browser tests cannot run"
    )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=[NO_OTHER_HOST])


def watch(page, home):
    """A list that gathers the page's script errors, failed requests and those outside `home`."""
    faults = []
    page.on("request", lambda sent: sent.url.startswith(home) or faults.append(f"to {sent.url}"))
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("response", lambda got: got.status < 400 or faults.append(f"{got.status}: {got.url}"))
    return faults


@pytest.fixture
def phone(browser, site):
    """A 400-pixel page. The test fails on a script error, a failed request or another host."""
    page = browser.new_page(viewport=PHONE, has_touch=True)
    faults = watch(page, site)
    yield page
    page.close()
    assert faults == []


@pytest.fixture(scope="module")
def phone_tab(browser, site):
    with browser.new_page(has_touch=True, reduced_motion="reduce") as page:
        yield page, watch(page, site)


@pytest.fixture
def used_phone(phone_tab):
    """Like `phone`, but far quicker, since the scripts of earlier pages are cached."""
    page, faults = phone_tab
    faults.clear()
    page.set_viewport_size(PHONE)
    yield page
    assert faults == []


@pytest.fixture(scope="package")
def folder():
    """The built site's `file://` address."""
    require(SITE.exists(), "the book is not built; run `make book`")
    return SITE.as_uri()


@pytest.fixture(scope="module")
def desktop_tab(browser, folder):
    """One tab serves a whole module, since loading a page takes longer than most tests."""
    with browser.new_page(viewport={"width": 1280, "height": 800}, reduced_motion="reduce") as page:
        yield page, watch(page, folder)


@pytest.fixture
def desktop(desktop_tab):
    """A 1280-pixel page for the site opened from its folder, watched like `phone`."""
    page, faults = desktop_tab
    faults.clear()
    yield page
    assert faults == []


@pytest.fixture(scope="package")
def lab_with_pyodide(tmp_path_factory):
    """A copy of the built site, with its lab made again to serve a Pyodide of its own."""
    if not (pyodide := os.environ.get("TEST_PYODIDE")):
        pytest.skip("TEST_PYODIDE does not name a copy of Pyodide")
    work, without_lab = tmp_path_factory.mktemp("lab"), shutil.ignore_patterns(LAB_FOLDER)
    copy = shutil.copytree(built_site(), work / "site", ignore=without_lab)
    own = build_lab(work, Path(pyodide)).rename(copy / LAB_FOLDER)
    for part in ("files", "api/contents"):
        shutil.copytree(built_site() / LAB_FOLDER / part, own / part, dirs_exist_ok=True)
    return copy


@pytest.fixture(scope="package")
def with_pyodide(lab_with_pyodide):
    with serving(lab_with_pyodide) as address:
        yield address


@pytest.fixture
def tab(browser):
    """A page of a new browser profile, for Jupyter. The test fails if it asks another host."""
    context, foreign = browser.new_context(viewport={"width": 1280, "height": 900}), []

    def refuse(route):
        foreign.append(route.request.url)
        route.abort()

    context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), refuse)
    context.set_default_timeout(2 * MINUTES)
    yield context.new_page()
    context.close()
    assert foreign == []

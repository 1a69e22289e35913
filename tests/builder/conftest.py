import pytest

from small_book import write_book


@pytest.fixture(autouse=True)
def _outside_any_workflow(monkeypatch):
    for name in ("GITHUB_SERVER_URL", "GITHUB_REPOSITORY"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def book(tmp_path, monkeypatch):
    """The top of a small book, as the current folder."""
    root = write_book(tmp_path / "a book")
    monkeypatch.chdir(root)
    return root

"""A build is safe to start in the wrong place, twice or on a busy machine, and safe to stop."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest

from book_builder.command import main
from book_builder.output import emptied_output
from book_builder.running import time_limit
from small_book import CHAPTER, edit

# Tests that were started in the background ignore Ctrl-C, and so would their children.
AS_FROM_A_TERMINAL = """import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
runpy.run_module("memory_consensus.companion", run_name="__main__")"""
BUSY = "import os, pathlib; pathlib.Path({flag!r}).touch()\nwhile True: pass"


def eventually(condition):
    """The bound only keeps a broken build from hanging the tests."""
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.1)
    return False


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def running(*words, until):
    """A command that has got so far, with all the processes that it has started."""
    command = [sys.executable, "-c", AS_FROM_A_TERMINAL, *words]
    with psutil.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        started = []
        try:
            assert eventually(lambda: until(process) or process.poll() is not None)
            assert process.poll() is None, process.stderr.read()
            started = process.children(recursive=True)
            yield process, started
        finally:
            for each in (process, *started):
                with suppress(psutil.NoSuchProcess):
                    each.kill()


@pytest.fixture
def is_busy(book):
    """Makes the chapter endless; the result says whether its loop has begun."""
    flag = book.parent / "flag"
    edit(book / "book/sums.md", "terms = [2, 2]", BUSY.format(flag=str(flag)))
    return lambda _: flag.exists()


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"_toc.yml": "format: jb-book\nroot: intro", "_config.yml": "title: Other", "intro.md": ""},
    ],
    ids=["no book", "another book"],
)
@pytest.mark.parametrize("command", [["build"], ["run", "intro"]], ids=["build", "run"])
def test_another_projects_folder_is_left_alone(tmp_path, monkeypatch, capsys, files, command):
    for name in ("_build/html/index.html", "_build/work/notes", "_build/claims.json", *files):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(files.get(name, "theirs"))
    before = set(tmp_path.rglob("*"))
    monkeypatch.chdir(tmp_path)
    assert main(command) == 1
    assert "from the top of a checkout" in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.skipif(os.name != "posix", reason="it sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_one_build_at_a_time_and_a_stopped_one_leaves_nothing(book, is_busy, capsys, name):
    with running("build", until=is_busy) as (first, started):
        (kept := book / "_build/work/kept").touch()
        assert main(["build"]) == 1
        assert "another build is running" in capsys.readouterr().err
        assert kept.exists() and first.poll() is None

        first.send_signal(getattr(signal, name))
        assert eventually(lambda: first.poll() is not None and all(map(is_gone, started)))
        assert started and "Traceback" not in first.stderr.read()
    with emptied_output(book):
        assert not kept.exists()


def test_a_killed_rerun_leaves_no_kernel(book, is_busy):
    with running("run", "sums", until=is_busy) as (rerun, started):
        rerun.kill()
        assert started and eventually(lambda: all(map(is_gone, started)))


@pytest.mark.skipif(os.name != "posix", reason="Windows does not tell a process of its new parent")
def test_a_killed_build_stops_rendering(book, tmp_path, monkeypatch):
    flag = tmp_path / "flag"
    (tmp_path / "endless.py").write_text(BUSY.format(flag=str(flag)))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    edit(book / "_config.yml", "- myst_nb\n", "- myst_nb\n    - endless\n")
    with running("build", until=lambda _: flag.exists()) as (build, started):
        build.kill()
        assert started and eventually(lambda: all(map(is_gone, started)))


@pytest.mark.parametrize("code", ["while True: pass", "import time; time.sleep(1000)"])
def test_an_endless_chapter_is_stopped_and_its_notebook_kept(book, capsys, code):
    edit(book / "book/sums.md", "terms = [2, 2]", code)
    assert main(["build", "--time-limit", "1"]) == 1
    assert f"code cell 1 (`{code}`): past the time limit" in capsys.readouterr().err
    assert (book / "_build/work/sums.failed.ipynb").exists()


@pytest.mark.parametrize(("share", "ticks"), [(1.0, 8), (4.0, 8), (0.0, 8), (0.125, 64)])
def test_the_wait_for_a_busy_processor_is_not_counted(monkeypatch, share, ticks):
    """`share` is how much of a processor the kernel gets, and the limit is eight ticks."""
    tick, readings = 2**-10, []

    def processor_seconds(_):
        readings.append(len(readings) * share * tick)
        return readings[-1]

    monkeypatch.setattr(time_limit, "TICK_SECONDS", tick)
    monkeypatch.setattr(time_limit, "_processor_seconds", processor_seconds)
    limit = time_limit.TimeLimit(8 * tick)
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as kernel:
        limit.watch(kernel.pid)
        assert eventually(lambda: kernel.poll() is not None)
    assert limit.was_reached and len(readings) == 1 + ticks


def test_a_failures_cause_is_printed_while_other_chapters_run(book, is_busy):
    (book / "book/wrong.md").write_text(CHAPTER.replace("[2, 2]", "[2, 3]"))
    edit(book / "_toc.yml", "book/sums\n", "book/sums\nchapters: [{file: book/wrong}]\n")
    with running("build", "--jobs", "2", until=is_busy) as (build, _):
        line = next(line for line in build.stderr if "FAILED" in line)
        assert "book/wrong.md" in line and "got 5, expected exactly 4" in line
        assert build.poll() is None

"""The command behind `python -m memory_consensus.companion`: build, or rerun one chapter."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

from .build import build
from .contents import chapters, read_chapter
from .errors import BuildError
from .evidence.ledger import records_in
from .running.chapters import TIME_LIMIT, run_chapter
from .running.parameters import from_words


def main(arguments: list[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        options.action(Path.cwd(), options)
    except BuildError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except OSError as error:  # As in a checkout that is read-only.
        cause = f"{error.filename}: {error.strerror}" if error.filename else error
        print(f"error: {cause}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _build_book(root: Path, options: argparse.Namespace) -> None:
    start = time.monotonic()
    entries = build(
        root,
        jobs=options.jobs,
        seconds=options.time_limit,
        accept_figures=options.accept_figures,
        pyodide=options.pyodide,
        check_proofs=not options.no_proofs,
    )
    elapsed = time.monotonic() - start
    print(f"{len(entries)} claims settled in {elapsed:.0f} s. Open _build/html/index.html")


def _rerun(root: Path, options: argparse.Namespace) -> None:
    by_name = {Path(page).name: page for page in chapters(root)}
    name = Path(options.chapter).name.removesuffix(".md")
    if name not in by_name:
        raise BuildError(f"no chapter {name!r}; there are: {', '.join(by_name)}")
    parameters = from_words(read_chapter(root, by_name[name]), options.parameter)
    reruns = root / "_build" / "reruns"
    reruns.mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=f"{name}-", dir=reruns))
    notebook = run_chapter(
        root, by_name[name], folder, parameters=parameters, seconds=options.time_limit
    )
    for cell in notebook.cells:
        for record in records_in(cell):
            print(f"{record.id}: {record.verdict or 'step'}, {record.evidence}: {record.what}")
    print(f"Passed. The notebook is {folder.relative_to(root) / name}.ipynb")


def _above_zero(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m memory_consensus.companion")
    commands = parser.add_subparsers(required=True)
    whole = commands.add_parser("build", help="run every chapter and write _build/html")
    whole.set_defaults(action=_build_book)
    whole.add_argument(
        "--jobs", type=_above_zero, default=min(os.cpu_count() or 1, 8), help="chapters at a time"
    )
    whole.add_argument(
        "--accept-figures", action="store_true", help="copy the recomputed figures into figures/"
    )
    whole.add_argument(
        "--no-proofs", action="store_true", help="do not run Coq; the pages will say so"
    )
    whole.add_argument(
        "--pyodide",
        type=lambda text: Path(text).expanduser(),
        metavar="FOLDER",
        help="serve this Pyodide with the site, not a CDN's",
    )
    one = commands.add_parser("run", help="rerun one chapter into _build/reruns")
    one.set_defaults(action=_rerun)
    one.add_argument("chapter", help="its name, such as theorem-2")
    one.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="a Python literal, such as 7 or [0.2,0.8], a word, or true or false",
    )
    for command in (whole, one):
        command.add_argument(
            "--time-limit", type=_above_zero, default=TIME_LIMIT, help="seconds for each chapter"
        )
    return parser

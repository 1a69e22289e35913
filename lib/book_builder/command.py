"""The command behind `python -m memory_consensus.companion`: build, or rerun one chapter."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

from network_spectra.support.notes import counted

from .build import Options, build
from .contents import chapters, read_chapter, require_checkout
from .errors import BuildError
from .evidence.ledger import listed_claims, records_in, unlisted_claims
from .evidence.outline import read_outline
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
    chosen = Options(
        jobs=options.jobs,
        seconds=options.time_limit,
        accept_figures=options.accept_figures,
        check_proofs=not options.no_proofs,
        pyodide=options.pyodide,
    )
    entries = build(root, chosen)
    elapsed = time.monotonic() - start
    claims = counted(len(entries), "claim")
    print(f"{claims} settled in {elapsed:.0f} s. Open _build/html/index.html")


def _rerun(root: Path, options: argparse.Namespace) -> None:
    require_checkout(root)
    page = _chapter_named(root, options.chapter)
    listed = listed_claims(root, [])
    parameters = from_words(read_chapter(root, page), options.parameter)
    reruns = root / "_build" / "reruns"
    reruns.mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=f"{Path(page).name}-", dir=reruns))
    notebook = run_chapter(root, page, folder, parameters=parameters, seconds=options.time_limit)
    if faults := unlisted_claims(listed, {page: notebook}):
        raise BuildError("\n".join(faults))
    for cell in notebook.cells:
        for record in records_in(cell):
            print(f"{record.id}: {record.verdict or 'step'}, {record.evidence}: {record.what}")
    print(f"Passed. The notebook is {folder.relative_to(root) / Path(page).name}.ipynb")
    for figure in sorted((folder / "figures").iterdir()):
        print(f"It also wrote {figure.relative_to(root)}")


def _chapter_named(root: Path, given: str) -> str:
    """By its own name, or by that of something in the paper that it covers, such as figure-3."""
    own_names = {Path(page).name: page for page in chapters(root)}
    from_paper = {
        item.name.lower().replace(" ", "-"): item.page
        for item in read_outline(root)
        if item.name and item.page in own_names.values()
    }
    name = Path(given).name.removesuffix(".md").lower().replace(" ", "-")
    for known, page in (*own_names.items(), *from_paper.items()):
        if known.lower() == name:
            return page
    raise BuildError(f"no chapter {name!r} in _toc.yml; there are: {', '.join(own_names)}")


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
    one.add_argument("chapter", help="its name, such as theorem-2, or a figure's, such as figure-3")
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
            "--time-limit",
            type=_above_zero,
            default=TIME_LIMIT,
            help="seconds for each chapter, not counting its wait for a busy processor",
        )
    return parser

"""One self-contained HTML page for a network."""

import os
import secrets
import shutil
from argparse import Namespace
from html import escape
from importlib.util import find_spec
from pathlib import Path

from network_spectra.readers.assemble import LoadedNetwork
from network_spectra.spectrum import Spectrum
from network_spectra.support.progress import Progress

from ...advice.shortlist import Advice


def require_possible(source: str, output: str) -> None:
    if not find_spec("matplotlib"):
        raise ValueError(
            'report needs matplotlib; install the `report` extra, as in: pip install ".[report]"'
        )
    if os.path.isdir(output) or not os.path.isdir(os.path.dirname(os.path.realpath(output))):
        raise ValueError(f"cannot write {output}: it must name a file in a folder that exists")
    if os.path.exists(source) and os.path.exists(output) and os.path.samefile(source, output):
        raise ValueError(f"{output} is the network's own file; choose another name for the page")


def write_report(
    options: Namespace,
    name: str,
    network: LoadedNetwork,
    modes: Spectrum,
    advice: Advice,
    notes: list[str],
) -> None:
    # Late, since matplotlib is an extra.
    from matplotlib import style

    from ...support.style import STYLE
    from . import sections

    title = os.path.basename(name)
    Progress("report")("drawing and simulating", slow=True)
    with style.context(STYLE, after_reset=True):
        body = [
            *sections.answer(title, modes, advice, options.noise),
            *sections.agents(network, notes, modes, advice, options.noise),
            *sections.spectrum_and_depths(modes, advice),
            *sections.simulation(modes, advice, options.seed),
        ]
    template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    _replace(options.output, template % {"title": escape(title), "body": "\n".join(body)})


def _replace(output: str, page: str) -> None:
    """All or nothing, so that a failure leaves an earlier page as it was."""
    target = Path(os.path.realpath(output))
    try:
        if os.path.exists(output) and not os.path.isfile(output):  # A device or a pipe.
            Path(output).write_text(page, encoding="utf-8")
            return
        # Beside the target, so that it gets that folder's permissions and not a private one's.
        draft = target.with_name(f".report-{secrets.token_hex(8)}.draft")
        try:
            draft.write_text(page, encoding="utf-8")
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ValueError(f"cannot write {output}: {error.strerror}") from None

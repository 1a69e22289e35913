"""One copy of the proofs that the tests share, of which each compiles only what it needs."""

import pytest

from book_builder.evidence import formal
from places import ROOT


@pytest.fixture(scope="session")
def shared_copy(coq, tmp_path_factory):
    work = tmp_path_factory.mktemp("coq")
    formal.copy_project(ROOT / formal.FOLDER, work)
    return work

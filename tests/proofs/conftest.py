"""One compiled copy of the proofs that the tests share."""

import shutil

import pytest

from book_builder.evidence import formal
from places import ROOT


@pytest.fixture(scope="session")
def compiled(coq, tmp_path_factory):
    work = shutil.copytree(ROOT / formal.FOLDER, tmp_path_factory.mktemp("coq") / "proofs")
    formal.compile_modules(work, formal.imports(work))
    return work


@pytest.fixture
def own_copy(compiled, tmp_path):
    """The compiled proofs, for a test that changes them."""
    return shutil.copytree(compiled, tmp_path / "proofs")

import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not os.environ.get("FULL_TESTS"):
        pytest.skip("slow; set FULL_TESTS=1 to run it")


@pytest.fixture(scope="session")
def coq():
    # Some tests run against the wheel, which has no builder.
    from book_builder.evidence.coq_installation import CoqMissing, require_coq

    try:
        require_coq()
    except CoqMissing as error:
        (pytest.fail if os.environ.get("FULL_TESTS") else pytest.skip)(str(error))

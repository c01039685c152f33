from pathlib import Path

import pytest

TESTS = Path(__file__).parent.parent


@pytest.fixture
def gro():
    return {"type_c": "17.3(1)", "lower": "298(4)", "upper": "441(2)"}


@pytest.fixture
def tables():
    return TESTS / "tables"


@pytest.fixture
def tidal():
    return TESTS / "reference/metrics/tidal-charge.metric"

"""Small cases that go through the real solver in seconds."""

import pytest
from hypothesis import settings

import glareccx
from tests.small import COARSE, REMOVAL, SHIPPED

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def solver():
    return glareccx.build_solver()


@pytest.fixture(scope="session")
def coarse_fatigue(tmp_path_factory):
    """A finished fatigue run of the 2/1 coupon. Tests must leave its folder as it is."""
    case = glareccx.load_case(SHIPPED / "glare21-24kN.toml", COARSE)
    return glareccx.run(case, tmp_path_factory.mktemp("fatigue"))


@pytest.fixture(scope="session")
def coarse_removal(tmp_path_factory):
    """The same by element removal."""
    case = glareccx.load_case(SHIPPED / "glare21-24kN.toml", COARSE | REMOVAL)
    return glareccx.run(case, tmp_path_factory.mktemp("removal"))


@pytest.fixture(scope="session")
def coarse_static(tmp_path_factory):
    """A finished static run of the 2/1 coupon. Tests must leave its folder as it is."""
    case = glareccx.load_case(SHIPPED / "glare21-static.toml", COARSE)
    return glareccx.run(case, tmp_path_factory.mktemp("static"))

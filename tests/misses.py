"""A known miss is an expected failure that says why, and that fails once it is mended."""

import pytest


def known_miss(reason):
    return pytest.mark.xfail(strict=True, raises=AssertionError, reason=reason)


def missed(*values, reason):
    """One case of a parametrised test."""
    return pytest.param(*values, marks=known_miss(reason))

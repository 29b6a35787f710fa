import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from glareccx import BuildError
from glareccx.native.cache import cached, key_of


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("GLARECCX_CACHE", str(tmp_path / "the cache"))


def test_two_builds_at_once_make_the_product_once_and_both_get_it_whole():
    started, second_is_here, builds = threading.Event(), threading.Event(), []

    def make(folder):
        builds.append(folder)
        (folder / "first").touch()
        started.set()
        second_is_here.wait(60)
        (folder / "last").touch()

    def build():
        return sorted(path.name for path in cached("product", "building", make).iterdir())

    with ThreadPoolExecutor(2) as pool:
        first = pool.submit(build)
        started.wait(60)
        second = pool.submit(build)
        with pytest.raises(TimeoutError):
            second.result(0.2)
        second_is_here.set()
    assert first.result() == second.result() == ["first", "last"]
    assert len(builds) == 1


def test_build_that_failed_halfway_is_never_taken_for_a_product():
    def fail(folder):
        (folder / "half").touch()
        raise OSError(28, "No space left on device")

    with pytest.raises(BuildError, match=r"No space left.*GLARECCX_CACHE"):
        cached("product", "building", fail)
    product = cached("product", "building", lambda folder: (folder / "whole").touch())
    assert [path.name for path in product.iterdir()] == ["whole"]


def test_key_follows_a_files_content(tmp_path):
    keys = []
    for text in ("one", "two", "one"):
        (tmp_path / "law.f90").write_text(text)
        keys.append(key_of([tmp_path / "law.f90"]))
    assert keys[0] == keys[2] != keys[1]

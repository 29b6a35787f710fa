"""Getting CalculiX's source. Both downloads are replaced, so nothing here uses the network."""

import hashlib
import io
import tarfile

import pytest

from glareccx import BuildError
from glareccx.solver import build, source


def unreachable(*_, **__):
    raise OSError("no route")


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    monkeypatch.setenv("GLARECCX_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("GLARECCX_CCX_SOURCE", raising=False)
    monkeypatch.setattr(source, "_from_debian", unreachable)
    monkeypatch.setattr(source.urllib.request, "urlopen", unreachable)


def tarball(path, *names):
    with tarfile.open(path, "w:bz2") as archive:
        for name in names:
            archive.addfile(tarfile.TarInfo(name))
    return path


def test_download_with_the_wrong_checksum_is_refused_and_not_kept(monkeypatch):
    monkeypatch.setattr(source, "_from_debian", lambda target: target.write_bytes(b"altered"))
    for _ in range(2):
        with pytest.raises(BuildError, match=f"SHA-256 .*not {source.DEBIAN_SHA256}"):
            source.source_tarball()


def test_download_with_the_right_checksum_is_made_once(monkeypatch):
    monkeypatch.setattr(source, "DEBIAN_SHA256", hashlib.sha256(b"source").hexdigest())
    monkeypatch.setattr(source, "_from_debian", lambda target: target.write_bytes(b"source"))
    first = source.source_tarball()
    monkeypatch.setattr(source, "_from_debian", unreachable)
    assert source.source_tarball() == first
    assert first.read_bytes() == b"source"


def test_authors_site_stands_in_for_debian_with_a_warning_if_its_tarball_differs(monkeypatch, caplog):
    monkeypatch.setattr(source.urllib.request, "urlopen", lambda *_, **__: io.BytesIO(b"source"))
    assert source.source_tarball().read_bytes() == b"source"
    assert hashlib.sha256(b"source").hexdigest() in caplog.text


def test_without_any_download_the_message_says_how_to_name_a_tarball():
    with pytest.raises(BuildError, match=r"no route.*GLARECCX_CCX_SOURCE"):
        source.source_tarball()


def test_named_tarball_is_unpacked_from_any_depth_and_keys_the_build(tmp_path, monkeypatch):
    default = source.source_key()
    named = tarball(tmp_path / "my ccx.tar.bz2", "a/b/src/ccx_2.20.c", "a/b/src/skip.f", "a/b/doc/manual.tex")
    monkeypatch.setenv("GLARECCX_CCX_SOURCE", str(named))
    (tmp_path / "src").mkdir()
    source.unpack(source.source_tarball(), tmp_path / "src")
    assert sorted(path.name for path in (tmp_path / "src").iterdir()) == ["ccx_2.20.c", "skip.f"]
    assert source.source_key() != default


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: None, "no such file"),
        (lambda path: path.write_text("<html>Not found</html>"), "not a whole tarball"),
        (lambda path: path.write_bytes(tarball(path, "src/ccx_2.20.c").read_bytes()[:60]), "not a whole tarball"),
        (lambda path: tarball(path, "src/ccx_2.21.c"), "holds no ccx_2.20.c"),
        (lambda path: tarball(path, "src/ccx_2.20.c"), "cannot be patched"),
    ],
    ids=["missing", "web page", "truncated", "other version", "other content"],
)
def test_named_tarball_that_is_not_the_source_is_refused(tmp_path, monkeypatch, make, words):
    make(tmp_path / "ccx.tar.bz2")
    monkeypatch.setenv("GLARECCX_CCX_SOURCE", str(tmp_path / "ccx.tar.bz2"))
    with pytest.raises(BuildError, match=words):
        build._compile(tmp_path)

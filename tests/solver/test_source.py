"""Getting CalculiX's source. Both downloads are replaced, so nothing here uses the network."""

import hashlib
import io
import tarfile

import pytest

from glareccx import BuildError
from glareccx.solver import build, source

URLOPEN = source.urllib.request.urlopen


def unreachable(*_, **__):
    raise OSError("no route")


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    monkeypatch.setenv("GLARECCX_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("GLARECCX_CCX_SOURCE", raising=False)
    monkeypatch.setattr(source, "_debian_mirrors", lambda: [])
    monkeypatch.setattr(source.urllib.request, "urlopen", unreachable)


def tarball(path, *names):
    with tarfile.open(path, "w:bz2") as archive:
        for name in names:
            archive.addfile(tarfile.TarInfo(name))
    return path


def mirror(monkeypatch, folder, content):
    """A Debian mirror on the disk, which lists no package, as Debian 13 does not."""
    (folder / source._IN_A_MIRROR).parent.mkdir(parents=True)
    (folder / source._IN_A_MIRROR).write_bytes(content)
    monkeypatch.setattr(source, "_debian_mirrors", lambda: [folder.as_uri()])
    monkeypatch.setattr(source, "_APT_HELPER", folder / "absent")
    monkeypatch.setattr(source, "DEBIAN_SHA256", hashlib.sha256(b"source").hexdigest())
    monkeypatch.setattr(
        source.urllib.request, "urlopen", lambda url, **_: URLOPEN(url) if url.startswith("file:") else unreachable()
    )


def author(monkeypatch, content):
    def answer(url, **_):
        return io.BytesIO(content) if url == source.AUTHOR_URL else URLOPEN(url)

    monkeypatch.setattr(source, "AUTHOR_SHA256", hashlib.sha256(b"author's").hexdigest())
    monkeypatch.setattr(source.urllib.request, "urlopen", answer)


def kept(tmp_path):
    return [path.name for path in (tmp_path / "cache").rglob("*") if path.suffix != ".lock"]


def test_mirrors_tarball_with_the_wrong_checksum_is_refused_and_not_kept(tmp_path, monkeypatch):
    mirror(monkeypatch, tmp_path / "debian", b"altered")
    for _ in range(2):
        with pytest.raises(BuildError, match=f"SHA-256 .*not {source.DEBIAN_SHA256}"):
            source.source_tarball()
    assert kept(tmp_path) == []


def test_download_with_the_right_checksum_is_made_once(tmp_path, monkeypatch):
    mirror(monkeypatch, tmp_path / "debian", b"source")
    first = source.source_tarball()
    (tmp_path / "debian" / source._IN_A_MIRROR).unlink()
    assert source.source_tarball() == first
    assert first.read_bytes() == b"source"


def test_authors_site_stands_in_for_a_mirror_that_fails(tmp_path, monkeypatch):
    mirror(monkeypatch, tmp_path / "debian", b"altered")
    author(monkeypatch, b"author's")
    assert source.source_tarball().read_bytes() == b"author's"


def test_authors_tarball_with_the_wrong_checksum_is_refused_and_not_kept(tmp_path, monkeypatch):
    author(monkeypatch, b"altered")
    with pytest.raises(BuildError, match=f"{hashlib.sha256(b'altered').hexdigest()}, not .*GLARECCX_CCX_SOURCE"):
        source.source_tarball()
    assert kept(tmp_path) == []


def test_bad_download_that_an_earlier_release_kept_is_replaced(tmp_path, monkeypatch):
    (tmp_path / "cache" / "source-2.20").mkdir(parents=True)
    (tmp_path / "cache" / "source-2.20" / "source.tar.bz2").write_bytes(b"altered")
    author(monkeypatch, b"author's")
    assert source.source_tarball().read_bytes() == b"author's"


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

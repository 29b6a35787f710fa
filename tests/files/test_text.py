import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glareccx.errors import InputError
from glareccx.files.text import decode, read_text

TEXT = 'title = "Flügel, 20 °C"\nsize = 0.3\n'
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("encoding", ["utf-8", *WIDE])
@pytest.mark.parametrize("mark", ["", "\N{BYTE ORDER MARK}"])
@pytest.mark.parametrize("text", [TEXT, "5\n", "# 载荷谱\n1\n0\n"])
def test_unicode_is_read_with_or_without_a_mark(tmp_path, encoding, mark, text):
    path = tmp_path / "file"
    path.write_bytes((mark + text).encode(encoding))
    assert read_text(path) == text


def test_other_bytes_are_windows_1252():
    assert decode(TEXT.encode("cp1252"), "file") == TEXT


@pytest.mark.parametrize(("title", "encoding"), [("Нагрузка", "cp1251"), ("荷重", "shift_jis"), ("载荷", "gbk")])
def test_any_code_page_keeps_its_numbers_and_a_named_one_its_words(title, encoding):
    content = f"{title}\n-1.5\n".encode(encoding)
    assert decode(content, "file").endswith("\n-1.5\n")
    assert decode(content, "file", encoding) == f"{title}\n-1.5\n"


def test_every_line_end_becomes_a_line_feed():
    assert decode(b"1\r\n2\r3\n4\r\r\n\x1a", "file") == "1\n2\n3\n4\n"


@pytest.mark.parametrize(
    ("content", "encoding", "message"),
    [
        (b"100\n200\n3\x0000\n", None, "line 3: a zero byte"),
        (TEXT.encode("utf-16")[:-1], None, "not valid utf-16"),
        (b"1", "klingon", "not a known encoding"),
    ],
)
def test_what_is_not_text_is_refused(content, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(content, "file", encoding)


def test_missing_file_folder_and_large_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    (path := tmp_path / "file").write_text("12345")
    assert read_text(path, limit=5) == "12345"
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(path, limit=4)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.binary(max_size=40))
def test_any_bytes_give_text_or_a_refusal(content):
    with contextlib.suppress(InputError):
        assert not {"\r", "\0"} & set(decode(content, "file"))

"""The one place where a user's file becomes text."""

import codecs
from pathlib import Path

from glareccx.errors import InputError

SIZE_LIMIT = 1_000_000_000

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SNIFFED_BYTES = 4096
_DOS_END_OF_FILE = "\x1a"


def read_text(path: Path, *, limit: int = SIZE_LIMIT, encoding: str | None = None) -> str:
    """Return the text of a file of at most `limit` bytes, with every line ending as a line feed."""
    return decode(read_bytes(path, limit=limit), str(path), encoding)


def read_bytes(path: Path, *, limit: int = SIZE_LIMIT) -> bytes:
    """Return the content of a file, refusing one of more than `limit` bytes before reading it."""
    try:
        size = path.stat().st_size
        if size <= limit:
            with path.open("rb") as stream:
                content = stream.read(size + 1 if path.is_file() else limit + 1)  # a pipe states no size
                content += stream.read(limit + 1 - len(content)) if len(content) > size else b""
            if len(content) <= limit:
                return content
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the name and the folder") from None
    except IsADirectoryError:
        raise InputError(f"{path}: this is a folder; name a file") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({getattr(error, 'strerror', None) or error})") from None
    raise InputError(f"{path}: the file is larger than the limit of {limit / 1e6:,g} MB; use a smaller one")


def decode(content: bytes, source: str, encoding: str | None = None) -> str:
    """Decode by byte-order mark, else by `encoding`, else as UTF-32, UTF-16, UTF-8 or Windows-1252.

    Legacy code pages cannot be told apart, but they agree on ASCII: a wrong guess garbles names, never numbers.
    """
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    chosen = marked or encoding or _wide_encoding(content[:_SNIFFED_BYTES])
    try:
        text = content.decode(chosen or "utf-8")
    except LookupError:
        raise InputError(f'{source}: "{chosen}" is not a known encoding; use a name such as cp1251') from None
    except UnicodeError:
        if chosen:
            raise InputError(f"{source}: the file is not valid {chosen} text; save it again as UTF-8") from None
        text = content.decode("cp1252", errors="replace")
    # Joining files leaves marks in the middle.
    text = text.replace("\N{BYTE ORDER MARK}", "").removesuffix(_DOS_END_OF_FILE)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if (place := text.find("\0")) >= 0:
        line = text.count("\n", 0, place) + 1
        raise InputError(f"{source}, line {line}: a zero byte shows a binary or damaged file; save it as text")
    return text


def _wide_encoding(start: bytes) -> str | None:
    """Recognise unmarked UTF-16 and UTF-32 by where the zero bytes of their ASCII characters fall."""
    zeros = [start[offset::4].count(0) for offset in range(4)]
    words = len(start) // 4
    if sum(zeros) == 0 or 4 * sum(zeros) < words:
        return None
    if zeros[2] + zeros[3] > 1.8 * words and zeros[0] < zeros[3]:
        return "utf-32-le"
    if zeros[0] + zeros[1] > 1.8 * words and zeros[3] < zeros[0]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if min(even, odd) > max(even, odd) / 4 or max(even, odd) < words / 2:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"

"""The names of the built-in spectra, and what a name that is neither one of them nor a file may have meant."""

import difflib
import os
import re
from pathlib import Path

BUILT_IN = ("minitwist", "constant", "blocks")

_OTHER_NAMES = {
    "ca": "constant",
    "sine": "constant",
    "sinusoidal": "constant",
    "cyclic": "constant",
    "programme": "blocks",
}
_STANDARDS = ("twist", "fulltwist", "falstaff", "enstaff", "turbistan", "helix", "felix", "wisper", "wisperx", "carlos")


def plain(name: str) -> str:
    return name.strip().lower().replace("mini-", "mini").replace("mini ", "mini")


def is_built_in(name: str) -> bool:
    """Whether `name` is a built-in spectrum, in any letter case, and so not the path of a file."""
    return plain(name) in BUILT_IN


def advice_if_missing(path: Path) -> str | None:
    """The remedy for a path that leads to no file and may be a misspelt name. None for any other."""
    if os.path.lexists(path):
        return None
    is_file_name = bool(re.fullmatch(r"\.[a-z][a-z0-9]{1,3}", path.suffix.lower()))
    word = re.sub(r"[\W\d_]", "", (path.stem if is_file_name else path.name).lower())
    if is_file_name:
        return f'check the name and the folder, or did you mean "{word}"?' if word in BUILT_IN else None
    if word in _STANDARDS:
        return f'{word.upper()} is not built in, so give its sequence as a file, or did you mean "minitwist"?'
    begun = [name for name in BUILT_IN if len(word) > 2 and (name.startswith(word) or name.rstrip("s") in word)]
    close = begun or difflib.get_close_matches(word[:40], BUILT_IN, n=1)
    meant = _OTHER_NAMES.get(word) or next(iter(close), None)
    return f'did you mean "{meant}"?' if meant else f"name a file, or choose from {', '.join(BUILT_IN)}"

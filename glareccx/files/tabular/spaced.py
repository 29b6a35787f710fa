"""Headings of several words, above columns that only spaces separate."""

import re
from collections.abc import Callable, Iterator

from glareccx.files.tabular.multipliers import stated_multiplier, without_multiplier
from glareccx.files.tabular.units import is_unit, split_unit

_LONGEST, _LONGEST_HEADING = 2000, 80
_LABEL = re.compile(r"^\s*(?:columns?|format|fields|spalten)\s*[:=]", re.IGNORECASE)
_BRACKETS = r"\([^()]*\)|\[[^\[\]]*\]"
_WORD = re.compile(rf'"[^"]*"|(?:{_BRACKETS}|\S)+')
_TITLE = re.compile(
    r"\b(?:history|series|spectrum|sequence|program(?:me)?|for|from|the|with|at|by|on|and|vs|versus)\b"
    r"|[=:] |\w in \w+$",
    re.IGNORECASE,
)
_SUBJECT = re.compile(r"\b(?:test|specimen|coupon|run|data|log|record(?:er|ing)?)\b", re.IGNORECASE)
_LOAD_PHRASE = re.compile(
    r"(?:load|force|stress) (?:cell|signal|levels|values|data|log|trace)(?: \d+)?$", re.IGNORECASE
)
_STATEMENT = re.compile(r"= ?[-+.\d]|\d ?(?:kN|MPa|ksi|lbf?|kips?|mm|Hz)\b")
_EXTREME = re.compile(r"(?:max|min)(?:imum|\.)?|peak|valley|trough|upper|lower|mean", re.IGNORECASE)
_QUALIFIER = re.compile(
    rf"{_EXTREME.pattern}|axial|applied|gross|net|nominal|elapsed|running|total|of|to|per|no\.|number", re.IGNORECASE
)
_NOUN = re.compile(r"stress|load|force|strain|displacement|time|cycles?|value|level|failure|block", re.IGNORECASE)
_LINKS = ("of", "to", "per", "in", "/")
_USUAL = re.compile(
    r"time|zeit|load|force|kraft|stress|max|min|peak|valley|cycle|count|occurr|repe|channel|^[nrt]\b", re.IGNORECASE
)


def usual_names(names: list[str]) -> int:
    """How many of these hold a word that headings often do."""
    return sum(bool(_USUAL.search(name)) for name in names)


def spaced_headings(line: str, width: int) -> list[str]:
    """One heading for each column, or none if the line is a title.

    Of the ways to group the words that give as many, the first with the most usual names is taken. Words that single
    spaces separate are joined only if the result looks like a header.
    """
    if len(line) > min(_LONGEST, _LONGEST_HEADING * (width + 1)):
        return words if len(words := line.split()) == width else []
    if _STATEMENT.search(re.sub(rf'{_BRACKETS}|"[^"]*"' if width > 1 else _BRACKETS, "", line)) and "  " not in line:
        return []
    if width == 1:
        return [" ".join(line.replace('"', "").split())]
    line = _LABEL.sub("", line).strip()
    words = _WORD.findall(line)
    if "  " not in line and "\t" not in line and _is_one_phrase(line, words):
        return []
    is_title = _TITLE.search(re.sub(_BRACKETS, "", line)) and '"' not in line and len(_EXTREME.findall(line)) < 2
    is_stray = any(word.isdigit() or (word[0] in "([" and usual_names(words[:1])) for word in words)
    plain = [re.split(r"\s{2,}|\t", line), [] if is_title or is_stray else words]
    joined = (cells for cells in _groupings(line, words) if 2 * usual_names(cells) >= width + (width > 2))
    fitting = [cells for cells in (*plain, *joined) if len(cells) == width]
    if is_title:
        fitting = [cells for cells in fitting if cells in plain or usual_names(cells) == width]
    return [" ".join(cell.strip(' ",;').split()) for cell in max(fitting, key=usual_names, default=[])]


def _is_one_phrase(line: str, words: list[str]) -> bool:
    """True of Peak load, Max stress levels or Fatigue test A, which name one thing whatever the number of words."""
    if not usual_names(words):
        return bool(_SUBJECT.search(line)) and line[1:-1].islower()
    shortened = _WORD.findall(_LOAD_PHRASE.sub("load", line))
    return len(_joined(shortened, _qualifies)) == 1


def _groupings(line: str, words: list[str]) -> Iterator[list[str]]:
    if not any(is_unit(cell.strip()) and cell.strip() != "N" for cell in re.split("[,;|]", line)):
        yield re.split("[,;|]", line)
    for is_newton in (False, True):
        groups = _joined(words, lambda last, word: _is_suffix(word) and (word != "N" or last.endswith(",")))
        groups = _joined(groups, lambda last, word: word.lower() in _LINKS or last.lower() in _LINKS)
        if is_newton:
            groups = _joined(groups, lambda last, word: word == "N" and not split_unit(last)[1])
        yield groups
        yield _joined(groups, _qualifies)
        yield _joined(groups, lambda last, word: bool(_NOUN.fullmatch(last) and _EXTREME.fullmatch(word.split()[0])))
        yield _joined(groups, lambda _, word: word[0].islower())


def _qualifies(last: str, word: str) -> bool:
    """True of Max and stress, or Peak and axial. In Max Min Cycles, each word stands alone."""
    first = word.split()[0].rstrip(",")
    if _EXTREME.fullmatch(first) or (_EXTREME.fullmatch(last) and first.lower().startswith(("cycle", "n", "time"))):
        return first.lower() in ("net", "nominal")
    return bool(_QUALIFIER.fullmatch(last) and (_NOUN.fullmatch(first) or _QUALIFIER.fullmatch(first)))


def _is_suffix(word: str) -> bool:
    return word.isdigit() or is_unit(word) or (stated_multiplier(word) is not None and not without_multiplier(word))


def _joined(words: list[str], belongs: Callable[[str, str], bool]) -> list[str]:
    """`belongs` is given the last word so far, and the next."""
    groups: list[str] = []
    for word in words:
        if groups and belongs(groups[-1].split()[-1], word):
            groups[-1] += f" {word}"
        else:
            groups.append(word)
    return groups

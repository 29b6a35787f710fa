"""What a fit does not use of its table: columns, titles and comments."""

import re

import numpy as np

from glareccx.files.tabular import stated_multiplier
from glareccx.fitting.cells import on_lines
from glareccx.fitting.headings import written
from glareccx.fitting.marks import key
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.roles import MARKS, plain
from glareccx.fitting.sheet import Sheet
from glareccx.fitting.titles import number

_SERIES = re.compile(
    r"material|alloy|temper|laminate|layup|orientation|(?:cut|fibre|fiber)angle|environment|dataset(?:id)?|mode|modemix(?:ity)?"
)
_TEMPERATURE = re.compile(r"(?:test(?:ing)?)?temp(?:erature)?(?:o?[cfk])?")
_SAME_TEMPERATURE = 30
_NEAR = {
    "kt": re.compile(r"^kt|notch(?!.*(?:depth|length|radius))|concentration"),
    "residual_strength": re.compile(r"residual.*(?:strength|load|force)|^(?:sr|sigmar)$"),
    "runout": re.compile(r"runout|censor|surviv|^(?:event|state|fracture|fail(?:ed|ure)?flag)$"),
}
_NOTHING = ("", "0", "1", "no", "n", "none", "false", "unnotched", "smooth")
_FLAGS = {"", "0", "1", "x", "*", "y", "n", "yes", "no", "true", "false"}
_SHORTEST_STOP = 999_999
_PLAIN = r"-?\d{1,9}(?:[.,]\d+)?(?:e[-+]?\d\d?)?"
_REJECTS = {"invalid": ("x", "y", "yes", "true", "1"), "valid": ("n", "no", "false", "0", "invalid")}
_REJECTS |= dict.fromkeys(("exclude", "excluded", "outlier"), _REJECTS["invalid"])


def name_leftovers(sheet: Sheet, tests: Measurements) -> None:
    for place in sheet.unused:
        _doubt(sheet, place, tests)
    if sheet.unused:
        sheet.note(f"Not used: {', '.join(map(sheet.table.label, sheet.unused))}.")
    titles = sheet.titles
    for size in sorted(titles.multipliers(None)):
        sheet.warn(
            f"The title speaks of multiples of {size:g}, but not of which column, so none is scaled; give --unit."
        )
    if titles.above:
        shown = " / ".join(titles.above)
        sheet.note(f'Of the title, only what these notes name is used: "{shown:.100}{"..." * (len(shown) > 100)}"')
    if unused := titles.among.keys() - {line for values in sheet.given.values() for line in values}:
        sheet.note(f"Not used: the comment on {on_lines(np.array(list(unused)))}.")
    if scaled := [line for line, text in titles.among.items() if stated_multiplier(text)]:
        sheet.warn(f"The comment on {on_lines(np.array(scaled))} has a multiplier that is not applied.")


def _doubt(sheet: Sheet, place: int, tests: Measurements) -> None:
    """Warn of a column that says that the tests are not what the fit takes them for."""
    table = sheet.table
    name, label, cells = plain(table.names[place]), table.label(place), table.texts(place)
    keys = list(map(key, cells))
    kinds = sorted({cell.casefold() for cell in cells} - {""})
    if (_SERIES.fullmatch(name) and len(kinds) > 1) or (
        _TEMPERATURE.fullmatch(name) and _spread(kinds) > _SAME_TEMPERATURE
    ):
        sheet.warn(f"The tests differ in {label}, but are fitted as one series; keep the rows of one.")
    if (rejected := np.isin(keys, _REJECTS.get(name, ()))).any():
        sheet.warn(
            f"The {label} rejects {sheet.lines(rejected)}, which is fitted all the same; remove it, or start it with #."
        )
    for role, words in _NEAR.items():
        is_open = not any(mark in sheet for mark in MARKS) if role == "runout" else role not in sheet
        says_something = len(set(keys)) > 1 if role == "runout" else not set(keys) <= set(_NOTHING)
        if role in sheet.roles and is_open and says_something and (words.search(name) or _acts_as(role, cells, tests)):
            heading = written(table.columns[place])
            sheet.warn(
                f'The column "{heading:.40}" is not used, but may hold {role}; if so, say --column {role}={place + 1}.'
            )


def _acts_as(role: str, cells: list[str], tests: Measurements) -> bool:
    """Whatever the heading: a yes or no that singles out the longest tests, or stresses a little above the peaks."""
    if role == "runout":
        keys = np.array(list(map(key, cells)))
        longest = keys == keys[np.argmax(tests.cycles)]
        is_flag = len(set(keys)) == 2 and set(keys) <= _FLAGS
        return bool(is_flag and tests.cycles[longest].min() > max(tests.cycles[~longest].max(), _SHORTEST_STOP))
    values = np.array([abs(number(cell)) if re.fullmatch(_PLAIN, cell) else np.nan for cell in cells])
    times = (values / np.maximum(tests.high, -tests.low))[~np.isnan(values)]
    is_partial = 0 < len(times) < len(cells)
    return role == "residual_strength" and is_partial and bool(((times > 1) & (times < 5)).all())


def _spread(cells: list[str]) -> float:
    numbers = [float(match[0]) for cell in cells if (match := re.match(r"-?\d{1,4}", cell))]
    return max(numbers, default=0) - min(numbers, default=0)

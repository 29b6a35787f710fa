"""The delamination law as a fit sees it, in either form, for one mode or as a single set for all."""

import re

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.fitting import constants, rates
from glareccx.fitting.headings import written
from glareccx.fitting.laws import Law, Values, inverse
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.roles import plain
from glareccx.fitting.sheet import Sheet
from glareccx.materials import Material
from glareccx.materials.fatigue import InterfaceFatigue, ModeFatigue
from glareccx.native.measures import delamination_rates
from glareccx.schema import suggest

FORMS = ("paper", "sqrt")
MODES = ("i", "ii")
_MODE_OF_HEADING = {"gimax": "i", "gimaxgic": "i", "gmaxgic": "i", "giimax": "ii", "giimaxgiic": "ii", "gmaxgiic": "ii"}
_MODE_IN_TEXT = {
    "i": re.compile(r"(?i:mode)[ _-]?[I1](?![\w/])|\bDCB\b|(?<![A-Z])G_?I(?:_?(?i:max)|\b)"),
    "ii": re.compile(r"(?i:mode)[ _-]?(?:II|2)(?![\w/])|\b[34]?(?:ENF|ELS)\b|(?<![A-Z])G_?II(?:_?(?i:max)|\b)"),
}
_SET = ("coefficient", "exponent", "threshold")


def _choice(what: str, written: str, known: tuple[str, ...]) -> str:
    if (name := written.strip().lower().removeprefix("mode_")) not in known:
        raise InputError(f"the delamination law has no {what} {written!r}; {suggest(name, list(known))}")
    return name


class DelaminationLaw(Law):
    """A test's `high` is its peak G over `toughness`. A single set is fitted as in mode II."""

    name, equation, kind = "delamination", 19, "interface"
    roles = (*rates.ENERGIES, "ratio", "rate")
    constants = constants.DELAMINATION

    def __init__(self, base: Material, direction: str | None, form: str | None = None, mode: str | None = None) -> None:
        super().__init__(base, direction)
        own = self.base.fatigue.form if self.base.fatigue else None
        self.form = _choice("form", form, FORMS) if form is not None else own or "paper"
        self.mode = None if mode is None else _choice("mode", mode, MODES)
        self.keeps_form = self.form == own
        self.toughness_key = f"toughness_{self.mode or 'ii'}"
        self.toughness: float = getattr(self.base, self.toughness_key)
        if self.mode:
            self.place = ("fatigue", f"mode_{self.mode}")

    @property
    def title(self) -> str:
        form = super().title if self.form == "paper" else "The sqrt form"
        return f"{form} in mode {self.mode.upper()}" if self.mode else form

    @property
    def inherited(self) -> dict[str, float]:
        """A mode that has no constants of its own has the single set. Those of another form do not carry over."""
        shared = self.base.fatigue.model_dump(exclude_none=True) if self.base.fatigue else {}
        table = shared | super().inherited
        return {key: table[key] for key in (_SET if self.keeps_form else ("threshold",)) if key in table}

    def read(self, sheet: Sheet) -> Measurements:
        for role, place in sheet.places.items():
            mode = _MODE_OF_HEADING.get(plain(sheet.table.names[place]))
            if mode and mode != (self.mode or "ii") and (self.mode or role == "g_share"):
                column = f"{sheet.table.source}: {sheet.table.label(place)}"
                raise InputError(f"{column} is of mode {mode.upper()}; fit it with --mode {mode}")
        headings = [written(sheet.table.columns[sheet.places[role]]) for role in rates.ENERGIES if role in sheet]
        text = "\n".join([*headings, *sheet.titles.above])
        modes = [mode for mode, words in _MODE_IN_TEXT.items() if words.search(text)]
        if len(modes) == 1 and modes[0] != (self.mode or "ii"):
            fitted = f"mode {self.mode.upper()}" if self.mode else "every mode, with toughness_ii"
            sheet.warn(
                f"The table speaks of mode {modes[0].upper()}, but is fitted for {fitted}; give --mode {modes[0]}."
            )
        return rates.read_delamination_rates(sheet, self.toughness, self.toughness_key)

    def cycles(self, values: Values, tests: Measurements) -> Floats:
        own = ModeFatigue.model_construct(None, **values)
        table = InterfaceFatigue.model_construct().model_copy(update={"form": self.form, "mode_i": own, "mode_ii": own})
        row = self.base.model_copy(update={"fatigue": table}).fatigue_constants()
        peaks, mix = tests.high * self.toughness, float(self.mode != "i")
        return inverse(delamination_rates(row, peaks, tests.ratio, mix).tolist())

    def level(self, tests: Measurements) -> Floats:
        return tests.high * (self.toughness if self.form == "sqrt" else 1)

    def table(self, values: Values) -> dict[str, object]:
        """The modes share one form, so where that changes, the fitted constants serve the other mode too."""
        base = self.base.fatigue.model_dump(exclude_none=True) if self.base.fatigue else {}
        fitted = {"threshold": 0.0} if "threshold" in self.inherited else {}
        fitted |= values
        if self.mode and self.keeps_form:
            return base | {self.place[1]: fitted}
        single = {key: base[key] for key in ("tip_threshold",) if key in base} | {"form": self.form} | fitted
        return single | {self.place[1]: fitted} if self.mode else single

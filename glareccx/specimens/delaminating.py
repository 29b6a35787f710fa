"""What the specimens share whose life is that of a delamination. Their `crack` is its length at the start."""

from glareccx.case import Case
from glareccx.case.specimen import DamageState, Specimen


class Delaminating(Specimen):
    needs = "length width crack"

    @property
    def starter(self) -> float:
        return self.size("crack")

    @property
    def ligament(self) -> float:
        return self.size("length") / 2

    def failure(self, case: Case, state: DamageState) -> str | None:
        final = case.fatigue.final_crack
        if not final or state.delamination < final - 1e-6:
            return None
        return "G reached the toughness" if state.is_critical else f"the delamination reached {final:g} mm"

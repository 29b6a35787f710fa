"""The paper's element removal: a point of metal that has used up its life loses its stiffness."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.methods.finite_element.cycling import CyclingMethod, with_arms
from glareccx.schema import Table
from glareccx.spectrum import Spectrum


class ElementRemoval(CyclingMethod):
    def defaults(self, case: Case) -> dict[str, Table]:
        """Where it is asked for, it is the paper's procedure as a whole."""
        return with_arms(case) if "method" in case.fatigue.model_fields_set else with_arms(case, delamination="front")

    def problems(self, case: Case) -> Iterator[str]:
        if case.fatigue.final_crack and case.fatigues("metal"):
            other = (
                'set fatigue.method = "crack-growth", or'
                if case.specimen.crack_site
                else "this shape has no crack path, so"
            )
            yield f"fatigue.final_crack applies to crack growth; {other} remove it"
        yield from super().problems(case)

    def warnings(self, case: Case, spectrum: Spectrum) -> Iterator[str]:
        if case.has_metal and case.fatigues("metal") and not case.specimen.is_uniform:
            yield (
                "Element removal does not return the notched S-N curve: its life can be several times too long, and "
                "depends on the size of the elements. Crack growth does, in the built-in shapes with a hole or a crack."
            )
        yield from super().warnings(case, spectrum)

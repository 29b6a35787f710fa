"""Static strength by finite elements, of a new specimen or of one that a fatigue run has damaged."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.methods.finite_element.method import FiniteElementMethod
from glareccx.methods.finite_element.model import Model
from glareccx.methods.finite_element.static import StaticDriver
from glareccx.methods.method import Job
from glareccx.running.progress import Progress

MOST_INCREMENTS = 100_000


class Static(FiniteElementMethod):
    def driver(self, job: Job, model: Model, progress: Progress) -> StaticDriver:
        return StaticDriver(model, progress)

    def problems(self, case: Case) -> Iterator[str]:
        """A coupon breaks at a strain of some 2 %."""
        stretch = case.static.max_displacement or 0.02 * case.specimen.size("length")
        if (step := case.static.step) and stretch / step > MOST_INCREMENTS:
            yield f"static.step is {step:g} mm, so the test would take over {MOST_INCREMENTS:,} increments; raise it"

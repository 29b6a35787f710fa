"""What the static and the fatigue driver share: the loop over blocks, and steps that are retried when cut."""

import contextlib
import time
from collections.abc import Callable, Iterator

import numpy as np

from glareccx.errors import ConvergenceError
from glareccx.mechanics.far_field import severity
from glareccx.methods.finite_element.concentration import stress_concentration
from glareccx.methods.finite_element.model import Model
from glareccx.methods.finite_element.record import Recorder
from glareccx.running.glances import Glance, onlooker
from glareccx.running.progress import Progress
from glareccx.solver.session import Equilibrium, Session, Trial

MOST_CUTS = 5


class Driver:
    def __init__(self, model: Model, progress: Progress) -> None:
        self.model, self.progress = model, progress
        self.case, self.mesh = model.case, model.mesh
        self.recorder = Recorder(
            self.mesh, progress, self.case.output.frames, self.case.specimen.in_plane, model.ply_law
        )
        self._began, self._iterations_before = time.monotonic(), progress.effort.iterations
        self.done = 0.0
        """The share of this block's steps, if it knows their number."""

    def block(self, session: Session) -> None:
        """Move `progress` on with one start of the solver."""
        raise NotImplementedError

    def start_solver(self) -> Session:
        return self.model.start_solver(self.progress.crack_lengths, self.progress.effort)

    def run(self, commit: Callable[[], None]) -> None:
        """Run blocks until there is a verdict, and call `commit` after each."""
        while self.progress.verdict is None:
            self._began, self._iterations_before, self.done = time.monotonic(), self.progress.effort.iterations, 0.0
            with self.timing("total"):
                with contextlib.ExitStack() as stack:
                    with self.timing("solver"):
                        session = stack.enter_context(self.start_solver())
                    session.watch = self.glance if onlooker() else None
                    self.block(session)
                self.recorder.keep_frame()
                commit()

    def glance(self, trial: Trial | None = None) -> None:
        """Show an onlooker where the block stands: after a solve, or at this point of one."""
        if not (looking := onlooker()) or not (looking.is_due() or trial):
            return
        progress = self.progress
        row = self.recorder.measures | self.standing()
        if trial:
            row |= self.recorder.losses(trial.state) | {"load": trial.load * self.mesh.load_factor}
        iterations = progress.effort.iterations - self._iterations_before + (trial.iterations if trial else 0)
        looking.show(Glance(time.monotonic() - self._began, iterations, self.done, progress.effort.starts, row))

    def standing(self) -> dict[str, float]:
        """The history's columns that say how far the run has come."""
        return self.load_row()

    @contextlib.contextmanager
    def timing(self, part: str) -> Iterator[None]:
        started = time.perf_counter()
        try:
            yield
        finally:
            self.progress.seconds[part] = self.progress.seconds.get(part, 0.0) + time.perf_counter() - started

    def step(
        self, session: Session, load: float | None, travel: float, responses: bool, floor: float = 0.0
    ) -> tuple[Equilibrium, bool]:
        """Go towards `load`, moving at most `travel`; or with no load, move by `travel`.

        Returns the equilibrium, and whether it ended on the displacement limit. A step that fails is cut.
        """
        now, case = self.progress.now, self.case
        self.glance()
        cure = responses and case.grows_cracks and case.fatigue.crack_tip == "node" and case.laminate.cooling != 0
        for cut in range(MOST_CUTS + 1):
            upper = now.displacement + travel / 3**cut
            lower = upper if load is None else now.displacement - travel / 3**cut
            try:
                with self.timing("solver"):
                    found = session.solve(
                        now, floor if load is None else load, (lower, upper), case.solver.precision, responses, cure
                    )
                return found, found.displacement in (lower, upper)
            except ConvergenceError as error:
                failure = error
        where = f"{now.load * self.mesh.load_factor:,.0f} N after {self.progress.cycle:,} cycles"
        remedy = "the last checkpoint is kept; try another mesh.size or a looser solver.precision"
        raise ConvergenceError(f"{failure} at {where}, which does not show that the specimen failed; {remedy}")

    def cure(self, session: Session) -> None:
        """Find the unloaded state, which holds the curing stress, and its compliance."""
        self.progress.now, _ = self.step(session, 0.0, float("inf"), responses=True)
        self.update_compliance()
        if not self.progress.cycle and self.progress.now.unit:
            self.progress.stress_concentration = stress_concentration(self.model, self.progress.now.unit.displacements)

    def update_compliance(self) -> None:
        assert self.progress.now.unit
        self.progress.compliance = float(self.progress.now.unit.displacements[self.mesh.reference, 0])

    @property
    def longest_stretch(self) -> float:
        """The displacement beyond which a small-strain model says nothing: a fifth of its length."""
        return 0.2 * self.span

    @property
    def span(self) -> float:
        """The displacement for a unit strain: the model's length, or more if its sides are loaded harder."""
        return float(np.ptp(self.mesh.nodes[:, 0])) * severity(self.case)

    def metal_is_severed(self) -> bool:
        """As last observed. Sheets that were cut for a delamination's sake do not count."""
        return self.case.fatigues("metal") and self.recorder.metal_is_severed()

    def delamination_length(self) -> float:
        """From the failed area, which a cut sheet has on both sides of its cut and in every interface."""
        mesh, crack = self.mesh, self.case.specimen.starter
        low, high = (box[mesh.unbonded] for box in mesh.boxes)
        starter = np.prod((high - low)[:, :2], axis=1).sum() * 2 ** len(mesh.mirrors)
        return float(crack * (1 + self.recorder.measures["delaminated_area"] / starter))

    def load_row(self) -> dict[str, float]:
        """The history's columns for the present equilibrium, scaled to the whole specimen."""
        now, mesh = self.progress.now, self.mesh
        return {"load": now.load * mesh.load_factor, "displacement": now.displacement * mesh.stretch_factor}

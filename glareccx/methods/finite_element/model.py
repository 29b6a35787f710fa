"""A case's mesh with its laws, ready for the solver."""

import functools
from pathlib import Path

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.case import Case
from glareccx.files.storage import writing
from glareccx.materials import Metal
from glareccx.mechanics.laminate import crack_spacings, curve_stresses, gross_stresses, layer_law
from glareccx.mesh import Mesh
from glareccx.native.laws import column, state_size
from glareccx.native.toolchain import cores
from glareccx.solver import deck
from glareccx.solver.build import find_solver
from glareccx.solver.layout import Layout
from glareccx.solver.session import JOB, Effort, Equilibrium, Session

MOST_DEFAULT_THREADS = 4


def thread_count(case: Case) -> int:
    return case.solver.threads or min(cores(), MOST_DEFAULT_THREADS)


class Model:
    """`folder` is the solver's working folder. What it holds can always be made again."""

    def __init__(self, case: Case, mesh: Mesh, folder: Path) -> None:
        self.case, self.mesh, self.folder = case, mesh, folder
        self.laws = [layer_law(case, *each) for each in zip(mesh.layers, crack_spacings(mesh), strict=True)]
        self.threads = thread_count(case)
        self._executable = find_solver()
        self._tips: list[int] | None = None
        self._layout = Layout()

    @property
    def ply_law(self) -> str:
        """The name of the plies' static law."""
        pairs = zip(self.laws, self.mesh.layers, strict=True)
        return next((law.name for law, layer in pairs if layer.phase == "ply"), "ply")

    def metal(self, layer: int) -> Metal:
        material = self.case.material(self.mesh.layers[layer].material)
        assert isinstance(material, Metal)
        return material

    @functools.cached_property
    def nominal(self) -> Floats:
        """For each layer of a coupon, its gross stress after curing and for each unit of the model's load."""
        return gross_stresses(self.case, self.laws, self.mesh.gross_areas)

    @functools.cached_property
    def curve_nominal(self) -> Floats:
        """Likewise, the one at which its S-N curve is read."""
        return curve_stresses(self.case, self.laws, self.mesh.gross_areas)

    @functools.cached_property
    def points_by_path(self) -> list[Ints]:
        """For each crack path, the points of its sheet that lie nearer to its start than to any other's."""
        mesh, found = self.mesh, []
        centres = np.mean(mesh.boxes, axis=0)[mesh.element_of_point, None, :2]
        for number, path in enumerate(mesh.paths):
            points = mesh.points_of(mesh.layer_of == path.layer)
            rivals = [other for other, rival in enumerate(mesh.paths) if rival.layer == path.layer]
            distances = np.linalg.norm(centres[points] - [mesh.paths[other].origin for other in rivals], axis=2)
            found.append(points[distances.argmin(axis=1) == rivals.index(number)])
        return found

    @functools.cached_property
    def _fixed_cards(self) -> str:
        return deck.mesh_cards(self.mesh) + deck.section_cards(self.laws)

    def start_solver(self, crack_lengths: Floats, effort: Effort, springs: Ints | None = None) -> Session:
        """The deck parts the seam as far as `crack_lengths`; without lengths, not at all."""
        crack_lengths = crack_lengths if len(crack_lengths) else np.zeros(len(self.mesh.paths))
        tips = [path.tip_station(length) for path, length in zip(self.mesh.paths, crack_lengths, strict=True)]
        with writing(self.folder):
            if tips != self._tips:
                self.folder.mkdir(parents=True, exist_ok=True)
                supports = deck.support_cards(self.mesh, crack_lengths)
                (self.folder / f"{JOB}.inp").write_text(self._fixed_cards + supports + deck.load_step(self.mesh))
                self._tips = tips
            layout = self._layout.file_for(self.folder, tips, springs)
            return Session(self._executable, self.folder, self.threads, self.case.solver.plain, effort, springs, layout)

    def virgin(self) -> Equilibrium:
        """No load, no displacement, and no damage but a beam's starter crack."""
        mesh = self.mesh
        points = mesh.first_point[-1]
        state = np.zeros((points, state_size()))
        state[np.isin(mesh.element_of_point, mesh.unbonded), column("interface", "static_damage")] = 1
        return Equilibrium(0.0, 0.0, np.zeros_like(mesh.nodes), state, np.zeros((points, 6)), np.zeros((points, 6)))

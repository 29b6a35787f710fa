"""One start of the solver: the driver's end of `ccx_umat/fem/block_server.c`."""

import math
import socket
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from glareccx.arrays import Flags, Floats, Ints
from glareccx.errors import ConvergenceError, SolverError
from glareccx.native.laws import GEOMETRY_SIZE, state_size
from glareccx.solver.process import LOG, solver_environment, stopped

JOB = "model"
_FAILURES = {1: "did not converge", 2: "met NaN", 3: "found the model free to move"}
_DROPPED, _UNDER_WAY = 4, 5
REPORT_INTERVAL = 1.0
"""The seconds after which a solve tells its watcher how far it has come."""


class LoadDropped(Exception):
    """The load fell below the floor on the way to equilibrium. That is a hint for the step size, and no result."""


@dataclass(frozen=True)
class ElasticResponse:
    """The answer of the unloading stiffness, with plastic strain and damage frozen."""

    displacements: Floats
    forces: Floats
    strain: Floats


@dataclass(frozen=True)
class Equilibrium:
    """The model under one load. `load` and `displacement` are those of the reference node."""

    load: float
    displacement: float
    displacements: Floats
    state: Floats
    strain: Floats
    stress: Floats
    unit: ElasticResponse | None = None
    cure: ElasticResponse | None = None
    failed_in: Floats | None = None
    """The order of a collapse: for each point of a solid that has failed, the round of this solve by which it had."""


@dataclass(frozen=True)
class Trial:
    """Where a solve stands on its way. That is no equilibrium, and is for showing alone."""

    load: float
    iterations: int
    state: Floats


@dataclass
class Effort:
    starts: int = 0
    solves: int = 0
    iterations: int = 0
    factorisations: int = 0


class Session:
    """A running solver that has read `model.inp` in `folder`. Leaving the `with` block ends it.

    `springs` are pairs of freedoms, 3 node + direction, of which the second may be -1 for the ground. `layout` is the
    descriptor of an empty file, or of the one that an earlier start filled for the same deck and springs.
    """

    def __init__(
        self, executable: Path, folder: Path, threads: int, plain: bool, effort: Effort, springs: Ints | None = None,
        layout: int | None = None,
    ) -> None:  # fmt: skip
        self.watch: Callable[[Trial], None] | None = None
        """It is called now and then during a long solve."""
        self._folder, self._effort = folder, effort
        self._springs = np.zeros((0, 2), dtype=np.int64) if springs is None else springs
        self.stiffness: Floats = np.zeros(len(self._springs))
        """Of the springs, in the solves to come."""
        self._channel, theirs = socket.socketpair()
        with theirs, (folder / LOG).open("wb") as log:
            passed = {"GLARECCX_CHANNEL": theirs.fileno()} | ({} if layout is None else {"GLARECCX_LAYOUT": layout})
            environment = solver_environment(threads, plain) | {name: str(number) for name, number in passed.items()}
            environment["OPENBLAS_NUM_THREADS"] = "1"  # each of a block's own threads calls it
            try:
                self._process = subprocess.Popen(
                    [executable, "-i", JOB], cwd=folder, env=environment, pass_fds=list(passed.values()),
                    stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                )  # fmt: skip
            except OSError as error:
                self._channel.close()
                raise SolverError(f"{executable} cannot be started ({error}); run `glareccx build`") from error
        effort.starts += 1

    def __enter__(self) -> Self:
        try:
            self._send([len(self._springs)], self._springs)
            self._nodes, self._points, _ = map(int, self._receive(3))
            geometry = self._receive(self._points, GEOMETRY_SIZE + 1)
        except BaseException:
            self.__exit__()
            raise
        self.geometry: Floats = geometry[:, :-1]
        """Each point's length, thickness, normal and sides."""
        self.volumes: Floats = geometry[:, -1]
        return self

    def __exit__(self, *_: object) -> None:
        self._channel.close()
        self._process.kill()  # it holds nothing that is still needed
        self._process.wait()

    def solve(
        self,
        start: Equilibrium,
        load: float,
        bounds: tuple[float, float],
        precision: float,
        unit: bool = False,
        cure: bool = False,
    ) -> Equilibrium:
        """Go from `start` to `load`, or until the reference node meets a bound. Equal bounds prescribe it.

        With equal bounds, a positive `load` is a floor: the solver raises LoadDropped rather than go below it.
        """
        if start.displacements.shape != (self._nodes, 3) or start.state.shape != (self._points, state_size()):
            raise SolverError(f"{self._folder / JOB}.inp is not the model of this state; do not edit it during a run")
        request = [load, *bounds, precision, unit, cure, False, REPORT_INTERVAL if self.watch else math.inf]
        self._send(request, self.stiffness, start.displacements, start.state)
        reached, displacement = self._outcome()
        fields = [self._receive(self._nodes, 3), *(self._receive(self._points, n) for n in (state_size(), 6, 6))]
        failed_in = self._receive(self._points)
        responses = (self._response() if unit else None, self._response() if unit and cure else None)
        if not all(np.isfinite(values).all() for values in (*fields, *(r.strain for r in responses if r))):
            raise ConvergenceError(f"the solver {_FAILURES[2]}")
        displacements, state, strain, stress = fields
        return Equilibrium(reached, displacement, displacements, state, strain, stress, *responses, failed_in)

    def respond(self, stiffness: Floats, left_out: Flags, cure: bool) -> Floats:
        """The elastic displacements under curing and under a unit load, at the state of the last solve.

        The springs have this `stiffness`, and the elements that are `left_out` have none.
        """
        self._send([0, 0, 0, 0, True, cure, True, math.inf], stiffness, left_out)
        self._outcome()
        unit = self._receive(self._nodes, 3)
        found = np.array([self._receive(self._nodes, 3) if cure else np.zeros_like(unit), unit])
        if not np.isfinite(found).all():
            raise ConvergenceError(f"the solver {_FAILURES[2]}")
        return found

    def _outcome(self) -> tuple[float, float]:
        """The load and the displacement that a request has reached."""
        outcome, reached, displacement, iterations, factorisations = self._receive(5)
        while outcome == _UNDER_WAY:
            assert self.watch
            self.watch(Trial(float(reached), int(iterations), self._receive(self._points, state_size())))
            outcome, reached, displacement, iterations, factorisations = self._receive(5)
        self._effort.solves += 1
        self._effort.iterations += int(iterations)
        self._effort.factorisations += int(factorisations)
        if outcome == _DROPPED:
            raise LoadDropped
        if outcome:
            raise ConvergenceError(f"the solver {_FAILURES[int(outcome)]}")
        return float(reached), float(displacement)

    def _send(self, *parts: ArrayLike) -> None:
        try:
            for part in parts:
                # gmsh restores SIGPIPE, by which a dead solver would end this process without a word
                self._channel.sendall(np.ascontiguousarray(part, dtype=np.float64).ravel().data, socket.MSG_NOSIGNAL)
        except ConnectionError:
            raise stopped(self._folder, self._process.wait()) from None

    def _response(self) -> ElasticResponse:
        return ElasticResponse(*(self._receive(*shape) for shape in ((self._nodes, 3),) * 2 + ((self._points, 6),)))

    def _receive(self, *shape: int) -> Floats:
        values = np.empty(shape)
        missing = values.data.cast("B")
        while missing:
            try:
                count = self._channel.recv_into(missing, 0, socket.MSG_WAITALL)
            except ConnectionError:
                count = 0
            if not count:
                raise stopped(self._folder, self._process.wait())
            missing = missing[count:]
        return values

"""The governing phase, from made-up states of a coupon."""

import dataclasses

import numpy as np
import pytest

import glareccx
from glareccx.methods.finite_element.model import Model
from glareccx.methods.finite_element.record import Recorder
from glareccx.native.laws import column
from glareccx.running.progress import Progress, governing_phase
from tests.small import tiny

DAMAGE = {"metal": column("metal", "fatigue_damage"), "ply": column("ply", "fibre_tension_damage")}


def governing(tmp_path, before, rounds):
    """`before` is how far from the centre each phase has failed; in the next solve all fails, in the given `rounds`."""
    mesh = glareccx.build_mesh(tiny())
    progress = Progress(Model(tiny(), mesh, tmp_path).virgin(), np.zeros((0, 4)))
    recorder = Recorder(mesh, progress, 1)
    points = {phase: mesh.in_phase(phase)[mesh.element_of_point] for phase in DAMAGE}
    reach = mesh.boxes[1][mesh.element_of_point, 1]
    for cycle, failed_to in enumerate((before, (np.inf, np.inf)), 1):
        for (phase, damage), y in zip(DAMAGE.items(), failed_to, strict=True):
            progress.now.state[points[phase] & (reach <= y), damage] = 1
        failed_in = rounds and np.select(list(points.values()), rounds)
        progress.now = dataclasses.replace(progress.now, failed_in=failed_in)
        recorder.observe(cycle)
    return governing_phase(progress, has_metal=True)


@pytest.mark.parametrize(
    ("before", "rounds", "phase"),
    [
        ((4, 0), (3, 2), "fibre"),
        ((0, 4), (1, 2), "metal"),
        ((8, 0), (3, 2), "metal"),
        ((0, 8), (1, 2), "fibre"),
        ((4, 0), None, "metal"),
        ((0, 4), None, "fibre"),
    ],
    ids=[
        "fibres set off the collapse",
        "the metal tears first",
        "half of the metal had gone",
        "half of the fibres had gone",
        "order unknown, more metal lost",
        "order unknown, more fibres lost",
    ],
)
def test_the_governing_phase_is_the_one_that_led(tmp_path, before, rounds, phase):
    assert governing(tmp_path, before, rounds) == phase

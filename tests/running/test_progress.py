import numpy as np

from glareccx.running.progress import MOST_ROWS, Frame, Progress


def test_storage_stays_bounded_however_many_blocks_there_are():
    progress = Progress(None, np.zeros((0, 4)))
    for cycle in range(1, 3 * MOST_ROWS):
        progress.add_row({"cycles": cycle})
        progress.add_frame(Frame(progress.steps, cycle, 0, np.zeros(0), {}), most=8)
    kept = [frame.cycle for frame in progress.frames]
    assert len(progress.history) <= MOST_ROWS
    assert (progress.history[0]["cycles"], progress.history[-1]["cycles"]) == (1, cycle)
    assert (len(kept), kept[0], kept[-1]) == (8, 1, cycle)
    assert np.diff(kept).max() < cycle / 3

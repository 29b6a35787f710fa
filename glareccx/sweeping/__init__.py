"""One case over many values of its keys. docs/sweep.md shows it in use."""

from glareccx.sweeping.outcome import Scatter, Sweep, SweepRun, load_sweep
from glareccx.sweeping.sweeper import sweep

__all__ = ["Scatter", "Sweep", "SweepRun", "load_sweep", "sweep"]

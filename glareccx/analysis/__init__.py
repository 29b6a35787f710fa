"""Static and fatigue analysis: the driver that restarts the solver and carries the damage forward."""

"""`make wheel`: the wheel that holds the solver."""

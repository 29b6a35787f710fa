"""What the finite element methods share: the model, and the drivers that restart the solver block by block."""

"""The errors that a user can mend. Each message says where, what, and what to do."""


class GlareError(Exception):
    """Base of every error that glareccx reports without a traceback."""


class InputError(GlareError):
    """A case, material, spectrum, mesh or table cannot be used as it stands."""


class BuildError(GlareError):
    """The solver or the law library could not be compiled."""


class SolverError(GlareError):
    """The solver crashed, or is not ours. The specimen has not been shown to fail."""


class ConvergenceError(SolverError):
    """The solver found no equilibrium. The specimen has not been shown to fail."""


class StorageError(GlareError):
    """A run folder, checkpoint or result cannot be read or written."""


class ExtensionError(GlareError):
    """The code of a specimen or a method breaks its protocol."""

    def __init__(self, culprit: object, slip: str) -> None:
        name = culprit if isinstance(culprit, str) else f"{type(culprit).__module__}:{type(culprit).__name__}"
        super().__init__(name, slip)

    def __str__(self) -> str:
        return ": ".join(self.args)

"""What makes a result doubtful."""

from glareccx.analysis.progress import Progress
from glareccx.case import Case
from glareccx.mesh import Mesh
from glareccx.spectrum import Spectrum


def warnings(
    case: Case, spectrum: Spectrum | None, mesh: Mesh | None, progress: Progress | None = None
) -> tuple[str, ...]:
    """Without `progress`, those that are known before any solve."""
    if spectrum and case.fatigue.retardation == "full":
        return ("Full retardation counts an overload's residual stress twice, which can double the life.",)
    return ()

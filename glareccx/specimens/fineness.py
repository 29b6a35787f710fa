"""How fine a mesh must be for its life to be believed."""

from collections.abc import Iterator

COARSEST = 0.5
"""The largest `mesh.size`, in mm, down from which lives have been shown to converge."""
ELEMENTS_IN_CRACK = 3


def along_the_crack(length: float) -> dict[str, float]:
    return {f"for {ELEMENTS_IN_CRACK} elements along the crack": length / ELEMENTS_IN_CRACK}


def too_coarse(size: float, limits: dict[str, float]) -> Iterator[str]:
    limits = {"which is the coarsest that the validation covers": COARSEST} | limits
    reason = min(limits, key=limits.__getitem__)
    if size > limits[reason] * (1 + 1e-9):
        yield (
            f"The mesh is too coarse, so the life may be far off, mostly too long: mesh.size is {size:g} mm. "
            f"Lower it to {limits[reason]:.2g} mm, {reason}."
        )

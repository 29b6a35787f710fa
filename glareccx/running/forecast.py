"""How long the present block will still take."""

import statistics

from glareccx.running.glances import Glance

TEARING = 0.03
"""A block that has cost this share of the section is taken to be the last tear."""
REMEMBERED = 3


def lost_share(row: dict[str, float]) -> float:
    return max(row.get("metal_lost", 0), row.get("fibre_lost", 0))


class Forecast:
    def __init__(self) -> None:
        self._durations: list[float] = []
        self._lost: list[tuple[float, float]] = []

    def end_block(self, seconds: float) -> None:
        self._durations, self._lost = [*self._durations, seconds][-REMEMBERED:], []

    def seconds_left(self, glance: Glance) -> float:
        """By the first of these that applies:

        1. In a tear, the rest of the section goes at the pace of the tear so far.
        2. The steps to come take as long as those that are done.
        3. The block takes as long as the last ones, and at least half as long again as it has taken.
        """
        if glance.row:
            self._lost.append((glance.seconds, min(glance.row.get("metal_lost", 0) or lost_share(glance.row), 1)))
            first, now = self._lost[0][1], self._lost[-1][1]
            if now - first >= TEARING and now < 1:
                began = max(seconds for seconds, lost in self._lost if lost <= first)
                return (glance.seconds - began) * (1 - now) / (now - first)
        if glance.done:
            return glance.seconds * (1 - glance.done) / glance.done
        return max(statistics.median(self._durations or [0]) - glance.seconds, glance.seconds / 2)

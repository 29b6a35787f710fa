"""The warnings or assumptions of many runs, as one list."""

from collections import Counter
from collections.abc import Iterator


def tallied(notes: Counter[str], runs: int) -> Iterator[str]:
    """The commonest first. One that only some of the runs have says how many."""
    for note, count in sorted(notes.items(), key=lambda item: (-item[1], item[0])):
        yield note if count == runs else f"In {count} of {runs} runs: {note}"

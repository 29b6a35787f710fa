"""`python -m benchmarks [PART ...]` measures, prints, and writes the tables of docs/performance.md."""

import sys
from pathlib import Path

from benchmarks.parts import PARTS
from validation.markdown import fill

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"there is no part {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        blocks = PARTS[name]()
        print(*blocks.values(), sep="\n\n", end="\n\n", flush=True)
        fill(Path("docs/performance.md"), blocks)

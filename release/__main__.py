"""`python -m release FOLDER` writes the manylinux wheel there. It runs in the environment of environment.yml."""

import sys
from pathlib import Path

from glareccx.errors import GlareError
from release.wheel import make_wheel

if __name__ == "__main__":
    try:
        print(make_wheel(Path(sys.argv[1])))
    except GlareError as error:
        sys.exit(f"error: {error}")

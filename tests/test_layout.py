"""Imports point down the flow that docs/architecture.md draws."""

import ast
import subprocess
import sys
from pathlib import Path

import glareccx

PACKAGE = Path(glareccx.__file__).parent
FLOW = [
    "arrays errors moved registry shipped",
    "schema native files plausible",
    "materials spectrum",
    "case",
    "mesh",
    "mechanics solver",
    "running structure",
    "specimens methods results",
    "report fitting",
    "runner",
    "sweeping",
    "residual scattering inverse",
    "inspection doctor",
    "cli",
]
LEVEL = {name: level for level, names in enumerate(FLOW) for name in names.split()}


def imported(node):
    """The parts of the package that this code imports when it runs."""
    if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("glareccx"):
        yield from [node.module.split(".")[1]] if "." in node.module else [alias.name for alias in node.names]
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from imported(child)


def test_no_part_imports_one_above_it():
    arrows = {
        (path.relative_to(PACKAGE).parts[0].removesuffix(".py"), target)
        for path in PACKAGE.rglob("*.py")
        if path.parent != PACKAGE or not path.name.startswith("__")
        for target in imported(ast.parse(path.read_text()))
    }
    assert ("methods", "mesh") in arrows
    assert {(source, target) for source, target in arrows if LEVEL[target] > LEVEL[source]} == set()
    assert not arrows & {("methods", "specimens"), ("results", "specimens"), ("results", "methods")}


def test_a_command_starts_without_matplotlib():
    code = "import sys, glareccx.cli; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

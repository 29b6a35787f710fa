"""The guide's specimen and method work as printed: each is one new file, one line in the registry, and a test."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "docs" / "extending.md").read_text()


@pytest.mark.parametrize("heading", ["A specimen", "A specimen with cracks", "A method"])
def test_the_example_passes_its_own_test_and_the_linter(heading, tmp_path):
    shutil.copytree(ROOT / "glareccx", tmp_path / "glareccx")
    for name in ("ccx_umat", "cases", "meshes", "pyproject.toml"):
        (tmp_path / name).symlink_to(ROOT / name)
    section = GUIDE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    source, (_, registry, edit), test = re.findall(r'```(\w+) title="(.+)"\n((?s:.*?))```', section)
    for _, name, text in (source, test):
        assert not (ROOT / name).exists() or (ROOT / name).read_text() == text
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    before, added = (line[1:] for line in edit.splitlines(keepends=True))
    listed = (ROOT / registry).read_text().replace(added, "")
    assert registry == "glareccx/registry.py" and listed.count(before) == 1
    (tmp_path / registry).write_text(listed.replace(before, before + added))

    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    files = [source[1], test[1]]
    for command in (["pytest", "-q", test[1]], ["ruff", "check", *files], ["ruff", "format", "--check", *files]):
        done = subprocess.run(
            [sys.executable, "-m", *command], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr

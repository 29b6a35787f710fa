"""`make docs`, with the project's own settings, on a small manual: what it renders, and what fails it."""

import inspect
import logging
import re
from pathlib import Path

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort

import glareccx
from glareccx.native import laws
from glareccx.report import histories
from manual.maths import mathml

ROOT = Path(__file__).parents[2]
PAGES = {
    "README.md": "# Home\n\n[page](docs/page.md#k-and-g) [licence](LICENSE)\n",
    "LICENSE": "Free for $0.\n",
    "docs/page.md": "# Page\n\n## K and G\n\n[home](../README.md#home) [licence](../LICENSE) `[code](nowhere.md)`\n",
}


def site(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    pages = ["index.md", "page.md"]
    build(
        load_config(str(ROOT / "mkdocs.yml"), docs_dir=str(folder / "docs"), site_dir=str(folder / "site"), nav=pages)
    )
    return folder / "site"


def test_the_readme_is_the_home_page_and_links_leave_docs(tmp_path: Path) -> None:
    built = site(tmp_path, PAGES)
    assert '<a href="page.html#k-and-g">page</a>' in (built / "index.html").read_text()
    page = (built / "page.html").read_text()
    assert '<a href="index.html#home">home</a> <a href="source/LICENSE.html">licence</a>' in page
    assert "Free for $0." in (built / "source" / "LICENSE.html").read_text()


def test_formulas_are_drawn_with_nothing_from_a_network(tmp_path: Path) -> None:
    formulas = "\n$a_1 < b_2$ and $`c`$\n\n$$\n\\frac{K}{E}\n$$\n\n```math\n\\sqrt{G}\n```\n"
    page = (site(tmp_path, PAGES | {"docs/page.md": PAGES["docs/page.md"] + formulas}) / "page.html").read_text()
    assert re.findall(r'<math [^>]*display="(\w+)"', page) == ["inline", "inline", "block", "block"]
    assert "<mfrac><mrow><mi>K</mi></mrow><mrow><mi>E</mi></mrow></mfrac>" in page
    assert re.findall(r'<(?:script|link|img)[^>]*="(?:https?:)?//[^>]*', page) == []


@pytest.mark.parametrize(
    ("file", "text", "complaint"),
    [
        ("docs/page.md", "[link](gone.md)", "gone.md"),
        ("docs/page.md", "[link](#gone)", "#gone"),
        ("docs/page.md", "![picture](figures/gone.png)", "gone.png"),
        ("docs/page.md", "[link](../gone.py)", "gone.py"),
        ("README.md", "[link](docs/gone.md)", "gone.md"),
        ("README.md", "[link](docs/page.md#gone)", "#gone"),
        ("README.md", "[link](page.md)", "page.md"),
        ("docs/orphan.md", "# Not in the navigation", "orphan.md"),
        ("docs/page.md", r"$\sigam$", r"\sigam"),
        ("docs/page.md", "$ a $", "marks no formula"),
        ("docs/page.md", "Text\n$$\na\n$$", "marks no formula"),
    ],
)
def test_a_fault_fails_the_build(
    file: str, text: str, complaint: str, tmp_path: Path, caplog: pytest.LogCaptureFixture
) -> None:
    with caplog.at_level(logging.WARNING), pytest.raises(Abort):
        site(tmp_path, PAGES | {file: f"{PAGES.get(file, '')}\n{text}\n"})
    assert complaint in caplog.text


@pytest.mark.parametrize("latex", [r"\frac{a}", r"\frac{a}{b", "a^", r"\left( a", "a & b", r"\begin{x} a \end{x}"])
def test_a_faulty_formula_is_refused(latex: str) -> None:
    with pytest.raises(ValueError):
        mathml(latex, display=True)


def test_aligned_equations_are_rows_of_a_table() -> None:
    assert mathml(r"\begin{aligned} a &= b \\ c &= d \end{aligned}", display=True).count("<mtd") == 4


def test_the_api_reference_shows_every_public_name(tmp_path: Path) -> None:
    text = re.sub(r"\]\(.*?\)", "]", (ROOT / "docs" / "api.md").read_text(encoding="utf-8"))
    page = (site(tmp_path, {"README.md": "# Home", "docs/page.md": text}) / "page.html").read_text()
    shown = {name: kind for kind, name in re.findall(r'doc-object doc-(\w+)">\s*<h\d id="([\w.]+)"', page)}
    public = {f"glareccx.{name}": getattr(glareccx, name) for name in glareccx.__all__}
    for path, module in (("native.laws", laws), ("report.histories", histories)):
        own = [name for name, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__]
        names = getattr(module, "__all__", [name for name in own if not name.startswith("_")])
        assert names
        public |= {f"glareccx.{path}.{name}": getattr(module, name) for name in names}
    kinds = {
        name: "class" if inspect.isclass(value) else "function"
        for name, value in public.items()
        if inspect.isclass(value) or inspect.isfunction(value)
    }
    assert {name: shown.get(name) for name in kinds} == kinds

"""MkDocs hooks that turn the pages, which are written to be read in the repository, into a site.

- The README becomes the home page, so its links are checked with the rest.
- A file outside docs/ that a page links to becomes a page that lists it.
- Formulas become MathML. A faulty one is logged as a warning, which fails a strict build.
"""

import html
import logging
import posixpath
import re
from collections.abc import Callable
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

from manual.maths import mathml

_log = logging.getLogger("mkdocs.manual")
_CODE = r"^ *(?P<fence>`{3,})(?s:.*?)^ *(?P=fence)|`[^`\n]*`"
_LINK = re.compile(rf"{_CODE}|(?<=\]\()(?![a-z]+:)(?P<path>[^)#\s]+)(?=(#\S*?)?\))", re.MULTILINE)
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    docs = Path(config.docs_dir).resolve()
    root = docs.parent
    outside: set[Path] = set()

    def address(target: Path) -> str | None:
        """Where the site has a file of the repository."""
        if target == root / "README.md":
            return "index.md"
        if target.is_relative_to(docs):
            return target.relative_to(docs).as_posix()
        if target.is_relative_to(root) and target.is_file():
            outside.add(target)
            return _listing_address(target, root)
        return None

    sources = {page.src_uri: docs / page.src_uri for page in files.documentation_pages()}
    for uri, source in (sources | {"index.md": root / "README.md"}).items():
        if old := files.get_file_from_path(uri):
            files.remove(old)
        files.append(File.generated(config, uri, content=_relinked(source, uri, address)))
    for file in sorted(outside):
        text = file.read_text(encoding="utf-8")
        listing = f"# `{file.relative_to(root)}`\n\n``````{file.suffix[1:] or 'text'}\n{text}\n``````\n"
        uri = _listing_address(file, root)
        files.append(File.generated(config, uri, content=listing, inclusion=InclusionLevel.NOT_IN_NAV))
    return files


def _listing_address(file: Path, root: Path) -> str:
    return f"source/{file.relative_to(root).as_posix()}.md"


def _relinked(source: Path, uri: str, address: Callable[[Path], str | None]) -> str:
    """The page's text, with each link as seen from `uri`. One to nothing leaves the site, for MkDocs to report."""

    def relink(found: re.Match[str]) -> str:
        if not found["path"]:
            return found[0]
        target = address((source.parent / found["path"]).resolve())
        return posixpath.relpath(target, posixpath.dirname(uri) or ".") if target else posixpath.join("..", found[0])

    return _LINK.sub(relink, source.read_text(encoding="utf-8"))


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """GitHub's other two ways to mark a formula become dollars."""
    markdown = re.sub(r"(?ms)^```math\n(.*?)^```", r"\n$$\n\1$$\n", markdown)
    return re.sub(r"\$`([^`]+)`\$", r"$\1$", markdown)


def on_page_content(content: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    def convert(found: re.Match[str]) -> str:
        latex, display = html.unescape(found[2]).strip(), found[1] == "div"
        try:
            formula = mathml(latex, display)
        except ValueError as error:
            _log.warning("%s: the formula %s does not convert: %s", page.file.src_uri, latex, error)
            return ""
        return f'<div class="formula">{formula}</div>' if display else formula

    content = _FORMULA.sub(convert, content)
    for line in re.findall(r".*\$.*", re.sub(r"(?s)<code.*?</code>", "", content)):
        _log.warning(
            "%s: a dollar marks no formula; put blank lines around $$, and no space inside $: %.200s",
            page.file.src_uri,
            re.sub(r"<.*?>", "", line),
        )
    return content

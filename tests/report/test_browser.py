import dataclasses
import html
import json
import os
import re
import shutil
import subprocess

import pytest

import glareccx
from tests.pages import HOSTILE

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
FLAGS += " --disable-component-update --disable-sync --dump-dom" + " --no-sandbox" * (os.geteuid() == 0)
MEASURE = """<script>onload = () => document.body.textContent = JSON.stringify(Array.from(frames, frame => {
  const page = frame.document;
  page.querySelectorAll("details").forEach(details => details.open = true);
  return {overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          title: page.querySelector("h1").textContent, drawn: Array.from(page.images, image => image.naturalWidth > 0)};
}))</script>"""


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_page_fits_a_phone_and_a_desktop(cracked, tmp_path):
    title = HOSTILE + "W" * 200
    page = glareccx.write_report(dataclasses.replace(cracked, title=title), tmp_path / "report.html")
    source = html.escape(page.read_text(encoding="utf-8"))
    assert "could not be drawn" not in source
    frames = "".join(f'<iframe width="{width}" srcdoc="{source}"></iframe>' for width in (360, 1280))
    (tmp_path / "both.html").write_text(f'<meta charset="utf-8">{MEASURE}{frames}', encoding="utf-8")
    line = [CHROMIUM, *FLAGS.split(), f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "both.html").as_uri()]
    shown = subprocess.run(line, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout
    views = json.loads(html.unescape(re.search(r"<body>(.*)</body>", shown, re.DOTALL)[1]))
    assert [(view["overflow"], view["title"], set(view["drawn"])) for view in views] == [(0, title, {True})] * 2

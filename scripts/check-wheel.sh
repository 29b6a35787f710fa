#!/bin/sh
# Install the wheel into a clean environment outside the checkout, and run the main job there on a coarse mesh.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
.venv/bin/python -m build --wheel --outdir "$work" . >/dev/null
.venv/bin/python -m venv "$work/env"
"$work/env/bin/pip" install --quiet "$work"/glareccx-*.whl
mkdir "$work/première étude"
cd "$work/première étude"
"$work/env/bin/glareccx" example glare21-24kN
"$work/env/bin/glareccx" run glare21-24kN.toml --set mesh.size=1.5 --set mesh.growth=0.8 --set mesh.sheet_elements=1
grep -q '"status": "failed"' runs/glare21-24kN/result.json
test -s runs/glare21-24kN/report.html

#!/bin/sh
# conda-environment.sh FOLDER: make the environment of environment.yml there, unless it is there already.
set -eu
cmp -s environment.yml "$1/environment.yml" && exit 0
conda=$(command -v micromamba || command -v mamba || command -v conda) || {
    echo "This needs micromamba, mamba or conda on the path. None of them needs root; see docs/install.md." >&2
    exit 1
}
[ ! -d "$1/conda-meta" ] || rm -rf "$1"
"$conda" env create --quiet --yes --prefix "$1" --file environment.yml
cp environment.yml "$1/"

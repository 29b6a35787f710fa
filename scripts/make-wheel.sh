#!/bin/sh
# Build the manylinux wheel. The conda environment's compilers make it run on systems far older than this one.
set -eu
environment=${GLARECCX_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/glareccx}/wheel-environment
sh scripts/conda-environment.sh "$environment"
export PATH="$environment/bin:$PATH"
unset GLARECCX_CHECKED
python -m pip install --quiet --root-user-action ignore --editable '.[wheel]'
python -m release dist

#!/bin/sh
# install-packages.sh LIST                     install what a build lacks of the Debian packages in LIST, and of Python
# install-packages.sh --optional PACKAGE ...   install those that can be had without asking for anything
set -eu

# The conda environment of environment.yml has all that a build needs.
compiler=$(command -v gfortran || true)
prefix=${compiler%/bin/gfortran}
in_conda=
[ ! -d "$prefix/conda-meta" ] || [ ! -e "$prefix/lib/libumfpack.so" ] || in_conda=yes

refuse() {
    cat >&2 <<END
$1
Without root, there are two ways. docs/install.md describes them:
  - install glareccx's manylinux wheel with pip, which needs no compiler;
  - or build in conda: micromamba create -f environment.yml && micromamba activate glareccx
END
    exit 1
}

lacking() {
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || printf ' %s' "$package"
    done
}

update() { $sudo apt-get update -qq || echo "Some package lists could not be updated; trying with the others."; }
install() { $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null; }

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo

if [ "$1" = --optional ]; then
    shift
    missing=$(lacking "$@")
    [ -n "$missing" ] || exit 0
    if [ -z "$in_conda" ] && command -v apt-get >/dev/null && ${sudo:+sudo -n} true 2>/dev/null; then
        update
        install $missing 2>/dev/null && exit 0
    fi
    echo "Not to be had here:$missing. What compares with the stock solver is left out."
    exit 0
fi

python=${PYTHON:-python3}
if command -v "$python" >/dev/null && ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "glareccx needs Python 3.11 or later, and $python is $("$python" -V 2>&1). Name a newer one, as in" >&2
    echo "make run PYTHON=python3.12, or use the conda environment of environment.yml, which has one." >&2
    exit 1
fi
[ -z "$in_conda" ] || exit 0
wanted=$(sed 's/#.*//' "$1" | xargs)
"$python" -c 'import ensurepip' 2>/dev/null || wanted="$wanted python3 python3-venv"

if ! command -v dpkg-query >/dev/null; then
    [ -n "$compiler" ] || refuse "This system has no gfortran, and no apt. As root, install its counterparts of: $wanted"
    exit 0 # the build names any library that is missing
fi
missing=$(lacking $wanted)
[ -n "$missing" ] || exit 0
if [ -n "$sudo" ] && ! { command -v sudo >/dev/null && echo "Installing$missing needs sudo." && sudo true; }; then
    refuse "Packages are missing, and this account cannot install them. As root, run: apt-get install$missing"
fi
echo "Installing:$missing"
update
install $missing

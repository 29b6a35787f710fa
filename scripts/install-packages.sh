#!/bin/sh
# Install the Debian packages that are missing: install-packages.sh LIST [PACKAGE ...], with - for no list.
set -eu
list=$1
shift
[ "$list" = - ] || set -- $(sed 's/#.*//' "$list") "$@"

if ! command -v dpkg-query >/dev/null; then
    echo "This system has no dpkg. If a later step fails, install its counterparts of: $*"
    exit 0
fi
missing=
for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
echo "Installing${sudo:+ with sudo}:$missing"
if [ -n "$sudo" ] && ! command -v sudo >/dev/null; then
    echo "There is no sudo here. As root, run: apt-get install$missing" >&2
    exit 1
fi
$sudo apt-get update -qq || echo "Some package lists could not be updated; trying with the others."
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null

#!/bin/sh
# check-install.sh [wheel] [conda] [debian13]: try each way to install in a bare Debian 13, as a user who is not root.
# Root is needed only to make that system and to enter it.
set -eu
[ "$(id -u)" = 0 ] || { echo "This makes a bare Debian 13 with debootstrap, which needs root." >&2; exit 1; }
[ $# -gt 0 ] || set -- wheel conda debian13
command -v debootstrap >/dev/null || sh scripts/install-packages.sh --optional debootstrap
work=$(mktemp -d /var/tmp/glareccx-install.XXXXXX)
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root
home=/home/engineer

# Run the script on standard input there. Its mounts are private, and end with it.
inside() {
    unshare --mount sh -ec '
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        mount --rbind /sys "$0/sys"
        exec chroot --userspec="$1:$1" "$0" env -i HOME="$2" LANG=C.UTF-8 PATH=/usr/local/bin:/usr/sbin:/usr/bin \
            SSL_CERT_FILE=/etc/host.crt PIP_CERT=/etc/host.crt MAMBA_SSL_VERIFY=/etc/host.crt \
            ${http_proxy:+http_proxy=$http_proxy} ${https_proxy:+https_proxy=$https_proxy} \
            $(env | grep ^OPENBLAS_) sh -euc "cd; $3"
    ' "$root" "$1" "$([ "$1" = 0 ] && echo /root || echo $home)" "$(cat)"
}

fresh_system() {
    rm -rf --one-file-system "$root"
    cp -a "$work/bare" "$root"
    mkdir -p "$root$home/glareccx"
    git ls-files -z --cached --others --exclude-standard | tar -c --null -T - --ignore-failed-read | tar -x -C "$root$home/glareccx"
    chown -R 1000:1000 "$root$home"
}

check_wheel() {
    sh scripts/make-wheel.sh
    cp "$(ls -t dist/glareccx-*manylinux*.whl | head -n 1)" "$root$home/"
    inside 1000 <<'END'
for program in cc gcc gfortran make; do if command -v $program; then exit 1; fi; done
rm -r glareccx
python3 -m venv env
. env/bin/activate
pip install --quiet glareccx-*.whl
glareccx doctor
GLARECCX_INSTRUCTIONS=x86-64 glareccx doctor
glareccx example glare21-24kN
glareccx run glare21-24kN.toml
grep -q '"status": "failed"' runs/glare21-24kN/result.json
test -s runs/glare21-24kN/report.html
meshed_by_gmsh="glare21-24kN.toml --set fatigue.method=element-removal --set mesh.size=1.5 --set mesh.sheet_elements=1"
glareccx run $meshed_by_gmsh --out meshed | grep Life
test ! -e .cache/glareccx

# Without the wheel's spare libraries, gmsh's needs are named, and the analytical method still runs.
rm -r env/lib/python3*/site-packages/glareccx/prebuilt/for-gmsh
if glareccx run $meshed_by_gmsh --out refused 2>said; then exit 1; fi
grep 'apt-get install.*libglu1-mesa' said
glareccx run glare21-24kN.toml --set fatigue.method=analytical --out analytical | grep Life
END
}

check_conda() {
    cp "$(command -v micromamba)" "$root/usr/local/bin/"
    inside 1000 <<'END'
cd glareccx
if sh scripts/install-packages.sh ccx_umat/debian-packages.txt 2>../said; then exit 1; fi
grep 'As root, run' ../said
micromamba create --yes --file environment.yml >../log 2>&1 || { cat ../log; exit 1; }
micromamba run --name glareccx make test
END
}

# The usual route, on which root installs the packages once.
check_debian13() {
    inside 0 <<END
apt-get update -qq
apt-get install -y -qq --no-install-recommends make >/dev/null
make -C $home/glareccx packages
END
    inside 1000 <<'END'
make -C glareccx run test
END
}

debootstrap --variant=minbase --include=python3,python3-venv,ca-certificates trixie "$work/bare" >"$work/log" || {
    cat "$work/log"
    exit 1
}
echo "engineer:x:1000:1000::$home:/bin/sh" >>"$work/bare/etc/passwd"
cp /etc/hosts "$work/bare/etc/"
cp /etc/ssl/certs/ca-certificates.crt "$work/bare/etc/host.crt"
for part; do
    fresh_system
    "check_$part"
    echo "check-install: $part passed"
done

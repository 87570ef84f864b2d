#!/bin/sh
# Unpack the distribution's Coq into a virtual environment, on Debian or Ubuntu, without root.
set -eu
environment=$(cd "$1" && pwd)
home=$environment/coq
command -v apt-get >/dev/null || { echo "Coq cannot be unpacked here: there is no apt-get" >&2; exit 1; }
rm -rf "$home"
mkdir -p "$home/apt/lists/partial" "$home/apt/cache"
cd "$home/apt"

# Package lists of its own, since the system's may be missing or old, and only root can renew them.
set -- -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache" -o "APT::Sandbox::User=$(id -un)"
echo "Unpacking Coq into $home (a download of about 150 MB)" >&2
apt-get "$@" -qq update
# Checking proofs takes Coq's libraries, but not the OCaml compiler that it also depends on.
needed='coq|lib(coq|rocq)-(core|stdlib)(-ocaml)?|lib(findlib|zarith|stdlib)-ocaml|ocaml-base|libgmp10'
apt-cache "$@" depends --recurse --important coq | grep -xE "$needed" | xargs apt-get "$@" -qq download
for package in ./*.deb; do dpkg -x "$package" "$home"; done
cd "$home"
rm -rf apt

folder_of() { dirname "$(find "$home/usr" -path "$1" | head -n 1)"; }
library=$(dirname "$(dirname "$(folder_of '*/theories/Init/Prelude.vo')")")
ocaml=$(dirname "$library")
echo "path=\"$ocaml:$ocaml/METAS\"" > findlib.conf
for program in coqc coqdep; do
    cat > "$program" <<WRAPPER
#!/bin/sh
export COQLIB="$library" COQCORELIB="$ocaml/coq-core" OCAMLFIND_CONF="$home/findlib.conf"
export LD_LIBRARY_PATH="$(folder_of '*/libgmp.so.10')"
exec "$home/usr/bin/$program" "\$@"
WRAPPER
    chmod +x "$program"
done

# Only a Coq that works is put where submax looks.
echo 'From Coq Require Import QArith Lqa. Goal forall x, x <= x + 1. intro. lra. Qed.' > Trial.v
./coqc Trial.v
ln -sf "$home/coqc" "$home/coqdep" "$environment/bin"

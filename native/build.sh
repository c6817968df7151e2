#!/bin/sh
# Builds the native back end, or says why it cannot and fails. As root with apt, it installs what is missing.
here=$(dirname "$0")
probe() { make -s -C "$here" probe >/dev/null 2>&1; }
build() {
  if log=$(make -s -C "$here" 2>&1) && log=$("$here/build/flint-probe" 2>&1); then exit 0; fi
  echo "The native back end does not build, so this build is pure Java. It needs FLINT 2.9 or later. The reason:" >&2
  printf '%s\n' "$log" | grep -v '^make' | head -n 6 | sed 's/^/    /' >&2
  exit 1
}
probe && build
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null && ! dpkg -s gcc libflint-dev >/dev/null 2>&1; then
  echo "Installing libflint-dev for the native back end."
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq gcc libc6-dev libflint-dev >/dev/null
  probe && build
fi
cat >&2 <<'END'
FLINT or a C compiler is missing, so this build is pure Java. For the faster native back end, run
    sudo apt-get install gcc libflint-dev    (Fedora: flint-devel; Homebrew: flint; conda: libflint)
and then make again. FLINT_PREFIX=DIR names a FLINT that is elsewhere.
END
exit 1

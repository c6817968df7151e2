#!/bin/sh
# Succeeds if the native back end can be built. As root with apt, it installs what is missing.
probe() { make -s -C "$(dirname "$0")" probe 2>/dev/null; }
probe && exit 0
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
  echo "Installing libflint-dev for the native back end."
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq gcc libc6-dev libflint-dev >/dev/null
  probe && exit 0
fi
cat >&2 <<'END'
FLINT or a C compiler is missing, so this build is pure Java. For the faster native back end, run
    sudo apt-get install gcc libflint-dev    (Fedora: flint-devel; Homebrew: flint)
and then make again.
END
exit 1

#!/usr/bin/env bash
# Runs a command with a fresh Wine, on a network of loopback alone. Usage: with-wine.sh COMMAND [ARGUMENT...]
set -euo pipefail
: "${1:?usage: with-wine.sh COMMAND [ARGUMENT...]}"
if [ "$1" != --isolated ]; then
  isolate=(unshare --net)
  [ "$EUID" = 0 ] || isolate+=(--map-root-user)
  exec "${isolate[@]}" "$0" --isolated "$@"
fi
shift
ip link set lo up

scratch=$(mktemp -d)
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine CARGO_NET_OFFLINE=true
unset DISPLAY WAYLAND_DISPLAY
trap 'wineserver -k || true; wineserver -w; rm -rf "$scratch"' EXIT
mkdir "$WINEPREFIX"
# Otherwise Wine starts its services again for each command, and they hold its pipes open.
wineserver --persistent
wineboot --init >"$scratch/boot.log" 2>&1 || { cat "$scratch/boot.log" && exit 1; }

# Rust takes its random numbers from a library of Windows 10 that Wine 8 lacks.
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - -ladvapi32 <<'C'
unsigned char SystemFunction036(void *buffer, unsigned long length);
__declspec(dllexport) int ProcessPrng(void *buffer, unsigned long long length) {
  return SystemFunction036(buffer, length);
}
C

# The share \\localhost\C$ is a folder of the prefix, so UNC paths are tested with no network.
mkdir -p "$WINEPREFIX/dosdevices/unc/localhost"
ln -s "$WINEPREFIX/drive_c" "$WINEPREFIX/dosdevices/unc/localhost/C\$"

"$@"

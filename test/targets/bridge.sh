# The Linux half of bridge.c: runs MinGW with the paths of Wine's drives put right.
PATH=$BRIDGE_PATH
to_linux() { printf '%s\n' "$1" | sed -e '/^[CZ]:\\/ s|\\|/|g' -e 's|^Z:/|/|' -e "s|^C:/|$WINEPREFIX/drive_c/|"; }
stem=$(to_linux "$1")
set --
while IFS= read -r word; do set -- "$@" "$(to_linux "$word")"; done <"$stem.arguments"
TMPDIR=$(dirname "$stem") x86_64-w64-mingw32-gcc "$@" </dev/null >"$stem.stdout" 2>"$stem.stderr"
echo $? >"$stem.done"
mv "$stem.done" "$stem.status"

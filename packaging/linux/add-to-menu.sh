#!/bin/sh
# Adds the bundle in this folder to the user's menu, and offers it for city models.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
quoted=$(printf '%s' "$here" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g') # as desktop entries want it
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/citygauge.svg" "$data/icons/hicolor/scalable/apps/"
cp "$here/citygauge-mime.xml" "$data/mime/packages/citygauge.xml"
{
    grep -v '^Exec=' "$here/citygauge.desktop"
    printf 'Exec="%s/citygauge" %%F\n' "$quoted"
} >"$data/applications/citygauge.desktop"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "citygauge is in the menu."

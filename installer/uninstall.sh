#!/bin/sh
# Removes the add-in, and the private environment that install.sh made, even if that no longer works.
set -eu

private="${WEIBULL_XL_HOME:-${XDG_DATA_HOME:-$HOME/.local/share}}/weibull_xl_env"

remove_without_python() {
    [ -f "$1/user/weibull_xl.json" ] || return 0
    if [ -e "$1/.lock" ]; then
        echo "LibreOffice is open, and would undo the change; close it and try again." >&2
        exit 1
    fi
    list="$1/user/basic/Standard/script.xlb"
    if [ -f "$list" ]; then
        others=$(sed 's|<library:element  *library:name="WeibullXL" */>||' "$list")
        printf '%s\n' "$others" >"$list"
    fi
    rm -f "$1/user/basic/Standard/WeibullXL.xba" "$1/user/Scripts/python/weibull_xl_bridge.py" "$1/user/weibull_xl.json"
}

if "$private/bin/python" -E -P -c 'import weibull_xl.cli.app, weibull_xl.hosts.choice' >/dev/null 2>&1; then
    "$private/bin/python" -E -P -m weibull_xl uninstall
else
    remove_without_python "${XDG_CONFIG_HOME:-$HOME/.config}/libreoffice/4"
    remove_without_python "$HOME/Library/Application Support/LibreOffice/4"
fi
rm -rf "$private"
echo "weibull_xl is removed."

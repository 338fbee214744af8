#!/bin/sh
# Installs or upgrades weibull_xl for this user on Linux and macOS. It needs no administrator rights.
set -eu

private="${WEIBULL_XL_HOME:-${XDG_DATA_HOME:-$HOME/.local/share}}/weibull_xl_env"
case "$private" in /*) ;; *) private="$PWD/$private" ;; esac
python="$private/bin/python"

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

find_python() {
    for candidate in python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' >/dev/null 2>&1; then
            echo "$candidate"
            return
        fi
    done
    return 1
}

case "$0" in */*) cd "${0%/*}/.." ;; *) cd .. ;; esac
[ -f pyproject.toml ] || fail "The rest of weibull_xl is not beside this script. Run it from the unpacked download."

if ! "$python" -E -P installer/check_python.py private >/dev/null 2>&1; then
    found=$(find_python) || fail "weibull_xl needs Python 3.11 or later." \
        "Get it from https://www.python.org/downloads/ or from your system's packages, then run this again."
    echo "Making a private Python environment in $private"
    "$found" -m venv --clear "$private" ||
        fail "The environment could not be made. On Debian and Ubuntu, install the package python3-venv."
fi

echo "Installing weibull_xl. This takes a minute or two the first time."
"$python" -E -P -m pip install --quiet --disable-pip-version-check . ||
    fail "weibull_xl could not be installed. The message above says why."
echo "The weibull-xl command is $private/bin/weibull-xl"
"$python" -E -P -m weibull_xl install
"$python" -E -P -m weibull_xl doctor

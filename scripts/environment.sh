# Sourced by the other scripts: makes .venv, installs the project, and sees to Qt's libraries.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv="$root/.venv"

system_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=()
    for package in $(cat "$root/resources/debian-packages.txt") "$@"; do
        # Newer releases have renamed some libraries with the ending t64.
        # The query fails if either name is unknown, so only its output counts.
        [[ $(dpkg-query -W -f='${Status}\n' "$package" "${package}t64" 2>/dev/null || true) == \
            *'ok installed'* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" -eq 0 ]; then
        echo "Installing ${missing[*]}" >&2
        apt-get update -qq >&2 || true
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
            "${missing[@]}" >&2 && return 0
    fi
    echo "The window needs some system packages. Run:" >&2
    echo "  sudo apt-get install ${missing[*]}" >&2
}

find_python() {
    local candidate
    for candidate in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python; do
        "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null &&
            echo "$candidate" && return 0
    done
    echo "harrisgui needs Python 3.11 or newer." >&2
    return 1
}

# Usage: prepare [EXTRA]. Sets $bin to the environment's programs.
prepare() {
    local python extra=${1:-} stamp wanted
    stamp="$venv/installed${extra:+-$extra}"
    wanted=$(echo "$root"; cat "$root/pyproject.toml")
    bin="$venv/bin"
    case "$OSTYPE" in msys* | cygwin*) bin="$venv/Scripts" ;; esac
    system_packages
    [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || return 0

    echo "Setting up $venv; the first time, this takes a minute." >&2
    if ! "$bin/python" -m pip --version >/dev/null 2>&1; then
        python=$(find_python)
        "$python" -c 'import ensurepip' 2>/dev/null || system_packages python3-venv
        "$python" -m venv "$venv" >&2
    fi
    (cd "$root" && "$bin/python" -m pip install -q --disable-pip-version-check \
        -e ".${extra:+[$extra]}" >&2)
    echo "$wanted" >"$stamp"
}

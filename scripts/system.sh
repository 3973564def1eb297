# Sourced by the other scripts: finds QGIS, and installs what is missing on Debian or Ubuntu.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# QGIS is that of the active conda environment, or else the system's.
QGIS_PREFIX=/usr
[[ ! -x ${CONDA_PREFIX:-/none}/bin/qgis_process ]] || QGIS_PREFIX=$CONDA_PREFIX
# PyQGIS belongs to this Python, which need not be the first on PATH.
SYSTEM_PYTHON=$QGIS_PREFIX/bin/python3
# Other versions of QGIS and Python are kept here from run to run.
CACHE=${ISOFIELD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/isofield}

install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing is installed. Needed: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *" installed" ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing with apt, as root (a few minutes): ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq || echo "Some package lists are not up to date." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# With the further packages that are given. A conda environment brings its own.
install_qgis() {
    [[ $QGIS_PREFIX == /usr ]] || return 0
    install_missing qgis qgis-providers python3-qgis python3-gdal python3-numpy python3-scipy \
        python3-shapely python3-pyproj python3-rasterio python3-matplotlib libopenblas0-pthread "$@"
}

install_desktop_tools() {
    install_missing git xvfb xauth fonts-dejavu-core
}

require_micromamba() {
    command -v micromamba >/dev/null && return
    echo "This installs from conda-forge. Put micromamba on PATH first." >&2
    exit 1
}

# Debian 12's qgis_process is a wrapper that passes an option which the program rejects.
find_qgis_process() {
    command -v "$QGIS_PREFIX"/bin/qgis_process.bin || command -v "$QGIS_PREFIX"/bin/qgis_process ||
        command -v qgis_process
}

# shellcheck shell=sh
# Shared by the scripts in this folder, which build under build/ at the project's root.
set -eu
cd "$(dirname "$0")/../../.."

# configure SOURCE BUILD [OPTION...]
configure() {
    source=$1 folder=$2
    shift 2
    cmake -S "$source" -B "$folder" -G Ninja --log-level=WARNING \
        -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" "$@" >/dev/null
}

# build_core BUILD FLAGS: the two libraries alone, compiled by g++ with just these flags.
# Each file is a unit of its own, because abidw confuses the engines of one unit with each other.
build_core() {
    configure . "$1" -DBUILD_TESTING=OFF -DPALSTREAM_COMMANDS=OFF -DCMAKE_CXX_COMPILER=g++ \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$2"
    cmake --build "$1"
}

# create_environment FOLDER FILE: a fresh conda environment, by the first of these programs that is on the path.
create_environment() {
    manager=$(command -v micromamba || command -v mamba || command -v conda) ||
        fail "This needs micromamba, mamba or conda on the path."
    rm -rf "$1"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$manager" env create --quiet --prefix "$1" --file "$2" </dev/null
}

fail() {
    echo "$*" >&2
    exit 1
}

#!/bin/sh
# Builds a wheel for Linux with glibc 2.17 or later, into target/wheels.
# Usage: scripts/build-wheel.sh [MATURIN_ARGUMENTS...], such as --no-default-features or --out FOLDER
# CARGO_PROFILE (default release) names the cargo profile.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
tools=$root/target/wheel-tools
python3 -m venv "$tools"
# Zig links against an old glibc, and brings its own C++ library, which the system's compiler cannot.
"$tools/bin/pip" install --quiet --disable-pip-version-check 'maturin>=1.9.4,<2' 'ziglang==0.15.*'
# CaDiCaL records the date of its build, which Zig would refuse.
export CXXFLAGS="${CXXFLAGS:-} -Wno-date-time"
PATH=$tools/bin:$PATH maturin build --manifest-path "$root/crates/python/Cargo.toml" --locked \
    --profile "${CARGO_PROFILE:-release}" --zig --compatibility manylinux2014 "$@"

#!/bin/sh
# Builds the wheel, installs it in a clean environment, and tests it outside the checkout.
# Usage: scripts/test-python.sh [MATURIN_ARGUMENTS...], such as --no-default-features
# CARGO_PROFILE (default dev) names the cargo profile, and PYTHON (default python3) the interpreter.
set -eu
package=$(cd "$(dirname "$0")/../crates/python" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1

CARGO_PROFILE=${CARGO_PROFILE:-dev} "$package/../../scripts/build-wheel.sh" --out "$scratch/wheels" "$@"

cd "$scratch"
wheel=$(echo wheels/semistrong-*-abi3-*manylinux2014*.whl)
"${PYTHON:-python3}" -m venv clean
clean/bin/pip install --no-index "$wheel"
# The package needs nothing else installed.
clean/bin/python -c 'import semistrong; assert semistrong.solve([(0, 1), (1, 2)]).index == 2'
grep -q "Brendan McKay" clean/lib/*/site-packages/semistrong-*.dist-info/licenses/LICENSES.txt
grep -q "^# semistrong for Python" clean/lib/*/site-packages/semistrong-*.dist-info/METADATA

clean/bin/pip install "${wheel}[test]" auditwheel
clean/bin/auditwheel show "$wheel" | tr '\n' ' ' | grep 'platform tag: *"manylinux_2_17_'
cp -R "$package/tests" "$package/pyproject.toml" .
clean/bin/pytest --quiet tests
# shellcheck disable=SC2016 # The backticks are Markdown's.
sed -n '/^```python/,/^```$/{/^```/!p;}' "$package/README.md" \
    "$package/../../docs/guides/python.md" >example.py
clean/bin/python example.py
clean/bin/mypy example.py
clean/bin/mypy --package semistrong
clean/bin/python -m mypy.stubtest semistrong._native
clean/bin/ruff check --no-cache "$package"
clean/bin/ruff format --no-cache --check "$package"

#!/usr/bin/env bash
# Builds a wheel and tests it: alone in a fresh environment, and with pytest in that of .ci/requirements.txt.
# The build is a quick one, in a folder that has most dependencies compiled already.
set -euo pipefail
build=${1:?usage: .ci/wheel.sh BUILD-FOLDER}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

maturin build --quiet --profile dev --config profile.dev.package.nodecut.opt-level=0 --target-dir "$build" --out "$scratch"
install=(install --quiet --disable-pip-version-check --no-index --force-reinstall "$scratch"/nodecut-*-abi3-*.whl)

python -m venv --without-pip "$scratch/fresh"
python -m pip --python "$scratch/fresh/bin/python" "${install[@]}"
(
    cd "$scratch"
    fresh/bin/nodecut sample bow-tie -o bow-tie.edges
    fresh/bin/nodecut run bow-tie.edges --dir run --detach
    fresh/bin/nodecut wait run
    fresh/bin/python -c '
import nodecut
ours, theirs = ([community.id for community in result.communities] for result in
                (nodecut.search("bow-tie.edges"), nodecut.open("run")))
assert len(ours) == 2 and ours == theirs'
)

python -m pip "${install[@]}"
python -m pytest --quiet

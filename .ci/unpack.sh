#!/usr/bin/env bash
# Packages the crate as for publishing, and unpacks it into the given folder. Fails if it lacks a Rust file.
set -euo pipefail
folder=${1:?usage: .ci/unpack.sh FOLDER}

rm -f target/package/nodecut-*.crate
cargo package --quiet --locked --no-verify --allow-dirty --target-dir target
rm -rf "$folder"
mkdir -p "$folder"
# The archive gives every file the same old date, by which cargo would take an earlier build to be fresh.
tar --extract --touch --strip-components 1 --file target/package/nodecut-*.crate --directory "$folder"

# Cargo passes over a test, example or benchmark that is left out.
git ls-files '*.rs' | while read -r file; do
    [[ -f $folder/$file ]] || { echo "the packaged crate lacks $file; see include in Cargo.toml" >&2; exit 1; }
done

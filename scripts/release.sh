#!/usr/bin/env bash
# Builds into dist/ an optimised command and a wheel that run on Linux with glibc 2.17, and checks each.
#
#     scripts/release.sh [command] [wheel]    # without a word, both
#
# It needs Rust, Python and objdump, and installs zig and maturin from PyPI. If micromamba is there, the checks run on
# glibc 2.17 itself. All that it installs and compiles stays in target/portable, so a rerun compiles only nodecut.
set -euo pipefail
cd "$(dirname "$0")/.."
glibc=2.17
machine=$(uname -m)
target=$machine-unknown-linux-gnu
build=$PWD/target/portable
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "error: $1" >&2
    exit 1
}

# Zig links against any version of glibc. `cargo zigbuild` and `maturin --zig` would each name a linker of their own, and
# cargo would then compile every dependency twice.
set_up_compiler() {
    [[ -x $build/tools/bin/pip ]] || python3 -m venv "$build/tools"
    PATH=$build/tools/bin:$PATH
    pip install --quiet --disable-pip-version-check --no-compile cargo-zigbuild==0.24.1 maturin==1.16.0 ziglang==0.17.1
    printf '#!/bin/sh\nexec cargo-zigbuild zig cc -- -target %s "$@"\n' "$machine-linux-gnu.$glibc" >"$build/cc"
    chmod +x "$build/cc"
    local name=${target//-/_}
    export "CC_$name=$build/cc" "CARGO_TARGET_${name^^}_LINKER=$build/cc" CARGO_TARGET_DIR=$build
}

# Sets the words that start a program on the old C library, and a Python that runs there.
set_up_old_system() {
    loader=() python=$build/tools/bin/python
    [[ $machine == x86_64 ]] && command -v micromamba >/dev/null || return 0
    local old=$build/old
    local libraries=$old/x86_64-conda-linux-gnu/sysroot/lib64
    loader=("$libraries/ld-$glibc.so" --library-path "$libraries") python=$old/bin/python-on-old-glibc
    [[ -x $python ]] && return
    rm -rf "$old"
    micromamba create --quiet --yes --prefix "$old" --channel conda-forge "sysroot_linux-64=$glibc" python=3.10 patchelf
    # Python crashes if this loader is called by name, since it then takes the program for a library.
    "$old/bin/patchelf" --set-interpreter "${loader[0]}" --force-rpath --set-rpath "$libraries:$old/lib" \
        --output "$python" "$old/bin/python3.10"
}

# With no program on the PATH and no home, so that nothing of Rust is within reach.
without_rust() {
    env --ignore-environment --chdir "$scratch" PATH=/nonexistent PYTHONPATH="$scratch/packages" "$@"
}

# Takes a product, its file of machine code, and the words that start the command in it.
check() {
    local product=$1 file=$2 needed found used
    shift 2
    needed=$(objdump --dynamic-syms "$file" | grep --only-matching 'GLIBC_[0-9.]*' | cut -d_ -f2 | sort -V | tail -1)
    printf '%s\n' "$needed" "$glibc" | sort -V -C || fail "$product needs glibc $needed"
    rm -rf "$scratch/run"
    without_rust "$@" sample bow-tie -o bow-tie.edges
    without_rust "$@" run bow-tie.edges --dir run >"$scratch/log" 2>&1 </dev/null || fail "$(cat "$scratch/log")"
    found=$(without_rust "$@" export run --format snap | wc -l)
    [[ $found == 2 ]] || fail "$product finds $found communities in two triangles"
    used=$(without_rust "$python" -c 'import os; print(os.confstr("CS_GNU_LIBC_VERSION"))')
    echo "$product needs glibc $needed, and ran a search without Rust on $used"
}

build_command() {
    cargo build --release --locked --target "$target"
    # A new file, since the old one may be running.
    install -D "$build/$target/release/nodecut" dist/nodecut
    check dist/nodecut dist/nodecut "${loader[@]}" "$PWD/dist/nodecut"
}

build_wheel() {
    rm -f dist/nodecut-*.whl
    maturin build --release --target "$target" --compatibility "manylinux_${glibc/./_}" --out dist
    pip install --quiet --disable-pip-version-check --no-index --target "$scratch/packages" dist/nodecut-*.whl
    without_rust "$python" -c 'import nodecut; assert len(nodecut.search([*zip("abccde", "bcadec")]).communities) == 2'
    check dist/nodecut-*.whl "$scratch"/packages/nodecut/_native*.so "$python" -m nodecut
}

(($#)) || set -- command wheel
for product; do
    [[ $product == command || $product == wheel ]] || fail "usage: scripts/release.sh [command] [wheel]"
done
[[ $(uname) == Linux ]] || fail "this builds for Linux only; see docs/installing.md"
set_up_compiler
set_up_old_system
for product; do "build_$product"; done

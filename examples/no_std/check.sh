#!/usr/bin/env bash
# Builds the library, links it into a C program, and runs that.
set -euo pipefail
cd "$(dirname "$0")"

# With the repository's versions and target folder, what is built already is used again.
cp ../../Cargo.lock .
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-../../target}
cargo fmt --check
cargo build --quiet

built=$CARGO_TARGET_DIR/debug
cc main.c "$built/libexample_no_std.a" -o "$built/example-no-std"
"$built/example-no-std"

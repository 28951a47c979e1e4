#!/usr/bin/env bash
# Builds a fuzz target with stable Rust, seeds its corpus and runs it.
set -euo pipefail
cd "$(dirname "$0")"
target=${1:?usage: run.sh rules_file|bnf|kernels [SECONDS] [LIBFUZZER OPTIONS] [FILE]}
seconds=${2:-600}

./seed.py
mkdir -p "artifacts/$target"
options=(-max_total_time="$seconds" -timeout=20 -max_len=2048 -artifact_prefix="artifacts/$target/")
[[ ! -f $target.dict ]] || options+=(-dict="$target.dict")
options+=("${@:3}")
# A file is an input to run again, in place of the corpus.
[[ -f ${options[-1]} ]] || options+=("corpus/$target")

export RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
-Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table"
# With a named target, the flags spare build scripts and macros, which do not link libFuzzer.
exec cargo run --release --target "$(rustc --print host-tuple)" --bin "$target" -- "${options[@]}"

#!/usr/bin/env bash
# Compares each rules file with an outside lexer, on real source from Debian 12's packages.
#
# The lexers and the source are unpacked into the target folder, and nothing is installed. A
# language whose tools cannot be had is skipped, with a line that says so.
set -euo pipefail
cd "$(dirname "$0")"

target=$(realpath -m "${CARGO_TARGET_DIR:-../../target}")
work=$target/outside-lexers
mkdir -p "$work"
cargo build --quiet -p example-languages

unpack() {
    local package
    for package; do
        [[ -e $work/$package.done ]] && continue
        (cd "$work" && apt-get download -qq "$package" 2>/dev/null && dpkg -x "$package"_*.deb . &&
            rm "$package"_*.deb && touch "$package.done") || return 1
    done
}

# compare LANGUAGE PROGRAM.., with the files on standard input, each ended by a NUL.
compare() {
    local language=$1
    shift
    echo -n "$language: "
    sort -z | xargs -0 "$@" | "$target/debug/example-languages" "$language" --compare
}

if command -v node >/dev/null && unpack node-acorn eslint libjs-three; then
    find "$work"/usr/share/{nodejs/acorn/dist,nodejs/eslint/lib,javascript/three/three.min.js} -type f -name '*.js' -print0 |
        NODE_PATH=$work/usr/share/nodejs compare javascript node outside/acorn.js
else
    echo "javascript: skipped, as it needs node and Debian's packages"
fi

if unpack golang-1.19-go golang-1.19-src; then
    export GOROOT=$work/usr/lib/go-1.19 GOCACHE=$work/go-cache
    "$GOROOT/bin/go" build -o "$work/go-scanner" outside/scanner.go
    find "$GOROOT"/src/{fmt,go,math,strconv,text} -name testdata -prune -o -name '*.go' -print0 |
        compare go "$work/go-scanner"
else
    echo "go: skipped, as it needs Debian's packages"
fi

if unpack postgresql-15 postgresql-15-pgtap &&
    { [[ -d $work/python/pglast ]] || python3 -m pip install --quiet --target "$work/python" 'pglast==8.9' 2>/dev/null; }; then
    find "$work/usr/share/postgresql" -type f -name '*.sql' ! -name 'pgtap--*--*' -print0 |
        PYTHONPATH=$work/python compare postgresql python3 outside/postgresql.py
else
    echo "postgresql: skipped, as it needs pip and Debian's packages"
fi

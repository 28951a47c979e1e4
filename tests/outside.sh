#!/usr/bin/env bash
# Uses lexgen from outside the checkout, as unpacked packages and by a git URL. Each way runs a
# derive, a port from logos, a build script and the installed command. The git URL sees only what is
# committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$scratch/target}
export CARGO_PROFILE_DEV_DEBUG=false
crates=(lexgen-engine lexgen-runtime lexgen-build lexgen-macro lexgen-logos)

expect() {
    [[ $3 == "$2" ]] || { printf '%s: expected "%s", found "%s"\n' "$@" >&2; exit 1; }
    echo "ok: $1"
}

# The first block of Rust or TOML in a package's readme, so that those are tested too.
example() {
    awk -v fence="\`\`\`$2" '$0 == fence { inside = 1; next } inside && /^```/ { exit } inside' \
        "$root/$1/README.md"
}

# Makes the crate $way/$1 and enters it. Its manifest ends with $2.
new_crate() {
    mkdir -p "$scratch/$way/$1/src"
    cd "$scratch/$way/$1"
    printf '[package]\nname = "%s"\nedition = "2024"\n%s\n%s\n' "$way-$1" "$2" "$patches" >Cargo.toml
    example lexgen-build toml >tokens.toml
}

# The arguments name the command's source for `cargo install`.
try_all() {
    local print='fn main() { println!("{:?}", Token::lexer("a + b").flatten().collect::<Vec<_>>()) }'

    new_crate derive "[dependencies]
        lexgen-runtime = { $origin }"
    example lexgen-runtime rust >src/main.rs
    cargo run --quiet
    echo 'use lexgen_runtime::Lexer;
        #[derive(Lexer, Debug)] #[lexer(rules = "tokens.toml")] enum Token { Plus, Name }' \
        "$print" >src/main.rs
    expect "$way, derive" "[Name, Plus, Name]" "$(cargo run --quiet)"

    new_crate port "[dependencies]
        logos = { package = \"lexgen-logos\", $origin }"
    example lexgen-logos rust >src/main.rs
    cargo run --quiet
    expect "$way, port without TOML" "" "$(cargo tree --prefix none | grep toml || true)"
    expect "$way, forbid_unsafe" "cannot honour" \
        "$(cargo check --features logos/forbid_unsafe 2>&1 | grep -om1 'cannot honour' || true)"

    new_crate bare "[dependencies.renamed]
        package = \"lexgen-logos\"
        ${origin}
        default-features = false
        features = [\"export_derive\", \"debug\", \"state_machine_codegen\"]"
    echo '#![no_std] #![forbid(unsafe_code, warnings)]
        #[derive(renamed::Logos)] #[logos(crate = renamed)] pub enum Token { #[token("+")] Plus }
        // Clashes with that of `std`, if anything links it.
        #[panic_handler] fn halt(_: &core::panic::PanicInfo) -> ! { loop {} }' >src/lib.rs
    cargo check --quiet
    echo "ok: $way, port without std, under another name"

    new_crate script "[dependencies]
        lexgen-runtime = { $origin, default-features = false }
        [build-dependencies]
        lexgen-build = { $origin }"
    example lexgen-build rust >build.rs
    echo 'use lexgen_runtime::Lexer; include!(concat!(env!("OUT_DIR"), "/tokens.rs"));' \
        "$print" >src/main.rs
    expect "$way, build script" "[Name, Plus, Name]" "$(cargo run --quiet)"

    cargo install --quiet --debug --features cli --root "$scratch/$way" "$@"
    expect "$way, command" "3 tokens, 0 errors, 5 bytes" \
        "$(printf 'a + b' | "$scratch/$way/bin/lexgen" tokenize tokens.toml --count)"
}

cd "$root"
version=$(cargo pkgid -p lexgen-runtime | sed 's/.*[#@]//')
# The builds below verify the packages.
cargo package --quiet --allow-dirty --no-verify "${crates[@]/#/--package=}"
way=packages origin="version = \"$version\"" patches="[patch.crates-io]"
for crate in "${crates[@]}"; do
    tar -xzmf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$scratch"
    for file in README.md LICENSE-MIT LICENSE-APACHE; do
        cmp "$root/$crate/$file" "$scratch/$crate-$version/$file"
    done
    patches+=$'\n'"$crate = { path = \"$scratch/$crate-$version\" }"
done
# `cargo install` reads no other crate's manifest, so it is told on its own where the engine is.
try_all --path "$scratch/lexgen-build-$version" \
    --config "patch.crates-io.lexgen-engine.path = '$scratch/lexgen-engine-$version'"

# A repository of its own, as the checkout may be shallow or on no branch.
git init --quiet --initial-branch=main "$scratch/repository"
git -C "$root" archive HEAD | tar -x -C "$scratch/repository"
git -C "$scratch/repository" add --all
git -C "$scratch/repository" -c user.name=test -c user.email=test@example.invalid commit --quiet -m Test
way=git origin="git = \"file://$scratch/repository\"" patches=
try_all --git "file://$scratch/repository" lexgen-build

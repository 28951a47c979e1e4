//! Every item and span is the same as with logos, on valid text and on damaged text.

use std::fmt::Debug;

use fastrand::Rng;

use crate::{ours, theirs};

const CASES: u64 = 1500;

#[rustfmt::skip]
const CODE: &[&str] = &[
    "if", "in", "import", "imports", "SeLect", "ſelect", "x", "αβγ", "a_name_of_more_than_16_bytes",
    "7", "1_000", "99999", "0x1f", "0xfffff", "1.5", "2.5e-3", " ", " ", "\t", "\n", "\r\n",
    "                    ", r#""""#, r#""a \n \u{1f} é and then some more text""#, "'é'", "/**/",
    "/* a * b\n and a second line **/", "// note\n", "/// doc\n", "`raw`", "``", "<a> <b>", "...",
    ".", "<<=", "→→", "(", ")", "+", "/",
];

/// Some of `pieces` in a row. For odd seeds, bytes are then dropped, inserted and cut off.
fn text(seed: u64, pieces: &[&[u8]]) -> Vec<u8> {
    const STRAYS: [&str; 8] = ["\u{FEFF}", "\"", "\\", "?", "€", "😀", "\0", "/*"];
    let mut random = Rng::with_seed(seed);
    // Some are long enough for the vector loops.
    let count = random.usize(..if seed % 100 < 2 { 600 } else { 14 });
    let mut bytes: Vec<u8> =
        (0..count).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect();
    for _ in 0..(seed % 2) as usize * (1 + count / 5) {
        let at = if random.u8(..8) == 0 { 0 } else { random.usize(..=bytes.len()) };
        match random.u8(..8) {
            0 if count < 14 => bytes.truncate(at),
            0..4 => _ = bytes.splice(at..at, STRAYS[random.usize(..STRAYS.len())].bytes()),
            _ => _ = bytes.drain(at..bytes.len().min(at + random.usize(1..4))),
        }
    }
    bytes
}

#[track_caller]
fn assert_same(text: impl Debug, ours: &[String], theirs: &[String]) {
    for at in 0..ours.len().max(theirs.len()) {
        assert_eq!(ours.get(at), theirs.get(at), "ours, then logos, at item {at} of {text:?}");
    }
}

#[track_caller]
fn compare(pieces: &[&str], ours: fn(&str) -> Vec<String>, theirs: fn(&str) -> Vec<String>) {
    let pieces: Vec<&[u8]> = pieces.iter().map(|piece| piece.as_bytes()).collect();
    let mut texts_with_errors = 0;
    for seed in 0..CASES {
        let text = String::from_utf8_lossy(&text(seed, &pieces)).into_owned();
        let expected = theirs(&text);
        assert_same(&text, &ours(&text), &expected);
        texts_with_errors += u64::from(expected.iter().any(|line| line.contains("Err(")));
    }
    assert!((CASES / 10..CASES * 9 / 10).contains(&texts_with_errors), "{texts_with_errors}");
}

#[test]
fn a_language_with_callbacks() {
    compare(CODE, ours::grammars::code, theirs::grammars::code);
}

#[test]
fn partial_input() {
    compare(CODE, ours::grammars::partial_code, theirs::grammars::partial_code);
}

#[test]
fn folding() {
    compare(CODE, ours::grammars::folded_code, theirs::grammars::folded_code);
}

#[test]
fn cloning_to_look_ahead() {
    compare(CODE, ours::grammars::cloned_code, theirs::grammars::cloned_code);
}

#[test]
fn assertions() {
    let pieces = ["ab ", "abbb\n", "ab", " ", "\n", "#abc\n", "#\n", "cc"];
    compare(&pieces, ours::grammars::asserting, theirs::grammars::asserting);
}

#[test]
fn morphing() {
    let pieces = ["word", " ", "\n", r#""""#, r#""é \n text""#, r#""\u00e9""#];
    compare(&pieces, ours::grammars::morphing, theirs::grammars::morphing);
}

#[test]
fn bytes() {
    let pieces: [&[u8]; 7] =
        [b"\x89PNG", b"\xFFab\xFE", b"\xFF\0\0\0\xFE", b"\0\0", b"abc", "é€".as_bytes(), b"oK\xC3"];
    for seed in 0..CASES {
        let bytes = text(seed, &pieces);
        assert_same(&bytes, &ours::grammars::binary(&bytes), &theirs::grammars::binary(&bytes));
    }
}

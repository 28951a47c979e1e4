//! `--encoding` means the encoding that it names, and a byte-order mark is never misread.

use crate::support::*;
use crate::{places, words};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn rewrite(encoding: &str, regex: &str, text: &str, input: impl AsRef<[u8]>) -> Run {
    lexgen(&["rewrite", "--encoding", encoding, "--rule", regex, text], input)
}

fn tokenize(encoding: &str, input: impl AsRef<[u8]>) -> Run {
    lexgen(&["tokenize", &words().path, "--format", "jsonl", "--encoding", encoding], input)
}

#[test]
fn the_mark_decides_the_byte_order() {
    for name in ["utf-16", "ucs-2", "UTF-16LE", "utf-16be"] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let input = utf16("\u{feff}é+", unit);
            let tokens = places(&tokenize(name, &input).stdout);
            assert_eq!(tokens, ["Word 0..2 1:1", "Plus 2..3 1:2"], "{name}");
            assert_eq!(rewrite(name, "é", "€", &input).bytes, utf16("\u{feff}€+", unit), "{name}");
        }
    }
    assert_eq!(rewrite("utf-16", "a", "b", "\u{feff}a").stdout, "\u{feff}b");
    assert_eq!(rewrite("utf-16", "a", "b", b"a\0").bytes, b"b\0");
    let arguments = ["rewrite", "--encoding", "utf-16", "--rule", "a", "b"];
    assert_refused(&arguments, b"\0\0\xFE\xFF\0\0\0a", "UTF-32");
}

#[test]
fn a_mark_that_contradicts_another_encoding_is_a_warning() {
    let run = rewrite("latin1", "a", "b", "\u{feff}a");
    assert_eq!((run.status, run.stdout.as_str()), (0, "\u{feff}b"));
    assert!(run.stderr.contains("mark of UTF-8, but is read as latin1"), "{}", run.stderr);
    assert_eq!(rewrite("utf-8", "a", "b", "\u{feff}a").stderr, "");
}

#[test]
fn a_character_that_the_encoding_lacks_is_not_written() {
    let cases = [
        ("us-ascii", "€"),
        ("ASCII", "é"),
        ("iso-8859-1", "€"),
        ("latin1", "œ"),
        ("iso-8859-9", "€"),
        ("tis-620", "…"),
        ("gb2312", "€"),
        ("gb2312", "丂"),
        ("euc-kr", "똠"),
        ("shift_jis", "¥"),
        ("euc-jp", "‾"),
    ];
    for (name, text) in cases {
        let arguments = ["rewrite", "--encoding", name, "--rule", "a", text];
        assert_refused(&arguments, "a", &format!("which lacks '{text}'"));
    }
}

#[test]
fn a_character_that_it_has_is_written() {
    let cases: [(&str, &str, &[u8]); 7] = [
        ("us-ascii", "~", b"~"),
        ("iso-8859-1", "é\u{85}", b"\xE9\x85"),
        ("cp1252", "€", b"\x80"),
        ("iso-8859-15", "€", b"\xA4"),
        ("iso-8859-9", "ğ", b"\xF0"),
        ("gb2312", "中", b"\xD6\xD0"),
        ("gbk", "丂", b"\x81\x40"),
    ];
    for (name, text, bytes) in cases {
        assert_eq!(rewrite(name, "a", text, "a").bytes, bytes, "{name}");
    }
}

#[test]
fn bytes_are_read_as_the_named_encoding_has_them() {
    // 0x9C is the letter `œ` only in the code page, and 0x85 is white space only in ISO's.
    let input = b"a\x9C\x85\xE9";
    let tokens = |name| places(&tokenize(name, input).stdout);
    assert_eq!(tokens("windows-1252"), ["Word 0..3 1:1", "error 3..6 1:3", "Word 6..8 1:4"]);
    assert_eq!(tokens("iso-8859-1"), ["Word 0..1 1:1", "error 1..3 1:2", "Word 5..7 1:4"]);
    let errors = ["Word 0..1 1:1", "error 1..2 1:2", "error 2..3 1:3", "error 3..4 1:4"];
    assert_eq!(tokens("us-ascii"), errors);

    let all: Vec<u8> = (0..=255).collect();
    for name in ["us-ascii", "iso-8859-1", "tis-620"] {
        assert_eq!(rewrite(name, "€", "EUR", &all).bytes, all, "{name}");
    }
}

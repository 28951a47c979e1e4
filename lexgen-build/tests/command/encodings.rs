//! Rules files and input, as users' editors save them.

use crate::support::*;
use crate::{WORDS, places, words};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn utf32(text: &str) -> Vec<u8> {
    text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect()
}

fn ways_to_save(text: &str) -> [Vec<u8>; 7] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        text.trim_end().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{text}").into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        windows.into(),
    ]
}

fn tokenize(options: &[&str], input: impl AsRef<[u8]>) -> Run {
    lexgen(&[&["tokenize", &words().path, "--format", "jsonl"], options].concat(), input)
}

#[test]
fn the_way_that_rules_are_saved_does_not_change_the_lexer() {
    let rules = format!("productions = '''\nx ::= \"€\"\n  | x \"𝄞\"\n'''\n{WORDS}");
    let rules = rules + "Euro = { production = 'x' }\nBreak = '''\n#\n#'''\n";
    let generate = |content: &[u8]| {
        let run = lexgen(&["generate", &File::new("mes règles.toml", content).path], "");
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
        run.stdout
    };
    let expected = generate(rules.as_bytes());
    for saved in ways_to_save(&rules) {
        assert!(generate(&saved) == expected, "{}", saved.escape_ascii());
    }
}

#[test]
fn a_mistake_keeps_its_line_and_column() {
    for saved in ways_to_save("[tokens]\nA = 'a'\nB = { literal = 'é', skpi = true }\n") {
        let rules = File::new("mes règles.toml", saved);
        assert_refused(&["check", &rules.path], "", "mes règles.toml:3:22");
    }
}

#[test]
fn rules_in_another_encoding_get_its_name() {
    let cases = [
        (b"[tokens]\nE = '\xE9'".to_vec(), "byte 0xE9 suggests an encoding such as Windows-1252"),
        (utf16(WORDS, u16::to_le_bytes), "UTF-16 without a byte-order mark"),
        (utf16(WORDS, u16::to_be_bytes), "UTF-16 without a byte-order mark"),
        (utf32(&format!("\u{feff}{WORDS}")), "UTF-32"),
        (b"\xFF\xFEa\0\0\xD8a\0".to_vec(), "unpaired surrogate"),
        (b"\xFF\xFEa\0b".to_vec(), "ends inside a character"),
    ];
    for (content, cause) in cases {
        let rules = File::new("rules.toml", content);
        assert_refused(&["check", &rules.path], "", cause);
        assert_refused(&["check", &rules.path], "", "help: save the file as UTF-8");
    }
}

#[test]
fn the_way_that_input_is_saved_does_not_change_tokens_lines_or_columns() {
    let (rules, text) = (words(), "été + 𝒜\n\n  b\n");
    let expected = lexgen(&["tokenize", &rules.path], text).stdout;
    assert_eq!(expected.lines().count(), 4);
    for saved in ways_to_save(text) {
        let file = File::new("un été.txt", &saved);
        let from_file = lexgen(&["tokenize", &rules.path, &file.path], "");
        for run in [from_file, lexgen(&["tokenize", &rules.path], &saved)] {
            assert_eq!((run.status, &run.stdout), (0, &expected), "{}", saved.escape_ascii());
        }
    }
}

#[test]
fn a_byte_order_mark_counts_in_offsets_but_not_in_columns() {
    assert_eq!(places(&tokenize(&[], "\u{feff}a\r\nb").stdout), ["Word 3..4 1:1", "Word 6..7 2:1"]);
}

#[test]
fn a_named_encoding_is_lexed_as_its_utf8_form() {
    let cases = [
        ("windows-1252", b"\xE9t\xE9+".to_vec(), "été+"),
        ("shift_jis", b"\x93\xFA\x96\x7B+".to_vec(), "日本+"),
        ("utf-16be", utf16("été+", u16::to_be_bytes), "été+"),
        ("UTF-8", "été+".into(), "été+"),
    ];
    for (name, encoded, text) in cases {
        let run = tokenize(&["--encoding", name], encoded);
        assert_eq!((run.status, run.stdout), (0, tokenize(&[], text).stdout), "{name}");
    }
    assert_refused(&["tokenize", &words().path, "--encoding", "x"], "", "unknown encoding `x`");
}

#[test]
fn input_in_another_encoding_points_to_the_option() {
    for input in [b"\xE9t\xE9".to_vec(), utf16("ab", u16::to_le_bytes)] {
        let run = tokenize(&[], input);
        assert!(run.status == 1 && run.stderr.contains("`--encoding`"), "{}", run.stderr);
    }
    assert_refused(&["tokenize", &words().path], utf32("\u{feff}a"), "encoded as UTF-32");
}

#[test]
fn each_invalid_byte_is_one_error_and_later_spans_stay_right() {
    let run = tokenize(&[], b"ab\xFFc\xE2\x82+\n\xC3\xA9\xC3");
    let expected = [
        "Word 0..2 1:1",
        "error 2..3 1:3",
        "Word 3..4 1:4",
        "error 4..5 1:5",
        "error 5..6 1:6",
        "Plus 6..7 1:7",
        "Word 8..10 2:1",
        "error 10..11 2:2",
    ];
    assert_eq!(places(&run.stdout), expected);
    assert_eq!(run.status, 1);
}

#[test]
fn a_malformed_sequence_in_a_decoded_file_is_an_error() {
    let run = tokenize(&[], b"\xFF\xFEa\0\0\xD8b\0");
    assert_eq!(places(&run.stdout), ["Word 0..1 1:1", "error 1..2 1:2", "Word 2..3 1:3"]);
}

#[test]
fn a_byte_lexer_sees_what_looks_like_a_byte_order_mark() {
    let rules = File::new("bytes.toml", "utf8 = false\n[tokens]\nAny = { regex = '(?s-u:.)+' }");
    let run = lexgen(&["tokenize", &rules.path, "--format", "jsonl"], b"\xFF\xFEa\0");
    assert_eq!(places(&run.stdout), ["Any 0..4 1:1"]);
}

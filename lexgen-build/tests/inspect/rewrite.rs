//! `lexgen rewrite`, and above all the bytes that it must leave alone.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

#[track_caller]
fn rewritten(arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<u8> {
    let run = lexgen(&[&["rewrite"], arguments].concat(), input);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    run.bytes
}

#[test]
fn the_worked_example() {
    assert_eq!(rewritten(&["--rule", "ab+", "x", "--rule", "bc", "y"], "abcabbdbc"), b"xcxdy");
    assert_eq!(rewritten(&["--rule", "--", "-", "--rule", "-x", ""], "a--b-x"), b"a-b");
    assert_eq!(rewritten(&["--rule", "a", "b"], ""), b"");
}

#[test]
fn a_byte_order_mark_line_breaks_and_invalid_bytes_are_kept() {
    let input = b"\xEF\xBB\xBFa\r\n\xFFa\xE2\x82\0\ra\n\xC3";
    let expected = b"\xEF\xBB\xBFb\r\n\xFFb\xE2\x82b\rb\n\xC3";
    assert_eq!(rewritten(&["--rule", r"[^\r\n]", "b"], input), expected);
    assert_eq!(rewritten(&["--rule", "(?R)#.*", ""], "a#b\r\n"), b"a\r\n");
    assert_eq!(rewritten(&["--rule", "a", "b"], b"\xEF\xBBa"), b"\xEF\xBBb");
}

#[test]
fn an_invalid_byte_is_neither_a_letter_nor_an_end_of_a_line() {
    assert_eq!(rewritten(&["--rule", r"\bb", "x"], b"a\xFFb ab"), b"a\xFFx ab");
    assert_eq!(rewritten(&["--rule", "(?m)^a|a$", "x"], b"\n\xFFa\xFF\na"), b"\n\xFFa\xFF\nx");
}

#[test]
fn matches_and_their_context_carry_over_between_buffers() {
    let output = rewritten(&["--rule", r"\bab\b", "x"], "ab éab ab\n".repeat(15_000));
    assert!(output == "x éab x\n".repeat(15_000).as_bytes());
}

#[test]
fn utf16_stays_utf16_with_its_malformed_parts() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        // `!` and `?` stand for the halves of a surrogate pair, and a stray byte comes last.
        let encode = |text: &str| {
            let unit = |unit| match unit {
                0x21 => 0xD800,
                0x3F => 0xDC00,
                unit => unit,
            };
            text.encode_utf16().map(unit).flat_map(to_bytes).chain([0x61]).collect::<Vec<u8>>()
        };
        let output = rewritten(&["--rule", "a|😀", "é𝄞"], encode("\u{feff}a\r\n!a!!😀?a\u{feff}!"));
        assert_eq!(output, encode("\u{feff}é𝄞\r\n!é𝄞!!é𝄞?é𝄞\u{feff}!"));
    }
}

#[test]
fn a_named_encoding_is_that_of_the_output_too() {
    let latin = ["--encoding", "windows-1252", "--rule", "é"];
    assert_eq!(rewritten(&[&latin[..], &["€"]].concat(), b"caf\xE9 \x81\xFF"), b"caf\x80 \x81\xFF");
    assert_refused(&[&["rewrite"], &latin[..], &["漢"]].concat(), "", "cannot be written in");
    // The first two pairs spell one character, and the third ends in the byte of a backslash.
    let japanese = ["--encoding", "shift_jis", "--rule", r"\\", "/"];
    let output = rewritten(&japanese, b"\x81\xE0\x87\x90\x83\x5C\\\x83 \\");
    assert_eq!(output, b"\x81\xE0\x87\x90\x83\x5C/\x83 /");
}

#[test]
fn a_file_is_rewritten_in_place_or_left_as_it_was() {
    let file = File::new("notes.txt", "left right");
    let in_place = [&file.path, "-o", &file.path];
    assert_refused(&[&["rewrite", "--rule", "a*", ""], &in_place[..]].concat(), "", "empty string");
    rewritten(
        &[&["--rule", "left", "right", "--rule", "right", "left"], &in_place[..]].concat(),
        "",
    );
    assert_eq!(std::fs::read(&file.path).unwrap(), b"right left");
}

#[test]
fn what_cannot_be_kept_is_refused() {
    assert_refused(&["rewrite", "--rule", "a", "b"], b"\xFF\xFE\0\0", "UTF-32");
    assert_refused(&["rewrite", "--rule", "a", "b", "--encoding", "iso-2022-jp"], "", "ISO-2022");
    assert_refused(&["rewrite", "--rule", "a", "b", "missing.txt"], "", "`missing.txt`");
}

#[test]
fn a_hidden_rule_is_a_warning() {
    let run = lexgen(&["rewrite", "--rule", "[ab]", "1", "--rule", "a", "2"], "a");
    assert_eq!((run.status, run.stdout.as_str()), (0, "1"));
    assert!(run.stderr.starts_with("warning: rule `2` can never win"), "{}", run.stderr);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn replacing_a_letter_by_itself_changes_no_byte_in_any_encoding(
        bytes in prop::collection::vec(
            prop_oneof![any::<u8>(), prop::sample::select(&b"a\x000\x81\x8F\xD8\xDC"[..])],
            2_000..2_002,
        ),
    ) {
        for name in ["utf-8", "utf-16le", "utf-16be", "shift_jis", "euc-jp", "big5", "gb18030"] {
            let output = rewritten(&["--encoding", name, "--rule", "a", "a", "--rule", "0", "0"], &bytes);
            prop_assert!(output == bytes, "{}", name);
        }
    }
}

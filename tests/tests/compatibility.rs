//! What users stored with a release keeps working: a rules file, and the source generated from it.

use lexgen_runtime::Lexer;
use lexgen_tests::agreement::{all_settings, items, without_skips};
use lexgen_tests::dynamic::{Text, load};
use lexgen_tests::oracle::{Label, Oracle};
use lexgen_tests::random::Random;

include!("../compatibility/format1.rs");
include!("../compatibility/format2.rs");
include!("../compatibility/format2_masks.rs");

const RULES: &str = include_str!("../compatibility/format1.toml");
const SECOND_RULES: &str = include_str!("../compatibility/format2.toml");

const SAMPLE: [(&str, &str); 19] = [
    ("#if", "Directive"),
    (" NoT", "Not"),
    (" note", "Name"),
    ("==", "Operator"),
    ("é1", "Name"),
    (" /* * */ F", "Call"),
    (" (", "Operator"),
    ("1.", "Float"),
    (" 1", "Count"),
    ("..", "Operator"),
    ("(* (* *) *)", "Nested"),
    (" // |\n\"", "Quote"),
    ("a b", "Text"),
    ("\"", "Quote"),
    ("|", "Bar"),
    ("-1.5", "Float"),
    (" 20", "Count"),
    (" 'x'", "Text"),
    ("|", "Bar"),
];

fn names_and_ends<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
) -> Vec<(Label, usize)> {
    items(T::lexer(text)).into_iter().map(|(label, span)| (label, span.end)).collect()
}

#[test]
fn the_stored_rules_and_the_stored_source_give_the_known_tokens() {
    let (mut text, mut expected) = (String::new(), Vec::new());
    for (piece, name) in SAMPLE.into_iter().chain([("", "End")]) {
        text += piece;
        expected.push((Label::Token(name.to_owned()), text.len()));
    }
    load(RULES).unwrap();
    assert_eq!(names_and_ends::<Text>(&text), expected);
    assert_eq!(names_and_ends::<Stored>(&text), expected);
}

#[test]
fn every_kernel_runs_the_stored_tables_as_it_runs_new_ones() {
    load(RULES).unwrap();
    let mut random = Random::new(1);
    let pieces = SAMPLE.map(|(piece, _)| piece);
    for _ in 0..40 {
        let text: String = (0..200).map(|_| random.pick(&pieces)).collect();
        let expected = items(Text::lexer(&text));
        for settings in all_settings() {
            let mut lex = Stored::lexer(&text);
            lex.__configure(settings);
            assert_eq!(items(lex), expected, "{settings:?} on {text:?}");
        }
    }
}

#[test]
fn the_source_stored_with_format_2_gives_the_known_tokens() {
    let hash = format!("@{}", "0f".repeat(20));
    let added = [
        ("\u{feff}", ""),
        ("@0f", ""),
        (&hash, "Hash"),
        ("%%0000000000001", "Wide"),
        ("~", ""),
        ("[=[ ]] ]=]", "Long"),
        (" ~", "Tilde"),
    ];
    let (mut text, mut expected) = (String::new(), Vec::new());
    for (piece, name) in
        added.into_iter().chain([("\n#a", "Directive"), ("\n", "skipped")]).chain(SAMPLE)
    {
        text += piece;
        match name {
            "" => expected.push((Label::Error, text.len())),
            "skipped" => {}
            _ => expected.push((Label::Token(name.to_owned()), text.len())),
        }
    }
    expected.push((Label::Token("End".to_owned()), text.len()));
    load(SECOND_RULES).unwrap();
    assert_eq!(names_and_ends::<Text>(&text), expected);
    assert_eq!(names_and_ends::<Second>(&text), expected);
}

#[test]
fn stored_tables_stay_right_and_linear_on_hostile_text() {
    fn check<'s, T: Lexer<'s, Source = str, Extras = ()>>(rules: &str, text: &'s str) {
        load(rules).unwrap();
        let expected = items(Text::lexer(text));
        for settings in all_settings() {
            let mut lex = T::lexer(text);
            lex.__configure(settings);
            assert_eq!(items(lex), expected, "{settings:?}");
            let mut lex = T::lexer(text);
            lex.__configure(settings);
            lex.by_ref().count();
            assert!(lex.__steps() < 20 * text.len() as u64, "{settings:?}: {}", lex.__steps());
        }
    }
    let text = "/* x */ A  ( ".repeat(20) + &"/* ".repeat(2_000);
    check::<Stored>(RULES, &text);
    check::<Second>(SECOND_RULES, &text);
}

#[test]
fn every_kernel_runs_the_masks_stored_with_format_2() {
    assert!(Masked::__tables().suits_masks());
    let mut oracle = Oracle::new(include_str!("../compatibility/format2_masks.toml"));
    let pieces =
        ["if ", "else ", "iffy", "(", ")", ";", " == ", "->", "12 ", "\"a\\\"\"", "// x\n", "?"];
    let mut random = Random::new(1);
    for _ in 0..5 {
        let text: String = (0..2_000).map(|_| random.pick(&pieces)).collect();
        let expected = without_skips(&oracle.lex(text.as_bytes()));
        for settings in all_settings() {
            let mut lex = Masked::lexer(&text);
            lex.__configure(settings);
            assert_eq!(items(lex), expected, "{settings:?} on {text:?}");
        }
    }
}

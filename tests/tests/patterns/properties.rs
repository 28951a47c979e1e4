//! The compiler works out classes and flags itself. regex-syntax must agree with the result.

use lexgen_build::__private::diagnostic::Place;
use lexgen_build::__private::pattern::{Pattern, Syntax};
use lexgen_build::Limits;
use lexgen_build::automata::Unit;
use lexgen_tests::random::Random;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::support::{build, matches, rules};

const MEMBERS: &[&str] = &[
    "a",
    "k",
    "A-Z",
    "Z-a",
    "_",
    "ſ",
    "é",
    r"\xE9",
    r"\x00-\xFF",
    r"\x{100}-\x{17f}",
    "α-ω",
    r"\d",
    r"\s",
    "[:upper:]",
    "[:^lower:]",
    r"\p{Cherokee}",
    r"\P{Greek}",
    r"\p{sc!=Ogham}",
];
const ATOMS: &[&str] =
    &["a", "K", "ſ", "é", r"\xC3\xA9", "_", ".", r"\d", "$", "(?i)", "(?-i)", "(?s)"];

fn class(random: &mut Random<'_>, depth: usize) -> String {
    let side = |random: &mut Random<'_>| match depth > 0 && random.one_in(3) {
        true => class(random, depth - 1) + random.pick(MEMBERS),
        false => random.word(MEMBERS, 2),
    };
    let (negation, left) = (random.pick(&["", "", "^"]), side(random));
    match random.pick(&["", "", "&&", "--", "~~"]) {
        "" => format!("[{negation}{left}]"),
        operator => format!("[{negation}{left}{operator}{}]", side(random)),
    }
}

fn regex(random: &mut Random<'_>, depth: usize) -> String {
    match if depth == 0 { random.below(3) } else { random.below(8) } {
        0 => class(random, 1),
        1 | 2 => random.word(ATOMS, 2),
        3 | 4 => regex(random, depth - 1) + &regex(random, depth - 1),
        5 => regex(random, depth - 1) + "|" + &regex(random, depth - 1),
        _ => {
            let opener = random.pick(&["(", "(?:", "(?i:", "(?-u:", "(?i-u:", "(?U:", "(?mR:"]);
            let repeat = random.pick(&["", "", "*", "+?", "{2}", "{0,2}"]);
            format!("{opener}{}){repeat}", regex(random, depth - 1))
        }
    }
}

fn read(regex: &str, unit: Unit) -> Option<Pattern> {
    let (limits, place) = (&Limits::default(), &Place::default());
    Syntax { unit, ignore_case: false, limits, place, subject: "" }.regex(regex, true).ok()
}

/// What regex-syntax prints has no flags, negations, operators or names of classes left.
#[test]
fn a_regex_means_what_regex_syntax_makes_of_it() {
    let mut compared = 0;
    for seed in 0..400 {
        let regex = regex(&mut Random::new(seed), 2);
        let unit = if regex.contains("-u") { Unit::Byte } else { Unit::Char };
        let hir = ParserBuilder::new().utf8(false).build().parse(&regex);
        let expected = hir.ok().and_then(|hir| read(&hir.to_string(), unit));
        compared += usize::from(expected.is_some());
        assert!(read(&regex, unit) == expected, "seed {seed}: {regex}");
    }
    assert!(compared > 300, "{compared}");
}

/// The fast way to fold looks only at these characters.
#[test]
fn only_characters_that_case_mapping_changes_have_another_case() {
    let hir = regex_syntax::parse(r"\P{Changes_When_Casemapped}").unwrap();
    let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(rest)) = hir.kind()
    else {
        panic!("no class");
    };
    for range in rest.iter().filter(|range| range.start() < '\u{20000}') {
        for character in range.start()..=range.end().min('\u{1ffff}') {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            assert!(class.literal().is_some(), "{character:?}");
        }
    }
}

/// Outside classes and `(?x)`, including a pattern is the same as writing it out.
#[test]
fn a_named_pattern_means_what_it_does_in_a_group() {
    const LETTERS: &[&str] = &["a", "A", "k", "K", "é", "_", "1", "\n"];
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let (inner, flags) = (regex(random, 1), random.pick(&["", "(?i)", "(?s)", "(?U)"]));
        let pattern = format!("p = '{inner}'");
        let (Some(written), _) = build(&rules(&format!("{flags}_(?u:{inner})+"), ""), |_| {})
        else {
            continue;
        };
        let (named, diagnostics) = build(&rules(&format!("{flags}_(?&p)+"), &pattern), |_| {});
        let Some(named) = named else {
            // A pattern is checked on its own too, where `[k&&A-Z]` is empty.
            assert_eq!(diagnostics[0].message, "pattern `p` has a class that holds no character");
            assert_eq!(flags, "(?i)");
            continue;
        };
        for _ in 0..50 {
            let text = "_".to_owned() + &random.word(LETTERS, 3);
            assert_eq!(
                matches(&named, &text),
                matches(&written, &text),
                "{flags}{inner} on {text}"
            );
        }
    }
}

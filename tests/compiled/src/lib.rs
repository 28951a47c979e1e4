//! Generated lexers against the oracle. They must also build without a warning.
#![cfg(test)]
#![deny(warnings)]

mod subject;

use lexgen_runtime::__private::Kernel;
use lexgen_runtime::Lexer;
use lexgen_tests::agreement::{Case, items, without_skips};
use lexgen_tests::dynamic::{Bytes, Text, select};
use lexgen_tests::oracle::{Item, Label, Oracle};
use lexgen_tests::random::{self, Random};
use subject::{Lexing, Subject, bumped_by_callback};

include!(concat!(env!("OUT_DIR"), "/all.rs"));

fn each_subject(mut check: impl FnMut(&Subject, &mut Oracle, &mut Random<'_>)) {
    assert!(SUBJECTS.len() >= 200, "only {} grammars built", SUBJECTS.len());
    for (subject, seed) in SUBJECTS.iter().zip(0..) {
        check(subject, &mut Oracle::new(subject.rules), &mut Random::new(seed));
    }
}

fn text(oracle: &Oracle, random: &mut Random<'_>, length: usize) -> Vec<u8> {
    random::text(random, &oracle.patterns(), length, oracle.utf8)
}

fn all(mut lexing: Box<dyn Lexing + '_>) -> Vec<Item> {
    std::iter::from_fn(|| lexing.item()).collect()
}

/// What the oracle makes of `text`, if the caller bumps the item that ends at `end` by `bump(end)`.
fn case<'c>(
    subject: &'c Subject,
    oracle: &mut Oracle,
    text: &'c [u8],
    bump: impl Fn(usize) -> usize,
) -> Case<'c> {
    let expected = oracle.lex_bumping(text, |label, mut end| {
        if matches!(label, Label::Token(name) if subject.has_callbacks && name.ends_with(['1', '4'])) {
            end += bumped_by_callback(text.get(end).copied());
        }
        if matches!(label, Label::Skipped(_)) { end } else { end + bump(end) }
    });
    Case { rules: subject.rules, text, utf8: oracle.utf8, expected }
}

#[test]
fn tokens_skipped_text_bumps_and_peeks() {
    each_subject(|subject, oracle, random| {
        for length in [30, 150, 600] {
            let text = &text(oracle, random, length);
            let plain = case(subject, oracle, text, |_| 0);
            plain.compare(
                "next",
                &all((subject.open)(text, false)),
                &without_skips(&plain.expected),
            );
            plain.compare("lossless", &(subject.open)(text, false).pieces(), &plain.expected);

            let bump = |end: usize| {
                usize::from(end.is_multiple_of(3) && text.get(end).is_some_and(u8::is_ascii))
            };
            let bumped = case(subject, oracle, text, bump);
            let (mut lexing, mut found) = ((subject.open)(text, false), Vec::new());
            if random.one_in(3) {
                lexing.configure(Some(Kernel::best()));
            }
            while let Some((label, span)) = lexing.item() {
                if random.one_in(3) {
                    lexing.peeked();
                }
                lexing.bump(bump(span.end));
                found.push((label, span.start..span.end + bump(span.end)));
            }
            bumped.compare("bump", &found, &without_skips(&bumped.expected));
        }
    });
}

#[test]
fn a_part_of_the_input_gives_only_tokens_that_hold() {
    let mut given = 0;
    each_subject(|subject, oracle, random| {
        let text = &text(oracle, random, 60);
        let whole = case(subject, oracle, text, |_| 0);
        let expected = without_skips(&whole.expected);
        let is_boundary = |&cut: &usize| !oracle.utf8 || str::from_utf8(&text[..cut]).is_ok();
        // A callback sees only the part, so it may bump less.
        for cut in (0..text.len().min(120)).filter(is_boundary).filter(|_| !subject.has_callbacks) {
            let found = all((subject.open)(&text[..cut], true));
            whole.compare(
                &format!("the first {cut} bytes"),
                &found,
                &expected[..found.len().min(expected.len())],
            );
            given += found.len();
        }
    });
    assert!(given > 10_000);
}

#[cfg(unix)]
#[test]
fn every_length_up_to_70_beside_a_guard_page() {
    let page = lexgen_tests::guarded_page();
    each_subject(|subject, oracle, random| {
        let all_text = &text(oracle, random, 80);
        for length in 0..=all_text.len().min(70) {
            let mut text = all_text[..length].to_vec();
            // Half a character makes way for ASCII, so that no length is left out.
            if let Some(error) = str::from_utf8(&text).err().filter(|_| oracle.utf8) {
                text[error.valid_up_to()..].fill(b'a');
            }
            let case = case(subject, oracle, &text, |_| 0);
            for offset in [0, page.len() - length] {
                let placed = &mut page[offset..][..length];
                placed.copy_from_slice(&text);
                case.compare(
                    "beside a guard page",
                    &all((subject.open)(placed, false)),
                    &without_skips(&case.expected),
                );
            }
        }
    });
}

/// The oracle is quadratic on these texts. So they are compared with the tables alone, which the
/// engine's tests compare with the oracle.
#[test]
fn long_and_periodic_texts_agree_with_the_tables_in_linear_time() {
    each_subject(|subject, oracle, random| {
        let sample = text(oracle, random, 300);
        let whole = |length: &usize| !oracle.utf8 || str::from_utf8(&sample[..*length]).is_ok();
        let period = (1 + random.below(5)..).find(whole).unwrap();
        select((subject.tables)());
        for unit in [&sample[..period], &sample].into_iter().filter(|_| !subject.has_callbacks) {
            let text = &unit.repeat(6_000 / unit.len() + 1);
            let expected = match oracle.utf8 {
                true => items(Text::lexer(str::from_utf8(text).unwrap())),
                false => items(Bytes::lexer(&text[..])),
            };
            let case = Case { rules: subject.rules, text, utf8: oracle.utf8, expected };
            let mut lexing = (subject.open)(text, false);
            if random.one_in(2) {
                lexing.configure(None);
            }
            case.compare(
                "a long text",
                &std::iter::from_fn(|| lexing.item()).collect::<Vec<_>>(),
                &case.expected,
            );
            let steps = lexing.steps();
            assert!(
                steps <= 200 * text.len() as u64,
                "{steps} steps on {:?} for\n{}",
                unit.escape_ascii().to_string(),
                subject.rules
            );
            // Unoptimised masks soon rest. Forced ones never do, so they have no bound on their steps.
            let mut lexing = (subject.open)(text, false);
            lexing.configure(Some(Kernel::best()));
            case.compare("a long text with forced masks", &all(lexing), &case.expected);
        }
    });
}

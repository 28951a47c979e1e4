//! Counts the symbols read on inputs that make a backtracking lexer quadratic.

use lexgen_runtime::__private::{Kernel, Settings};
use lexgen_runtime::Lexer;
use lexgen_runtime::stream::Stream;
use lexgen_tests::dynamic::{Text, load};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Random, tangle};

use crate::grammar;

const SHORT: usize = 4_000;

fn steps_on_slice(text: &str, kernel: Kernel) -> u64 {
    let mut lex = Text::lexer(text);
    lex.__configure(Settings { kernel: Some(kernel), ..Settings::default() });
    lex.by_ref().count();
    lex.__steps()
}

fn steps_on_stream(text: &str, chunk: usize) -> u64 {
    let mut stream = Stream::<Text>::growing(usize::MAX, ());
    for mut chunk in text.as_bytes().chunks(chunk) {
        while !chunk.is_empty() {
            chunk = &chunk[stream.push(chunk).unwrap()..];
            stream.tokens::<Text>().count();
        }
    }
    stream.finish();
    let mut tokens = stream.tokens::<Text>();
    tokens.by_ref().count();
    tokens.__steps()
}

/// Ten times the input takes a hundred times the steps if they are quadratic. A few steps a byte
/// may grow faster, as the kernel reads further ahead in a longer input.
#[track_caller]
fn assert_grows_linearly(what: &str, text: impl Fn(usize) -> String, steps: impl Fn(&str) -> u64) {
    let (short, long) = (text(SHORT), text(10 * SHORT));
    let (few, many) = (steps(&short), steps(&long));
    assert!(
        many <= (14 * few).max(20 * long.len() as u64) && many <= 200 * long.len() as u64,
        "{what}: {few} steps, then {many} for {} bytes",
        long.len()
    );
}

#[track_caller]
fn assert_linear(rules: &str, text: impl Fn(usize) -> String + Copy) {
    load(rules).unwrap();
    for kernel in [Kernel::all().next().unwrap(), Kernel::best()] {
        assert_grows_linearly(kernel.name(), text, |text| steps_on_slice(text, kernel));
    }
    assert_grows_linearly("a stream", text, |text| steps_on_stream(text, 97));
}

fn repeated(unit: &str) -> impl Fn(usize) -> String + Copy {
    move |length| unit.repeat(length / unit.len())
}

const ONE_OR_MANY: &str = "[tokens]\nOne = 'a'\nMany = { regex = 'a+b' }";

#[test]
fn a_letter_that_might_start_a_longer_token() {
    assert_linear(ONE_OR_MANY, repeated("a"));
}

#[test]
fn runs_that_are_each_long() {
    assert_linear(ONE_OR_MANY, |length| ("a".repeat(length / 8) + " ").repeat(8));
    assert_linear(ONE_OR_MANY, |length| ("a".repeat(length / 8) + " ab").repeat(8));
    assert_linear(ONE_OR_MANY, |length| ("a".repeat(length.isqrt()) + " ").repeat(length.isqrt()));
}

#[test]
fn unclosed_comments() {
    assert_linear(&grammar("c"), repeated("/* "));
    assert_linear(&grammar("rust"), repeated("/* é"));
}

#[test]
fn unclosed_strings() {
    assert_linear(&grammar("c"), repeated("\"\\"));
    assert_linear(&grammar("json"), repeated("\\\""));
    assert_linear("[tokens]\nBoxed = { regex = '<[^>]*>' }", repeated("<"));
}

#[test]
fn look_ahead_of_any_length() {
    for key in ["followed_by", "not_followed_by"] {
        let rules = format!("[tokens]\nA = {{ literal = 'a', {key} = 'a*b' }}");
        assert_linear(&rules, repeated("a"));
        assert_linear(&rules, |length| "a".repeat(length) + "b");
    }
    assert_linear("[tokens]\nA = { regex = 'a+', followed_by = 'a*b' }", repeated("a"));
}

#[test]
fn a_change_of_mode_on_every_token() {
    let rules = "
        [tokens]
        A = { literal = 'a', push = 'other' }
        Long = { regex = 'a+b' }
        [modes.other]
        A = { literal = 'a', pop = true }
        Long = { regex = '(aa)+c' }
        Before = { literal = 'aa', followed_by = 'a*d' }";
    assert_linear(rules, repeated("a"));
}

#[test]
fn a_long_token_is_not_scanned_again_when_more_arrives() {
    load("[tokens]\nString = { regex = '<([^>]|>>)*>' }\nComment = { nested = ['(', ')'] }")
        .unwrap();
    for text in [format!("<{}>", "x>>".repeat(10_000)), "(".repeat(15_000) + &")".repeat(15_000)] {
        assert!(steps_on_stream(&text, 10) < 2 * text.len() as u64);
    }
}

#[test]
fn bumps_peeks_and_short_rewinds() {
    load(ONE_OR_MANY).unwrap();
    let drive = |each: fn(&mut lexgen_runtime::Scanner<'_, Text>)| {
        move |text: &str| {
            let mut lex = Text::lexer(text);
            while lex.next().is_some() && lex.remainder().len() > 1 {
                each(&mut lex);
            }
            lex.__steps()
        }
    };
    assert_grows_linearly("bump", repeated("a"), drive(|lex| lex.bump(1)));
    assert_grows_linearly("peek", repeated("a"), drive(|lex| _ = lex.peek()));
    assert_grows_linearly("clone", repeated("a"), drive(|lex| *lex = lex.clone()));
    assert_grows_linearly(
        "rewind",
        repeated("a"),
        drive(|lex| {
            let checkpoint = lex.checkpoint();
            lex.nth(2);
            lex.rewind(&checkpoint);
        }),
    );
}

#[test]
fn random_grammars_on_periodic_text() {
    for seed in 0..12 * crate::properties::rounds() {
        let mut random = Random::new(seed);
        let rules = tangle(
            &mut random,
            Features { context: true, modes: true, lazy: true, ..Features::default() },
        );
        if load(&rules).is_ok() {
            let sample = String::from_utf8(random::text(
                &mut random,
                &Oracle::new(&rules).patterns(),
                8,
                true,
            ))
            .unwrap();
            let unit: String = sample.chars().chain(['a']).take(1 + random.below(4)).collect();
            assert_grows_linearly(&format!("{unit:?} for\n{rules}"), repeated(&unit), |text| {
                steps_on_slice(text, Kernel::best())
            });
        }
    }
}

//! Work is linear in the bytes that the caller asks to have lexed, however it goes back and forth.

use lexgen_runtime::{Lexer, Scanner};
use lexgen_tests::agreement::{items, label};
use lexgen_tests::dynamic::{Modeless, Text, load};
use lexgen_tests::oracle::{Item, Oracle, positions};
use lexgen_tests::random::{self, Features, Random, tangle};

#[derive(Clone, Copy, Debug)]
enum Call {
    Next,
    Peek,
    Position,
    Morph,
    /// Goes on with a clone.
    Replace,
    /// Takes so many tokens from a clone, asks for their positions, and drops it.
    Probe(usize),
    /// Takes so many tokens, and goes back.
    Attempt(usize),
}

struct Run<'r> {
    expected: &'r [Item],
    places: &'r [(usize, usize)],
    /// The bytes of all items that were asked for.
    asked: usize,
}

impl Run<'_> {
    fn take<'s, T: Lexer<'s>>(&mut self, lex: &mut Scanner<'s, T>, number: usize, locates: bool) {
        let from = lex.span().end;
        let item = lex.next().map(|item| (label(&item), lex.span()));
        assert_eq!(item.as_ref(), self.expected.get(number));
        self.asked += 1 + lex.span().end - from;
        if locates && item.is_some() {
            let position = lex.start_position();
            assert_eq!((position.line, position.column), self.places[number]);
        }
    }
}

/// Repeats `calls` to the end of `text`, and checks every result. Returns the steps for each byte asked for.
fn steps_per_byte<T>(text: &str, expected: &[Item], calls: &[Call]) -> f64
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()> + Clone,
{
    let places = &positions(text.as_bytes(), true, false, expected.iter().map(|item| item.1.start));
    let (mut run, mut taken) = (Run { expected, places, asked: text.len() }, 0);
    let mut lex = T::lexer(text);
    lex.__configure(Default::default());
    for &call in calls.iter().chain(&[Call::Next]).cycle() {
        match call {
            Call::Next if taken == expected.len() => break,
            Call::Next => {
                run.take(&mut lex, taken, false);
                taken += 1;
            }
            Call::Peek => {
                assert_eq!(lex.peek().map(label).as_ref(), expected.get(taken).map(|item| &item.0));
                run.asked += lex.peek_span().end - lex.span().end;
            }
            Call::Position => _ = lex.start_position(),
            Call::Morph => lex = lex.morph(),
            Call::Replace => lex = lex.clone(),
            Call::Probe(count) => {
                let mut clone = lex.clone();
                (taken..taken + count).for_each(|number| run.take(&mut clone, number, true));
            }
            Call::Attempt(count) => {
                let checkpoint = lex.checkpoint();
                (taken..taken + count).for_each(|number| run.take(&mut lex, number, true));
                lex.rewind(&checkpoint);
            }
        }
    }
    lex.__steps() as f64 / run.asked as f64
}

/// If the steps were quadratic, ten times the text would take ten times as many for each byte.
#[track_caller]
fn assert_linear<T>(rules: &str, unit: &str, calls: &[Call])
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()> + Clone,
{
    let [few, many] = [1_500, 15_000].map(|length| {
        let text = unit.repeat(length / unit.len());
        steps_per_byte::<T>(&text, &items(T::lexer(&text)), calls)
    });
    assert!(
        many <= (1.4 * few).max(20.0),
        "{few}, then {many} steps a byte: {calls:?} on {unit:?} for\n{rules}"
    );
}

#[test]
fn random_calls_on_periodic_text() {
    for seed in 0..24 * crate::properties::rounds() {
        let mut random = Random::new(seed);
        let features =
            Features { context: true, modes: seed % 3 == 0, lazy: true, ..Features::default() };
        let rules = tangle(&mut random, features);
        if load(&rules).is_err() {
            continue;
        }
        let mut oracle = Oracle::new(&rules);
        let sample =
            String::from_utf8(random::text(&mut random, &oracle.patterns(), 8, true)).unwrap();
        let unit: String = sample.chars().chain(['a']).take(1 + random.below(4)).collect();
        // A morph would leave the mode.
        let morph = if features.modes { Call::Peek } else { Call::Morph };
        let choices = [
            Call::Next,
            Call::Peek,
            Call::Position,
            morph,
            Call::Replace,
            Call::Probe(1),
            Call::Probe(3),
            Call::Attempt(2),
            Call::Attempt(5),
        ];
        let calls: Vec<Call> = (0..1 + random.below(4)).map(|_| random.pick(&choices)).collect();
        let short = unit.repeat(300 / unit.len());
        steps_per_byte::<Text>(
            &short,
            &lexgen_tests::agreement::without_skips(&oracle.lex(short.as_bytes())),
            &calls,
        );
        assert_linear::<Text>(&rules, &unit, &calls);
    }
}

#[test]
fn a_morph_after_each_token_of_unclosed_comments() {
    load(&crate::grammar("c")).unwrap();
    assert_linear::<Modeless>("C", "/* ", &[Call::Morph]);
}

#[test]
fn clones_that_are_asked_for_positions() {
    load(&crate::grammar("c")).unwrap();
    for unit in ["x = f(y, 12);\n", "x + "] {
        assert_linear::<Modeless>("C", unit, &[Call::Probe(1)]);
    }
}

#[test]
fn rewinding_every_3000_tokens() {
    load("[tokens]\nPlain = 'a'\nBeforeEnd = { literal = 'a', followed_by = 'a*;' }").unwrap();
    let [few, many] = [9_000, 90_000].map(|length| {
        let text = "a".repeat(length);
        let calls = [&[Call::Attempt(3_000)][..], &[Call::Next; 2_999]].concat();
        steps_per_byte::<Modeless>(&text, &items(Modeless::lexer(&text)), &calls)
    });
    assert!(many <= 1.4 * few, "{few}, then {many} steps a byte");
}

#[derive(Lexer, Clone)]
enum Letter {
    #[regex("(?s:.)")]
    Any,
}

#[derive(Lexer, Clone)]
enum Boxed {
    #[regex("<[^>]*>")]
    Whole,
    #[token("<")]
    Open,
}

/// Only the clones ever read in vain, and the scanner is not told to count beforehand.
#[test]
fn what_a_clone_learns_serves_later_clones() {
    let text = "<".repeat(20_000);
    let (mut lex, mut last) = (Letter::lexer(&text), 0);
    while lex.next().is_some() {
        let mut clone = lex.clone().morph::<Boxed>();
        assert!(matches!(clone.next(), Some(Ok(Boxed::Open)) | None));
        last = clone.__steps();
    }
    // They share one count, or the last would have seen next to none.
    assert!((text.len() as u64..20 * text.len() as u64).contains(&last), "{last} steps");
}

#[test]
fn a_scanner_is_small() {
    #[derive(Lexer)]
    #[allow(dead_code)]
    enum Valued {
        #[regex("[a-z]+", |lex| lex.slice().to_owned())]
        Name(String),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(u64),
    }
    assert!(size_of::<Scanner<'_, Letter>>() <= 256 && size_of::<Scanner<'_, Valued>>() <= 256);
}

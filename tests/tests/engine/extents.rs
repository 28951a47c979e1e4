//! The steps that `until` and `fallback` take on hostile text, and the search for long closers.

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::Stream;
use lexgen_tests::dynamic::{Text, compile, load};
use lexgen_tests::random::Random;
use lexgen_tests::scan::{Direct, NO_FACTORS, assert_steps};

use crate::properties::rounds;

const TAGGED: &str = r"[tokens]
    Tagged = { regex = '<(?<tag>[ab]*),(?<more>[ab]*)>', until = '\k<tag>a\k<more>' }
    Other = { regex = '.' }";

/// The end of each item, and the steps, when the text arrives `chunk` bytes at a time.
fn stream(text: &str, chunk: usize) -> (Vec<usize>, u64) {
    let (mut stream, mut ends) = (Stream::<Text>::growing(usize::MAX, ()), Vec::new());
    let mut take = |stream: &mut Stream<Text>| {
        let mut tokens = stream.tokens::<Text>();
        while tokens.next().is_some() {
            ends.push(tokens.span().end);
        }
        tokens.__steps()
    };
    for mut chunk in text.as_bytes().chunks(chunk) {
        while !chunk.is_empty() {
            chunk = &chunk[stream.push(chunk).unwrap()..];
            take(&mut stream);
        }
    }
    stream.finish();
    let steps = take(&mut stream);
    (ends, steps)
}

#[test]
fn a_long_closer_is_found_where_a_plain_search_finds_it() {
    load(TAGGED).unwrap();
    for seed in 0..600 * rounds() {
        let mut random = Random::new(seed);
        // Words that nearly repeat themselves are the hard ones.
        let unit = random.word(&["a", "b"], 5);
        let parts = [unit.as_str(), &unit, &unit, &unit, &unit, &unit, "a", "b"];
        let (tag, more) = (random.word(&parts, 12), random.word(&parts, 6));
        let (opener, closer) = (format!("<{tag},{more}>"), format!("{tag}a{more}"));
        let (head, tail) = closer.split_at(random.below(closer.len()));
        let body = random.word(&[head, tail, &tag, &more, &unit, "a", "b"], 12);
        let end = body.find(&closer).map(|at| opener.len() + at + closer.len());
        let text = opener + &body;
        let mut lex = Text::lexer(&text);
        assert_eq!(lex.next().unwrap().ok().map(|_| lex.span().end), end, "{text}");
        assert_eq!(stream(&text, 1 + random.below(9)).0[0], end.unwrap_or(text.len()), "{text}");
    }
}

#[test]
fn a_long_opener_group_with_many_near_closers() {
    let tables = load(TAGGED).unwrap();
    for length in [300, 3_000] {
        let run = "a".repeat(length);
        for (tag, more) in [
            (run.clone(), "b".to_owned()),
            (format!("b{run}"), String::new()),
            (run.clone(), run.clone()),
        ] {
            for body in [run.repeat(20), format!("{}b", &run[1..]).repeat(20)] {
                let text = format!("<{tag},{more}>{body}");
                let mut scan = Direct::new(tables, text.as_bytes());
                scan.take(0, 1);
                assert!(scan.steps < 4 * text.len() as u64, "{} for {}", scan.steps, text.len());
                let steps = stream(&text, 7).1;
                assert!(steps < 6 * text.len() as u64, "{steps} for {} in a stream", text.len());
            }
        }
    }
}

#[test]
fn many_unclosed_openers() {
    assert_steps(TAGGED, "<b,b>", 4_000, 3.0);
    assert_steps("[tokens]\nComment = { literal = '<!--', until = '-->' }", "<!--", 4_000, 4.0);
}

#[test]
fn a_closer_has_a_limit_on_its_groups() {
    let rules = |count| {
        format!("[tokens]\nA = {{ regex = '(?<g>a+)b', until = '{}' }}", r"\k<g>,".repeat(count))
    };
    load(&rules(4)).unwrap();
    assert_eq!(Text::lexer("abxa,a,a,a,").spanned().map(|item| item.1).next(), Some(0..11));
    assert!(compile(&rules(5)).unwrap_err().contains("more than 4 times"));
}

#[test]
fn a_fallback_over_near_matches() {
    let rivals = ["regex = 'a+b'", "regex = '(aaa)+b'", "literal = 'a', followed_by = 'a*b'"];
    for rival in rivals {
        for limits in ["", NO_FACTORS] {
            let rules =
                format!("[tokens]\nB = {{ {rival} }}\nText = {{ fallback = true }}{limits}");
            assert_steps(&rules, "a", 4_000, 40.0);
            let [few, many] = [3_000, 30_000].map(|length| stream(&"a".repeat(length), 97).1);
            assert!(many <= 14 * few, "{few}, then {many} in a stream for\n{rules}");
        }
    }
    assert_steps(
        "[tokens]\nB = { regex = 'a{1,500}b' }\nText = { fallback = true }",
        "a",
        10_000,
        20.0,
    );
}

/// The fallback ends where `Long` would match, but then `Long` never gets its turn.
#[test]
fn a_fallback_that_changes_what_comes_next() {
    let by_mode = "[tokens]
        Long = { regex = 'a[ax]*b' }
        Text = { fallback = true, switch = 'other' }
        [modes.other]
        A = { literal = 'a', switch = 'main' }";
    let by_last_token = "[tokens]
        Long = { regex = 'a[ax]*b', not_after = ['Text'] }
        A = { literal = 'a', after = ['Text'] }
        Text = { fallback = true }";
    for rules in [by_mode, by_last_token] {
        for limits in ["", NO_FACTORS] {
            load(&format!("{rules}{limits}")).unwrap();
            let [few, many] = [2_000, 20_000].map(|count| {
                let text = "xa".repeat(count) + "b";
                let mut lex = Text::lexer(&text);
                lex.__configure(Default::default());
                assert_eq!(lex.by_ref().count(), text.len());
                lex.__steps()
            });
            assert!(many <= 12 * few, "{few}, then {many} for\n{rules}{limits}");
        }
    }
}

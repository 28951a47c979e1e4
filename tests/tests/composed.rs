//! The composed construction against the direct one and against brute force.

use lexgen_build::{Builder, Construction, Limit, Rule};
use lexgen_runtime::{LexError, Lexer, Span};
use lexgen_tests::agreement::check_texts;
use lexgen_tests::dynamic::{self, Bytes, Modeless};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Random, tangle};

fn composed(rules: &str) -> String {
    format!("construction = \"composed\"\n{rules}")
}

/// Each token's kind, or the error with its cause, by the selected tables.
fn lex(text: &[u8], utf8: bool) -> Vec<(Result<u16, LexError>, Span)> {
    fn all<'s, T>(source: &'s T::Source) -> Vec<(Result<u16, LexError>, Span)>
    where
        T: Lexer<'s, Extras = (), Error = LexError>,
    {
        let kind = |item: Result<T, LexError>| item.map(|token| T::kind_of(&token));
        T::lexer(source).spanned().map(|(item, span)| (kind(item), span)).collect()
    }
    if utf8 { all::<Modeless>(str::from_utf8(text).unwrap()) } else { all::<Bytes>(text) }
}

macro_rules! ten_rules {
    ($name:ident, $construction:tt) => {
        #[derive(Lexer, Debug)]
        #[lexer(construction = $construction, skip r"[ \t\r\n]+")]
        enum $name {
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
            Id,
            #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
            Number(#[allow(dead_code, reason = "only printed")] f64),
            #[regex("true|false")]
            Boolean,
            #[regex("=|==|!=|<|<=|>|>=")]
            Operator,
            #[token("if")]
            If,
            #[token("else")]
            Else,
            #[token("return")]
            Return,
            #[token("{")]
            BraceOpen,
            #[token("}")]
            BraceClose,
        }
    };
}

ten_rules!(Composed, "composed");
ten_rules!(Direct, "direct");

#[test]
fn the_derive_gives_the_same_tokens_and_errors() {
    assert!(Composed::__tables().is_composed() && !Direct::__tables().is_composed());
    let text = "\u{feff}if iffy==true { return 1.5 } else 1. truex ! é";
    let found = format!("{:?}", Composed::lexer(text).spanned().collect::<Vec<_>>());
    assert_eq!(found, format!("{:?}", Direct::lexer(text).spanned().collect::<Vec<_>>()));
    assert!(found.starts_with("[(Ok(If), 3..5), (Ok(Id), 6..10), (Ok(Operator), 10..12)"));
    assert!(found.contains("Ok(Number(1.5))") && found.contains("Err(UnfinishedToken"));
}

#[test]
fn composed_direct_and_brute_force_agree_on_random_grammars() {
    let mut compared = 0;
    for seed in 0..60 {
        let random = &mut Random::new(seed);
        let (lazy, bytes) = (seed % 3 == 0, seed % 4 == 0);
        let rules = tangle(random, Features { lazy, bytes, ..Features::default() });
        let Ok(direct) = dynamic::load(&rules) else { continue };
        let by_composition = match dynamic::load(&composed(&rules)) {
            Ok(tables) => tables,
            Err(error) => {
                assert!(error.contains("too large for the composed construction"), "{error}");
                continue;
            }
        };
        assert!(by_composition.is_composed());
        check_texts(&rules, 3, random);
        let text = random::text(random, &Oracle::new(&rules).patterns(), 300, !bytes);
        let found = lex(&text, direct.utf8);
        dynamic::select(direct);
        assert_eq!(found, lex(&text, direct.utf8), "{rules}\n{}", text.escape_ascii());
        compared += 1;
    }
    assert!(compared >= 40, "only {compared} grammars were built");
}

#[test]
fn it_is_linear_where_backtracking_is_quadratic() {
    dynamic::load(&composed("[tokens]\nA = 'a'\nB = { regex = 'a*b' }")).unwrap();
    let text = "a".repeat(50_000);
    let mut scanner = Modeless::lexer(&text);
    assert_eq!(scanner.by_ref().filter(|token| *token == Ok(Modeless(0))).count(), text.len());
    assert!(scanner.__steps() < 6 * text.len() as u64, "{} steps", scanner.__steps());
}

#[test]
fn the_builder_emits_the_composed_tables() {
    let builder = Builder::new().token("A", Rule::literal("a")).token("B", Rule::regex("a*b"));
    let source = builder.construction(Construction::Composed).to_source().unwrap();
    let tables = dynamic::load(&composed("[tokens]\nA = 'a'\nB = { regex = 'a*b' }")).unwrap();
    assert!(tables.is_composed());
    let bytes = dynamic::compile(&composed("[tokens]\nA = 'a'\nB = { regex = 'a*b' }")).unwrap();
    assert!(source.contains(&lexgen_build::__private::emit::byte_string(&bytes, 12)));
}

#[test]
fn what_it_cannot_build_is_refused_with_a_pointer_to_the_default() {
    let builder = || Builder::new().construction(Construction::Composed);
    let refusals = [
        (builder().token("A", Rule::literal("a").push("main")), "uses modes"),
        (builder().token("A", Rule::literal("a").followed_by("b")), "uses context"),
        (builder().token("A", Rule::regex(r"a\b")), "uses context"),
        (builder().token("A", Rule::nested("(", ")")), "uses `nested`"),
        (
            builder().token("A", Rule::regex("[ab]{12}a")).limit(Limit::ComposedStates, 500),
            "too large for the composed construction (the limit `composed_states` is 500)",
        ),
    ];
    for (builder, cause) in refusals {
        let message = builder.to_source().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
        assert!(message.contains("use the default, `construction = \"direct\"`"), "{message}");
    }
}

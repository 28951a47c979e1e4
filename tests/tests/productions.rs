//! Productions as token rules: from a rules file, from attributes and from the builder.

use std::collections::{HashSet, VecDeque};

use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::{Builder, Rule};
use lexgen_runtime::Lexer;
use lexgen_tests::dynamic::{self, Text};

/// The constants of C11, 6.4.4.1 and 6.4.4.2, with `[ ]` for the standard's "opt".
const C11: &str = r#"
integer-constant ::= decimal-constant [ integer-suffix ]
    | octal-constant [ integer-suffix ]
    | hexadecimal-constant [ integer-suffix ]
decimal-constant ::= nonzero-digit | decimal-constant digit
octal-constant ::= "0" | octal-constant octal-digit
hexadecimal-constant ::= hexadecimal-prefix hexadecimal-digit
    | hexadecimal-constant hexadecimal-digit
hexadecimal-prefix ::= "0x" | "0X"
digit ::= "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
nonzero-digit ::= "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
octal-digit ::= "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7"
hexadecimal-digit ::= "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
    | "a" | "b" | "c" | "d" | "e" | "f" | "A" | "B" | "C" | "D" | "E" | "F"
integer-suffix ::= unsigned-suffix [ long-suffix ]
    | unsigned-suffix long-long-suffix
    | long-suffix [ unsigned-suffix ]
    | long-long-suffix [ unsigned-suffix ]
unsigned-suffix ::= "u" | "U"
long-suffix ::= "l" | "L"
long-long-suffix ::= "ll" | "LL"

floating-constant ::= decimal-floating-constant | hexadecimal-floating-constant
decimal-floating-constant ::= fractional-constant [ exponent-part ] [ floating-suffix ]
    | digit-sequence exponent-part [ floating-suffix ]
hexadecimal-floating-constant ::= hexadecimal-prefix hexadecimal-fractional-constant binary-exponent-part [ floating-suffix ]
    | hexadecimal-prefix hexadecimal-digit-sequence binary-exponent-part [ floating-suffix ]
fractional-constant ::= [ digit-sequence ] "." digit-sequence | digit-sequence "."
exponent-part ::= "e" [ sign ] digit-sequence | "E" [ sign ] digit-sequence
sign ::= "+" | "-"
digit-sequence ::= digit | digit-sequence digit
hexadecimal-fractional-constant ::= [ hexadecimal-digit-sequence ] "." hexadecimal-digit-sequence
    | hexadecimal-digit-sequence "."
binary-exponent-part ::= "p" [ sign ] digit-sequence | "P" [ sign ] digit-sequence
hexadecimal-digit-sequence ::= hexadecimal-digit | hexadecimal-digit-sequence hexadecimal-digit
floating-suffix ::= "f" | "l" | "F" | "L"
"#;

const C11_REGEXES: &str = r"
[tokens]
Integer = { regex = '([1-9][0-9]*|0[0-7]*|0[xX][0-9a-fA-F]+)([uU](ll|LL|[lL])?|(ll|LL|[lL])[uU]?)?' }
Floating = { regex = '''(?x)
    ( ([0-9]*\.[0-9]+ | [0-9]+\.) ([eE][+-]?[0-9]+)?
    | [0-9]+ [eE][+-]?[0-9]+
    | 0[xX] ([0-9a-fA-F]*\.[0-9a-fA-F]+ | [0-9a-fA-F]+\.?) [pP][+-]?[0-9]+
    ) [flFL]?''' }
";

fn rules(productions: &str, rest: &str) -> String {
    format!("productions = '''\n{productions}\n'''\n{rest}")
}

/// A rules file with one token, of the production `s`.
fn one_token(productions: &str) -> String {
    rules(productions, "[tokens]\nS = { production = 's' }")
}

/// The lexer if it builds, and the rendered messages.
fn build(rules: &str) -> (Option<Compiled>, String) {
    let (compiled, diagnostics, file) = dynamic::build(rules, |_| {});
    (compiled, file.render(&diagnostics))
}

/// A shortest text that the two DFAs give to different rules, by a search of their product.
fn difference(one: &str, other: &str) -> Option<String> {
    let lexers = [one, other].map(|rules| match build(rules) {
        (Some(compiled), messages) if messages.is_empty() => compiled,
        (_, messages) => panic!("{messages}"),
    });
    // A class of the common refinement starts where a range of either alphabet does.
    let mut symbols = Vec::new();
    for alphabet in lexers.iter().map(|lexer| &lexer.rules.alphabet) {
        let ranges = (0..alphabet.class_count()).flat_map(|class| alphabet.members(class).ranges());
        symbols.extend(ranges.filter_map(|range| char::from_u32(range.0)));
    }
    let starts = lexers.each_ref().map(|lexer| lexer.dfa.minimal.start());
    let (mut queue, mut seen) = (VecDeque::from([(starts, String::new())]), HashSet::new());
    while let Some((states, text)) = queue.pop_front() {
        let winner = |side: usize| lexers[side].dfa.minimal.label(states[side]).first();
        if winner(0).map(|best| best.rule) != winner(1).map(|best| best.rule) {
            return Some(text);
        }
        for &symbol in &symbols {
            let next = [0, 1].map(|side| {
                let Compiled { rules, dfa, .. } = &lexers[side];
                dfa.minimal.next(states[side], rules.alphabet.class_of(symbol.into()))
            });
            if seen.insert(next) {
                queue.push_back((next, format!("{text}{symbol}")));
            }
        }
    }
    None
}

#[track_caller]
fn assert_reports(rules: &str, builds: bool, parts: &[&str]) {
    let (compiled, messages) = build(rules);
    assert_eq!(compiled.is_some(), builds, "{messages}");
    parts.iter().for_each(|part| assert!(messages.contains(part), "{part}\n{messages}"));
}

#[test]
fn the_c11_constants_give_the_dfa_of_their_regexes() {
    let tokens = "[tokens]\nInteger = { production = 'integer-constant' }\n\
                  Floating = { production = 'floating-constant' }";
    assert_eq!(difference(&rules(C11, tokens), C11_REGEXES), None);
    let without_one_suffix = C11_REGEXES.replace("[flFL]", "[flL]");
    assert_eq!(difference(&rules(C11, tokens), &without_one_suffix).unwrap().len(), ".0F".len());
}

#[test]
fn each_regular_form_gives_the_dfa_of_its_regex() {
    for (productions, regex) in [
        ("s ::= 'a' | s 'b'", "ab*"),
        ("s ::= 'a' | 'b' s", "b*a"),
        ("s ::= t 'a' | 'c'\nt ::= s 'b' | 'd'", "(c|da)(ba)*"),
        ("s ::= 'a' t | 'c'\nt ::= 'b' s | 'd'", "(ab)*(c|ad)"),
        ("s ::= l r l\nl ::= l 'a' | ε\nr ::= 'b' r | 'c'", "a*b*ca*"),
        ("s ::= s | t\nt ::= s | 'é.'", r"é\."),
        ("s ::= ( 'a' | 'b' ) { [ '_' ] 'c' }", "[ab](_?c)*"),
        ("s ::= [ s ] 'a'", "a+"),
        ("s ::= 'a' { 'b' } [ ',' s ]", "ab*(,ab*)*"),
    ] {
        let expected = format!("[tokens]\nS = {{ regex = '{regex}' }}");
        assert_eq!(difference(&one_token(productions), &expected), None, "{productions}");
    }
}

#[test]
fn a_rules_file_mixes_productions_patterns_and_options() {
    let rest = r#"
        [patterns]
        digit = '[0-9]'
        [tokens]
        Space = { production = "space", skip = true }
        Hex = { production = "hex", ignore_case = true }
        Count = { production = "digits", not_followed_by = "%" }
        Share = { regex = '(?&digit)+%' }
        Zero = { literal = "0", priority = 3 }
    "#;
    let productions = "digits ::= digit | digits digit\nhex ::= '0x' digits\nspace ::= ' '";
    dynamic::load(&rules(productions, rest)).unwrap();
    let names = Text::lexer("12 0X1 0 5%").map(|token| Text::kind_name(token.unwrap().0).unwrap());
    assert_eq!(names.collect::<Vec<_>>(), ["Count", "Hex", "Zero", "Share"]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", subpattern digit = "[0-9]", subpattern letter = r"\p{L}")]
#[lexer(productions = "
    digits ::= digit | digits digit
    name   ::= letter | name letter | name digit
")]
enum Token<'s> {
    #[token(production = "digits", callback = |lex| lex.slice().parse::<u32>().ok())]
    Count(u32),
    #[token(production = "name")]
    Name(&'s str),
    #[token("if")]
    If,
}

#[test]
fn attributes_take_productions_and_a_keyword_beats_them() {
    let tokens: Vec<_> = Token::lexer("42 été2 if iff").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::Count(42), Token::Name("été2"), Token::If, Token::Name("iff")]);
}

#[test]
#[deny(unfulfilled_lint_expectations)]
#[expect(deprecated, reason = "the derive warns in this way that `spare` is unreachable")]
fn a_useless_symbol_in_an_attribute_is_only_a_warning() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(productions = "s ::= 'a' | s 'b'\nspare ::= 'c'")]
    enum Spare {
        #[token(production = "s")]
        S,
    }
    assert_eq!(Spare::lexer("abb").collect::<Vec<_>>(), [Ok(Spare::S)]);
}

#[test]
fn the_builder_takes_productions() {
    let source = |builder: Builder, rule| {
        let source = builder.token("S", rule).to_source().unwrap();
        // The comments before the impl quote the rule.
        source[source.find("impl").unwrap()..].to_owned()
    };
    let builder = Builder::new().productions("s ::= 'a' | s 'b'");
    assert_eq!(source(builder, Rule::production("s")), source(Builder::new(), Rule::regex("ab*")));
}

#[test]
fn useless_symbols_are_warnings() {
    let warnings = [
        "warning: `spare` is unreachable",
        "rules.toml:3:1",
        "warning: `endless` is unproductive",
        "rules.toml:4:1",
    ];
    // The recursion is not regular, but cleaning comes first.
    let productions = "s ::= 'a' | endless\nspare ::= 'b'\nendless ::= '(' endless ')'";
    assert_reports(&one_token(productions), true, &warnings);
}

#[test]
fn recursion_that_is_not_regular_shows_its_derivation() {
    let nested = one_token("s ::= '(' t | 'x'\nt ::= s ')'");
    let derivation = r#"error: the recursion of `s` is not regular: s ⇒ "(" t ⇒ "(" s ")""#;
    assert_reports(&nested, false, &[derivation, "rules.toml:2:1", "`nested` or modes"]);
    assert_reports(&one_token("s ::= s 'a' | 'b' s | 'c'"), false, &["not regular"]);
}

#[test]
fn faults_name_their_cause_and_place() {
    for (productions, message, place) in [
        ("s ::= 'a'\n  | ( 'b'", "`(` is not closed", ":3:5"),
        ("s ::= digit\ndigits ::= '1'", "did you mean `digits`?", ":2:7"),
        ("s ::= s 'a'", "the language of `s` is empty", ":5:"),
        ("s ::= { 'a' }", "can match the empty string", ":5:"),
        ("t ::= 'a'", "there is no production for `s`", ":5:"),
        ("s ::= 'a'\ns 'a' ::= 'b'", "not context-free", ":3:1"),
    ] {
        assert_reports(&one_token(productions), false, &[message, place]);
    }
    assert_reports("[tokens]\nS = { production = 's' }", false, &["there are no productions"]);
}

#[test]
fn doubling_rules_stop_at_the_limit() {
    let doubling: String = (0..60).map(|n| format!("a{n} ::= a{0} a{0}\n", n + 1)).collect();
    let text = one_token(&format!("s ::= a0\n{doubling}a60 ::= 'a'"));
    assert_reports(&text, false, &["`s` is too large", "nfa_states"]);
}

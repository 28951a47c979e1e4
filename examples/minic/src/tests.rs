//! Whole programs, their errors, and the parser against `minic.bnf`.

use lexgen_build::grammar::{Grammar, Vocabulary};
use lexgen_runtime::Lexer;

use crate::lexer::Token;

const TOUR: &str = include_str!("../programs/tour.mc");

/// The output, or else the rendered error.
fn run(source: &str) -> String {
    let mut out = Vec::new();
    match crate::run(source, &mut out) {
        Ok(_) => String::from_utf8(out).unwrap(),
        Err(error) => error.render("a.mc", source),
    }
}

fn run_main(body: &str) -> String {
    run(&format!("void main() {{\n{body}\n}}"))
}

#[test]
fn gcd_of_48_and_18_is_6() {
    assert_eq!(run(include_str!("../programs/gcd.mc")), "6\n");
}

#[test]
fn the_tour_runs() {
    let expected = "[2, 3, 5, 7, 11, 13, 17, 19]\ntrue false 10\n\
                    negative very small small, large\n[[1, 2], [-2, 4]] true 3 3.5 true\n";
    assert_eq!(run(TOUR), expected);
}

#[test]
fn operators_scopes_and_jumps_are_those_of_c() {
    for (body, expected) in [
        ("print(10 - 3 - 2, 2 + 3 * 4 - 1, -7 % 3, 1 < 2 == 2 < 3, (1, 2));", "5 13 -1 true 2"),
        ("print(true || 1 / 0 == 1 && false, false && 1 / 0 == 1);", "true false"),
        ("int a; double d; d = a = 3; print(d, 1 - d, d - 1);", "3.0 -2.0 2.0"),
        ("int a = 1; { int a = a + 1; print(a); } print(a);", "2\n1"),
        ("int[] a = [1], b = a; b[0] = 2; print(a, len(\"é\\n\"));", "[2] 2"),
        ("for (int i; i < 2; i = i + 1) { int n; n = n + 1; print(n); }", "1\n1"),
        (
            "for (int i; i < 3; i = i + 1) { switch (i) { case 0: continue; case 1: break; } print(i); }",
            "1\n2",
        ),
        ("switch (5) { default: print(0); case 1: print(1); }", "0\n1"),
        ("if (false) print(1); else if (true) print(2); else print(3);", "2"),
    ] {
        assert_eq!(run_main(body).trim_end(), expected, "{body}");
    }
    assert_eq!(crate::run("int main() { return 3; }", &mut Vec::new()).unwrap(), 3);
    assert_eq!(
        run("int a = f(), b = 1; int f() { return b; } void main() { print(a, b); }"),
        "0 1\n"
    );
}

#[test]
fn errors_show_their_line_with_a_caret() {
    assert_eq!(
        run("// twice\r\nint a = 0; double a;\r\n"),
        "a.mc:2:19: error: `a` is already declared, as int\nint a = 0; double a;\n                  ^"
    );
    assert_eq!(
        run_main("int n = 6;\n\tprint(n / \"é\");"),
        "a.mc:3:10: error: `/` cannot take int and string\n print(n / \"é\");\n         ^"
    );
    assert_eq!(
        run("\u{feff}int a\n\n"),
        "a.mc:1:6: error: expected `(`, `=`, `,` or `;`, found the end of input\nint a\n     ^"
    );
}

#[test]
fn each_stage_names_its_faults() {
    for (body, expected) in [
        ("print(\"open);", "2:7: error: unfinished Text"),
        ("print(99999999999999999999);", "2:7: error: invalid token"),
        ("/* open", "2:1: error: expected `;` or an expression, found `/*`"),
        ("int a = 1 2;", "2:11: error: expected `,` or `;`, found Integer"),
        ("if (true) if (true);", "2:11: error: expected `{`, found `if`"),
        ("{ int a; } a = 1;", "2:12: error: `a` is not declared"),
        ("int a = 1.5;", "2:9: error: expected int, found double"),
        ("while (1);", "2:8: error: expected bool, found int"),
        ("1 = 2;", "2:1: error: only a variable or an element can be assigned to"),
        ("main(1);", "2:1: error: `main` takes 0 argument(s), not 1"),
        ("return 1;", "2:8: error: expected void, found int"),
        ("switch (1) { case 1: continue; }", "2:22: error: `continue` is outside any loop"),
        ("switch (1) { case 1: case 1: }", "2:27: error: this label is already used"),
        ("1 % 0;", "2:3: error: division by zero"),
        ("9223372036854775807 + 1;", "2:21: error: the result does not fit in an int"),
        ("[1, 2][2];", "2:1: error: the index is 2, the length 2"),
        ("new int[-1];", "2:1: error: the length -1 is not from 0 to"),
        ("main();", "2:1: error: calls nest too deeply"),
    ] {
        assert!(run_main(body).starts_with(&format!("a.mc:{expected}")), "{}", run_main(body));
    }
    assert!(run("").contains("there is no function `main`"));
    assert!(run("int f() {} void main() { f(); }").contains("1:5: error: this function ended"));
}

#[test]
fn deep_input_is_an_error_but_long_chains_are_not() {
    for opener in [
        "(",
        "[",
        "-",
        "{",
        "a=",
        "a[",
        "f(",
        "1||1&&1==1<1+1*(",
        "if(a){",
        "for(;;)",
        "switch(a){default:",
    ] {
        assert!(run_main(&opener.repeat(5_000)).contains("nested too deeply"), "{opener}");
    }
    assert!(run_main(&format!("int{} a;", "[]".repeat(5_000))).contains("at most 8 dimensions"));
    assert_eq!(run_main(&format!("print({}1{});", "(1+".repeat(60), ")".repeat(60))), "61\n");
    assert_eq!(run_main(&format!("{}print(1);{}", "{".repeat(120), "}".repeat(120))), "1\n");
    assert_eq!(run_main(&format!("print(0{});", "+1".repeat(20_000))), "20000\n");
    assert_eq!(run_main(&format!("{} print(1);", "if (false); else ".repeat(5_000))), "1\n");
}

/// The derived tokens, as a grammar knows them.
fn vocabulary() -> Vocabulary {
    let names = Vocabulary::new((0..).map_while(Token::kind_name));
    (0..).map_while(Token::kind_label).enumerate().fold(names, |tokens, (kind, label)| match label
        .strip_prefix('`')
        .and_then(|label| label.strip_suffix('`'))
    {
        Some(literal) => tokens.with_literal(literal, kind),
        None => tokens,
    })
}

#[test]
fn the_copy_in_the_tests_of_the_command_is_current() {
    let copy = include_str!("../../../lexgen-build/tests/grammar/minic.bnf");
    assert_eq!(copy, include_str!("../minic.bnf"));
}

#[test]
fn the_parser_and_the_grammar_stop_at_the_same_token() {
    let grammar = Grammar::parse(include_str!("../minic.bnf")).unwrap();
    assert!(grammar.analyse().unwrap().is_ll1());
    assert_eq!(grammar.unused_tokens(&vocabulary()), ["Comment", "UnclosedComment"]);
    let by_table = grammar.parser(&vocabulary()).unwrap();

    let words: Vec<&str> = Token::lexer(TOUR).spanned().map(|(_, span)| &TOUR[span]).collect();
    for at in 0..words.len() {
        for replacement in ["", words[at * 7 % words.len()], words[at * 31 % words.len()]] {
            let source = [&words[..at], &[replacement], &words[at + 1..]].concat().join(" ");
            let (tokens, spans): (Vec<_>, Vec<_>) = Token::lexer(&source).spanned().unzip();
            let kinds = tokens.iter().map(|token| Token::kind_of(&token.unwrap()).into());
            let start_of = |token: usize| spans.get(token).map_or(source.len(), |span| span.start);
            let expected = by_table.parse(kinds).err().map(|error| start_of(error.token));
            let items = crate::parser::parse(&source);
            assert_eq!(items.as_ref().err().map(|error| error.span.start), expected, "{source}");
        }
    }
}

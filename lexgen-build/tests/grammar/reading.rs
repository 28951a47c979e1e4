//! The `.bnf` format, and where its errors point.

use lexgen_build::grammar::Grammar;
use proptest::prelude::*;

use crate::random::seeded;
use crate::transformed;

#[test]
fn every_notation_reads_and_prints() {
    let text = r##"
        # a comment
        <a list> ::= item { "," <item> } [ ';' ]  # another
        item->( x-y | '"' | "#\n\x41\u{e9}" ) item' ""

            | ε
        item → <ε>
        item_1 ->
        item' -> item_1
    "##;
    insta::assert_snapshot!(transformed(text, &[]), @r##"
    <a list> -> item <a list_1> <a list_2>
    <a list_1> -> "," item <a list_1> | ε
    <a list_2> -> ";" | ε
    item -> item_2 item' | ε | <ε>
    item_2 -> x-y | "\"" | "#\nAé"
    item_1 -> ε
    item' -> item_1
    "##);
}

#[test]
fn line_ends_and_a_byte_order_mark_make_no_difference() {
    for text in ["S -> a\n| b\n", "S -> a\r\n| b\r\n", "S -> a\r| b", "\u{feff}S -> a\n| b"] {
        assert_eq!(transformed(text, &[]), "S -> a | b\n");
        let error = Grammar::parse(&text.replace('b', "é +")).unwrap_err();
        assert_eq!((error.line(), error.column()), (2, 5));
    }
}

#[test]
fn a_malformed_grammar_gets_its_line_and_column() {
    for (text, expected) in [
        ("# nothing", "1:1: the grammar has no rules"),
        ("S a b", "1:3: expected `::=` or `->`"),
        ("S -> a\n  b", "2:3: expected `::=` or `->`"),
        ("S = a", "1:3: unexpected `=`"),
        ("-> a", "1:1: expected a name"),
        ("| a\n| b", "1:1: `|` continues a rule, but there is none above"),
        ("'s' -> a", "1:1: a literal cannot have a rule"),
        ("S -> a -> b", "1:8: a second arrow"),
        ("S -> a*\n | b*", "1:7: unexpected `*`"),
        ("S -> 'a", "1:6: this literal is not closed"),
        (r#"S -> "\""#, "1:6: this literal is not closed"),
        (r"S -> '\q'", "1:7: invalid escape"),
        (r"S -> '\xff'", "1:7: invalid escape"),
        (r"S -> '\u{d800}'", "1:7: invalid escape"),
        ("S -> <a", "1:6: expected a name and `>`"),
        ("S -> ( a\n | b", "1:6: `(` is not closed"),
        ("S -> [ a }", "1:10: `}` does not close `[`"),
        ("S -> a )", "1:8: `)` closes nothing"),
        ("two words -> a", "1:1: this left side has no nonterminal"),
    ] {
        let error = Grammar::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(expected) && !error.contains('\n'), "{text}: {error}");
    }
}

#[test]
fn each_malformed_rule_has_its_error() {
    let error = Grammar::parse("A -> (\nB -> b\nC -> ]").unwrap_err().to_string();
    let places: Vec<&str> = error.lines().map(|line| &line[..4]).collect();
    assert_eq!(places, ["1:6:", "3:6:"]);
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn what_reads_prints_and_reads_back(text in r#"S ->( [Saé]| <[a '#-]{1,2}>| '[a"\\ ]{0,2}'|[ ε|(){}\[\]'\\<-]|\n[Sa] ?(->|::=)){0,8}"#) {
        match Grammar::parse(&text) {
            Ok(read) => if let Ok(printed) = read.transform(&[]) {
                let printed = printed.to_string();
                prop_assert_eq!(&transformed(&printed, &[]), &printed);
            },
            Err(error) => prop_assert!(error.line() <= text.lines().count()),
        }
    }
}

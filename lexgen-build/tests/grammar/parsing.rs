//! The top-down parser, and how terminals are tied to tokens.

use lexgen_build::grammar::{Tree, Vocabulary};
use proptest::prelude::*;

use crate::grammar;
use crate::oracle::{Plain, Words, all_words};
use crate::random::{any_grammar, seeded};

const LETTERS: [&str; 3] = ["a", "b", "c"];
const LENGTH: usize = 4;

/// Each nonterminal's node, as the rule that it stands for.
fn rules_used(tree: &Tree) -> Vec<(String, Vec<String>)> {
    let nodes = tree.nodes();
    let inner = nodes.iter().enumerate().filter(|(_, node)| node.token.is_none());
    inner
        .map(|(at, parent)| {
            let below = nodes[at + 1..].iter().take_while(|node| node.depth > parent.depth);
            let children = below.filter(|node| node.depth == parent.depth + 1);
            (parent.name.to_owned(), children.map(|node| node.name.to_owned()).collect())
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn words_get_trees_and_the_rest_exact_errors(text in any_grammar(&[LETTERS, LETTERS].concat())) {
        let grammar = grammar(&text);
        let parser = grammar.parser(&Vocabulary::new(LETTERS));
        prop_assert_eq!(parser.is_ok(), grammar.analyse().unwrap().is_ll1());
        let Ok(parser) = parser else { return Ok(()) };
        let plain = Plain::read(&format!("Z -> S $\n{text}"));
        let beginnings = plain.beginnings(LENGTH + 1);
        for word in all_words("abc", LENGTH) {
            let ended = format!("{word}$");
            match parser.parse(word.bytes().map(|letter| usize::from(letter - b'a'))) {
                Ok(tree) => {
                    let leaves = tree.nodes().iter().filter(|node| node.token.is_some());
                    prop_assert_eq!(leaves.map(|node| node.name).collect::<String>(), word);
                    prop_assert!(rules_used(&tree).iter().all(|rule| plain.rules.contains(rule)));
                    prop_assert!(beginnings.contains(&ended));
                }
                Err(error) => {
                    let (read, rest) = ended.split_at(error.token);
                    let rests = beginnings.iter().filter_map(|beginning| beginning.strip_prefix(read));
                    let possible: Words = rests.map(|rest| rest[..1].to_owned()).collect();
                    prop_assert!(!possible.contains(&rest[..1]), "{word}");
                    prop_assert_eq!(Words::from_iter(error.expected), possible);
                }
            }
        }
    }
}

#[test]
fn a_name_and_a_literal_for_one_token_are_one_terminal() {
    let tokens = Vocabulary::new(["Plus", "x"]).with_literal("+", 0);
    let clashing = grammar("S -> Plus | '+' x");
    assert!(clashing.analyse().unwrap().is_ll1());
    assert!(!clashing.with_tokens(&tokens).analyse().unwrap().is_ll1());
    assert!(clashing.parser(&tokens).unwrap_err().to_string().contains("not LL(1)"));
    assert!(grammar("S -> Plus '+'").parser(&tokens).unwrap().parse([0, 0]).is_ok());
}

#[test]
fn terminals_that_are_not_tokens_are_located() {
    let tokens =
        Vocabulary::new(["Number", "Open", "Close"]).with_literal("|", 1).with_literal("|", 2);
    let error = grammar("S -> Numbr '-'\n  | '|'").parser(&tokens).unwrap_err();
    insta::assert_snapshot!(error, @r#"
    1:6: the terminal `Numbr` is not a token (did you mean `Number`?)
    1:12: the terminal `"-"` is not a token (add a token with this literal, or write a token's name)
    2:5: `"|"` is both `Open` and `Close` (write the token's name)
    "#);
}

#[test]
fn a_kind_out_of_range_is_an_error() {
    let parser = grammar("S -> a").parser(&Vocabulary::new(LETTERS)).unwrap();
    assert_eq!(parser.parse([9]).unwrap_err().to_string(), "expected a, found an unknown token");
}

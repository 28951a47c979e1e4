//! Lists in brackets as a rowan tree, which keeps every byte: spaces, comments and errors too.
//!
//! `cargo run -p example-rowan -- '(add 1 (neg 2)) ; a comment'`

use lexgen_runtime::{Lexer, Piece};
use rowan::{GreenNodeBuilder, Language};

/// rowan drops a tree by recursion.
const DEEPEST: usize = 256;

/// One enum for tokens and nodes, as rowan wants. A variant without a rule is never lexed.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(skip r"\s+")]
enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-z0-9]+")]
    Atom,
    #[regex(r";[^\r\n]*")]
    Comment,
    Space,
    Error,
    List,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lists {}

/// A lexer's kinds are the indices of its variants, so this needs no `transmute`.
impl Language for Lists {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::from_kind(raw.0).expect("every raw kind comes from `kind_to_raw`")
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(Kind::kind_of(&kind))
    }
}

/// The tree of any text, and what is wrong with that text.
fn parse(source: &str) -> (rowan::SyntaxNode<Lists>, Vec<String>) {
    let (mut tree, mut errors) = (GreenNodeBuilder::new(), Vec::new());
    // Where each unfinished list starts. Those past `DEEPEST` get no node.
    let mut open = Vec::new();
    tree.start_node(Lists::kind_to_raw(Kind::Root));
    let mut pieces = Kind::lexer(source).lossless();
    while let Some((piece, span)) = pieces.next() {
        let position = pieces.start_position();
        let mut fault = |message: &dyn std::fmt::Display| {
            errors.push(format!("{position}: {message}"));
            Kind::Error
        };
        let kind = match piece {
            Piece::Token(Kind::Close) if open.is_empty() => fault(&"`)` closes nothing"),
            Piece::Token(Kind::Open) => {
                open.push(position);
                if open.len() <= DEEPEST {
                    tree.start_node(Lists::kind_to_raw(Kind::List));
                }
                if open.len() == DEEPEST + 1 { fault(&"nested too deeply") } else { Kind::Open }
            }
            Piece::Token(kind) => kind,
            Piece::Skipped(_) => Kind::Space,
            Piece::Error(error) => fault(&error),
        };
        tree.token(Lists::kind_to_raw(kind), &source[span]);
        if kind == Kind::Close && open.pop().is_some() && open.len() < DEEPEST {
            tree.finish_node();
        }
    }
    errors.extend(open.last().map(|position| format!("{position}: `(` is not closed")));
    (0..=open.len().min(DEEPEST)).for_each(|_| tree.finish_node());
    (rowan::SyntaxNode::new_root(tree.finish()), errors)
}

fn main() {
    let (tree, errors) = parse(&std::env::args().nth(1).unwrap_or_default());
    print!("{tree:#?}");
    errors.iter().for_each(|error| eprintln!("{error}"));
    std::process::exit(i32::from(!errors.is_empty()));
}

#[test]
fn lists_are_nodes_and_trivia_are_tokens() {
    let (tree, errors) = parse("(a (b)) ; c");
    let kinds: Vec<Kind> = tree.children_with_tokens().map(|child| child.kind()).collect();
    assert_eq!((kinds, errors), (vec![Kind::List, Kind::Space, Kind::Comment], vec![]));
    let nodes: Vec<String> = tree.descendants().skip(1).map(|node| node.to_string()).collect();
    assert_eq!(nodes, ["(a (b))", "(b)"]);
}

#[test]
fn the_tree_of_a_broken_text_keeps_every_byte() {
    let deep = "(".repeat(10_000) + &")".repeat(10_000);
    for (source, expected) in [
        (
            "\u{feff}) é\r\n(a",
            &["1:1: `)` closes nothing", "1:3: unexpected character", "2:1: `(` is not closed"][..],
        ),
        (&deep, &["1:257: nested too deeply"]),
    ] {
        let (tree, errors) = parse(source);
        assert_eq!(tree.to_string(), source);
        assert_eq!(errors, expected);
    }
}

//! Passes the user's callbacks and types on with their meaning, without parsing any expression.

use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use syn::parse::Parse;

use crate::tokens::{is_punct, regrouped};

/// The first words of fragments that cannot stand in parentheses.
const STATEMENT_WORDS: [&str; 14] = [
    "const",
    "enum",
    "extern",
    "fn",
    "impl",
    "let",
    "macro_rules",
    "mod",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

/// Parses an item or a type of which only the outline matters.
///
/// Without its feature `full`, syn refuses most expressions. So if it fails, it gets another try
/// with a `0` for each array length and const argument.
pub fn parse_outline<T: Parse>(tokens: TokenStream) -> syn::Result<T> {
    syn::parse2(tokens.clone()).or_else(|_| syn::parse2(without_expressions(tokens)))
}

fn without_expressions(stream: TokenStream) -> TokenStream {
    let zero = || TokenTree::from(Literal::u8_unsuffixed(0));
    let mut tokens: Vec<TokenTree> = Vec::new();
    for token in stream {
        let follows = |signs: &str| signs.chars().any(|sign| is_punct(tokens.last(), sign));
        tokens.push(match &token {
            TokenTree::Group(_) if follows("#") => token,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && follows("<,=") => {
                zero()
            }
            TokenTree::Group(group) => {
                let mut inside: Vec<TokenTree> = group.stream().into_iter().collect();
                if group.delimiter() == Delimiter::Bracket
                    && let Some(at) = inside.iter().position(|token| is_punct(Some(token), ';'))
                {
                    inside.splice(at + 1.., [zero()]);
                }
                regrouped(group, without_expressions(inside.into_iter().collect()))
            }
            _ => token,
        });
    }
    tokens.into_iter().collect()
}

/// Puts parentheses round the fragments of `macro_rules!` that need them.
///
/// A fragment comes in invisible brackets, which rustc ignores in a derive's output: with `1 + 2`
/// for `$x`, `$x * 2` would be 5.
pub fn keeping_precedence(tokens: &[TokenTree]) -> TokenStream {
    let with_parentheses = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else { return token.clone() };
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        if group.delimiter() != Delimiter::None
            || !needs_parentheses(&tokens[..at], &inside, &tokens[at + 1..])
        {
            return regrouped(group, keeping_precedence(&inside));
        }
        // As the macro's own, they are not linted where they turn out to be spare.
        let mut visible = Group::new(Delimiter::Parenthesis, keeping_precedence(&inside));
        visible.set_span(Span::call_site().located_at(group.span()));
        visible.into()
    };
    tokens.iter().enumerate().map(with_parentheses).collect()
}

fn needs_parentheses(before: &[TokenTree], fragment: &[TokenTree], after: &[TokenTree]) -> bool {
    let separates =
        |token: Option<&TokenTree>| token.is_none() || is_punct(token, ',') || is_punct(token, ';');
    if separates(before.last()) && separates(after.first()) {
        return false;
    }
    let is_receiver = matches!(after.first(), Some(TokenTree::Punct(dot))
        if dot.as_char() == '.' && !(dot.spacing() == Spacing::Joint && is_punct(after.get(1), '.')));
    match fragment {
        [] => false,
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            needs_parentheses(before, &inner.stream().into_iter().collect::<Vec<_>>(), after)
        }
        [_] => false,
        // A negative number may end a range in a pattern, where it must be bare.
        [sign, TokenTree::Literal(_)] if is_punct(Some(sign), '-') => is_receiver,
        // A lifetime, or an item with an attribute.
        [first, _] if is_punct(Some(first), '\'') => false,
        [first, ..] if is_punct(Some(first), '#') => false,
        [TokenTree::Ident(word), TokenTree::Ident(_), ..] if word == "unsafe" => false,
        [TokenTree::Ident(word), ..] if STATEMENT_WORDS.iter().any(|known| word == known) => false,
        // A path may name a struct or a trait, and needs none anywhere.
        _ => syn::parse2::<syn::Path>(fragment.iter().cloned().collect()).is_err(),
    }
}

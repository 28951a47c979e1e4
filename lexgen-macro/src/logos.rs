//! Where `#[derive(Logos)]` differs from `#[derive(Lexer)]`: its defaults, the spellings of logos,
//! and the `Logos` impl, which holds the callbacks so that they get a `logos::Lexer`.

use lexgen_build::__private::spec::{ByteOrderMark, Dialect, ErrorSpan, Spec};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Error, Meta, Result};

use crate::arguments::Argument;
use crate::tokens::is_punct;

/// logos has no limits of its own, so these are as high as still ends in a lexer.
const LIMITS: [(&str, usize); 6] = [
    ("pattern_bytes", 10_000_000),
    ("repeat", 65_000),
    ("nfa_states", 5_000_000),
    ("dfa_states", 65_000),
    ("table_bytes", 256 << 20),
    ("rules", 30_000),
];

pub fn set_defaults(spec: &mut Spec) {
    spec.dialect = Dialect::Logos;
    spec.error_span = ErrorSpan::Prefix;
    spec.byte_order_mark = ByteOrderMark::Keep;
    for (key, value) in LIMITS {
        spec.limits.set(key, value).expect("each is a limit, and within its range");
    }
}

/// logos needs no comma after a list, as in `ignore(case) priority = 3`.
pub fn split_after_lists(arguments: Vec<Argument>) -> Vec<Argument> {
    let mut parts = Vec::new();
    for Argument { mut tokens } in arguments {
        while let [TokenTree::Ident(key), TokenTree::Group(_), TokenTree::Ident(_), ..] =
            &tokens[..]
            && ["ignore", "skip", "error"].iter().any(|known| key == known)
        {
            parts.push(Argument { tokens: tokens.drain(..2).collect() });
        }
        parts.push(Argument { tokens });
    }
    parts
}

/// Whether `source = Type`, of logos 0.15 and earlier, asks for text rather than bytes.
pub fn source_is_text(source: &Argument) -> Result<bool> {
    let spelling = source.stream().to_string().replace(' ', "");
    match spelling.as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => Err(source.error(
            "the source is `str` or `[u8]`\nhelp: name one of those; a reference to a `String`, a `Vec<u8>` or another type that dereferences to it can be lexed as it is",
        )),
    }
}

/// Refuses the `#[error]` of logos 0.12. With arguments, it is another derive's attribute.
pub fn check_error_marker(attribute: &Attribute) -> Result<()> {
    if !matches!(attribute.meta, Meta::Path(_)) {
        return Ok(());
    }
    Err(Error::new_spanned(
        attribute,
        "`#[error]` is from logos 0.12; now each item is a `Result`\nhelp: remove it and match on `Err(())`, or write `#[logos(error_token)]` to get this variant in `Ok` for each error",
    ))
}

/// The parameter of the callbacks. It has no hygiene, as in logos, where `|_| lex.slice()` builds.
pub fn lexer_name() -> Ident {
    Ident::new("lex", Span::call_site())
}

/// The closure `|name| body` as a block, as logos runs it, so that no lint about closures applies.
/// `None` for other code, and for a body that needs a function to return from.
pub fn inlined(code: &TokenStream) -> Option<TokenStream> {
    let tokens: Vec<TokenTree> = code.clone().into_iter().collect();
    let [open, TokenTree::Ident(name), close, body @ ..] = &tokens[..] else { return None };
    let has_return_type = is_punct(body.first(), '-') && is_punct(body.get(1), '>');
    if !is_punct(Some(open), '|') || !is_punct(Some(close), '|') || has_return_type {
        return None;
    }
    let is_wrapping = |group: &proc_macro2::Group| match group.delimiter() {
        Delimiter::Brace => true,
        Delimiter::Parenthesis => crate::split::at_commas(group.stream(), false).len() == 1,
        _ => false,
    };
    let body: TokenStream = match body {
        [] => return None,
        [TokenTree::Group(group)] if is_wrapping(group) => group.stream(),
        _ => body.iter().cloned().collect(),
    };
    let lexer = lexer_name();
    (!may_return(body.clone())).then(|| quote!({ let #name = #lexer; #body }))
}

fn may_return(code: TokenStream) -> bool {
    code.into_iter().any(|token| match &token {
        TokenTree::Group(group) => may_return(group.stream()),
        TokenTree::Ident(word) => word == "return",
        _ => is_punct(Some(&token), '?'),
    })
}

/// The parts of an impl that are the user's: types, and the bodies that run callbacks.
pub struct UserParts {
    pub extras: TokenStream,
    pub error: TokenStream,
    pub callback: TokenStream,
    pub make_error: TokenStream,
}

impl UserParts {
    /// Moves the parts into the items of a `Logos` impl, and leaves ones that refer to those.
    ///
    /// A callback in the `Lexer` impl would have that trait in scope, and `Token::lexer` in it would
    /// be ambiguous. `front` is the path of lexgen-logos.
    pub fn move_to_logos(
        &mut self,
        front: &TokenStream,
        lifetime: &syn::Lifetime,
        source: &TokenStream,
        scanner: &Ident,
    ) -> TokenStream {
        let this = quote!(<Self as #front::Logos<#lifetime>>);
        let as_lexer = quote!(#front::__private::as_lexer::<Self>(#scanner));
        let forwarding = UserParts {
            extras: quote!(#this::Extras),
            error: quote!(#this::Error),
            callback: quote!(#this::__callback(#as_lexer, __number)),
            make_error: quote!(#this::__error(#as_lexer)),
        };
        let UserParts { extras, error, callback, make_error } = std::mem::replace(self, forwarding);
        let (lexer, lexer_type) = (lexer_name(), quote!(&mut #front::Lexer<#lifetime, Self>));
        quote! {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type __Native = Self;

            #[inline(always)]
            fn __callback(#lexer: #lexer_type, __number: ::core::primitive::u16) -> #front::__private::runtime::__private::Outcome<Self, #this::Error> { let _ = #lexer; #callback }

            #[inline]
            fn __error(#lexer: #lexer_type) -> #this::Error { let _ = #lexer; #make_error }
        }
    }
}

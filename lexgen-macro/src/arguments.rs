//! Cuts an attribute into its arguments, and reads their values.
//!
//! Callbacks stay token streams. Parsing them would need all of syn, and double the build time.

use lexgen_build::__private::spec::Text;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Error, Lit, Meta, Result};

use crate::tokens::{is_punct, unraw};

/// What stands between two commas.
pub struct Argument {
    /// Never empty.
    pub tokens: Vec<TokenTree>,
}

pub fn of_attribute(attribute: &Attribute) -> Result<Vec<Argument>> {
    match &attribute.meta {
        Meta::List(list) => Ok(split(list.tokens.clone(), false)),
        other => Err(Error::new_spanned(
            other,
            "expected arguments in parentheses, as in `#[token(\"+\")]`",
        )),
    }
}

/// The arguments in a list. The first may have to be read as a type.
pub fn split(stream: TokenStream, starts_with_type: bool) -> Vec<Argument> {
    let lists = crate::split::at_commas(stream, starts_with_type);
    lists.into_iter().filter(|tokens| !tokens.is_empty()).map(Argument::new).collect()
}

impl Argument {
    /// Takes off the invisible brackets that `macro_rules!` puts round a fragment.
    fn new(mut tokens: Vec<TokenTree>) -> Self {
        while let [TokenTree::Group(group)] = &tokens[..]
            && group.delimiter() == Delimiter::None
            && !group.stream().is_empty()
        {
            tokens = group.stream().into_iter().collect();
        }
        Argument { tokens }
    }

    pub fn span(&self) -> Span {
        self.tokens[0].span()
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    /// Its tokens, as a callback or a type for the output.
    pub fn code(&self) -> TokenStream {
        crate::verbatim::keeping_precedence(&self.tokens)
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(self.stream(), message)
    }

    /// The word that it starts with.
    pub fn key(&self) -> Option<&Ident> {
        match &self.tokens[0] {
            TokenTree::Ident(key) => Some(key),
            _ => None,
        }
    }

    /// All after the first token, which must be something.
    pub fn rest(&self, example: &str) -> Result<Argument> {
        let tokens = self.tokens[1..].to_vec();
        if tokens.is_empty() {
            Err(self.error(format!("expected `{example}`")))
        } else {
            Ok(Argument::new(tokens))
        }
    }

    /// The value of `key = value`.
    pub fn value(&self) -> Result<Argument> {
        if !is_punct(self.tokens.get(1), '=') || self.tokens.len() < 3 {
            return Err(self.error(format!("expected `{} = ..`", self.tokens[0])));
        }
        Ok(Argument::new(self.tokens[2..].to_vec()))
    }

    /// What is inside, if this is just a list in parentheses or brackets.
    pub fn inside(&self) -> Option<TokenStream> {
        match &self.tokens[..] {
            [TokenTree::Group(group)]
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket) =>
            {
                Some(group.stream())
            }
            _ => None,
        }
    }

    /// The items of `key(a, b)` or `key = [a, b]`, or the one of `key = a`.
    pub fn items(&self) -> Result<Vec<Argument>> {
        let value = match self.rest("") {
            Ok(list) if list.inside().is_some() => list,
            _ => self.value()?,
        };
        Ok(value.inside().map_or(vec![value], |list| split(list, false)))
    }

    /// A string or a byte string.
    pub fn text(&self) -> Result<Text> {
        match syn::parse2(self.stream()) {
            Ok(Lit::Str(text)) => Ok(Text::Unicode(text.value())),
            Ok(Lit::ByteStr(bytes)) => Ok(Text::Bytes(bytes.value())),
            _ => Err(self.error("expected a string literal")),
        }
    }

    /// A string, or a bare name.
    pub fn word(&self) -> Result<String> {
        match (&self.tokens[..], self.text()) {
            ([TokenTree::Ident(name)], _) => Ok(unraw(name)),
            (_, Ok(Text::Unicode(word))) => Ok(word),
            _ => Err(self.error("expected a string literal")),
        }
    }

    /// `key`, `key = true` or `key = false`.
    pub fn flag(&self) -> Result<bool> {
        if self.tokens.len() == 1 {
            return Ok(true);
        }
        let value = self.value()?;
        syn::parse2::<syn::LitBool>(value.stream())
            .map(|flag| flag.value)
            .map_err(|_| value.error("expected `true` or `false`"))
    }

    pub fn integer(&self) -> Result<i64> {
        syn::parse2::<syn::LitInt>(self.stream())
            .and_then(|number| number.base10_parse())
            .map_err(|_| self.error("expected an integer"))
    }
}

/// What a string in the first place of a rule is.
#[derive(Clone, Copy)]
pub enum Leading {
    Literal,
    Regex,
}

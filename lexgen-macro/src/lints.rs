//! Carries the lint levels that the user set over to the code that the derive writes.
//!
//! That code sets no level of its own, as an `allow` is an error in a crate that forbids the lint.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

/// The `allow` and `expect` among `attributes`, all as `allow`: each copy of an `expect` would
/// have to be met on its own.
pub fn allowances(attributes: &[Attribute]) -> TokenStream {
    attributes.iter().filter_map(allowance).collect()
}

/// As [`allowances`], with the stricter levels too.
pub fn levels(attributes: &[Attribute]) -> TokenStream {
    let level = |attribute: &Attribute| {
        let is_strict = ["warn", "deny", "forbid"].iter().any(|key| attribute.path().is_ident(key));
        if is_strict { Some(attribute.to_token_stream()) } else { allowance(attribute) }
    };
    attributes.iter().filter_map(level).collect()
}

fn allowance(attribute: &Attribute) -> Option<TokenStream> {
    let Meta::List(list) = &attribute.meta else { return None };
    let lints = &list.tokens;
    (list.path.is_ident("allow") || list.path.is_ident("expect")).then(|| quote!(#[allow(#lints)]))
}

/// The name of the enum or of a variant, in a form that is no use of a deprecated item.
///
/// rustc excuses the tokens that a derive makes. Other names stay the user's, for better messages.
pub fn quiet_name(name: &Ident, attributes: [&[Attribute]; 2]) -> Ident {
    let mut name = name.clone();
    if attributes.into_iter().flatten().any(|attribute| attribute.path().is_ident("deprecated")) {
        name.set_span(Span::call_site().located_at(name.span()));
    }
    name
}

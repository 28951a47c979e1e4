//! Variants with named fields, each of which takes the group of its name.
//!
//! Their rules get a callback each, which finds all groups in one run and makes the fields.

use lexgen_build::__private::captures::{Group, Method, RuleGroups};
use lexgen_build::__private::diagnostic::Suggester;
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::spec::Matcher;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Field, Fields, Variant};

use crate::definition::Definition;
use crate::tokens::{is_punct, unraw};

impl Definition<'_> {
    /// Gives callbacks to the rules of a variant with named fields. Returns `false` if it has other
    /// fields, or no rule that can have a group.
    pub fn bind_fields(&mut self, kind: usize, variant: &Variant) -> bool {
        let numbers =
            (0..self.spec.rules.len()).filter(|&rule| self.spec.rules[rule].token == Some(kind));
        let numbers: Vec<usize> = numbers.collect();
        let can_have_groups = |&rule: &usize| {
            matches!(
                self.spec.rules[rule].matcher.value,
                Matcher::Regex(_) | Matcher::Production(_)
            )
        };
        let is_named = matches!(&variant.fields, Fields::Named(fields) if !fields.named.is_empty());
        if !is_named || self.is_marker(kind) || !numbers.iter().any(can_have_groups) {
            return false;
        }
        // The copies of a rule for its several modes follow each other, and share a callback.
        let mut earlier = None;
        for number in numbers {
            let rule = &self.spec.rules[number];
            let (place, written) = (rule.matcher.place.id, rule.callback);
            let callback = match (earlier, written) {
                (Some((known, callback)), _) if known == place => callback,
                (_, Some(own)) if self.callbacks[usize::from(own)].fields_of.is_none() => own,
                _ => {
                    let code =
                        written.map(|shared| self.callbacks[usize::from(shared)].code.clone());
                    self.add_callback(code.unwrap_or_default(), Some(kind))
                }
            };
            self.callbacks[usize::from(callback)].fields_of = Some(number);
            self.spec.rules[number].callback = Some(callback);
            earlier = Some((place, callback));
        }
        true
    }

    /// Reports each named field that the groups of its variant's rules do not fit.
    pub fn check_groups(&mut self, compiled: &Compiled) {
        let mut rules_of: Vec<Vec<Option<&RuleGroups>>> = vec![Vec::new(); self.variants.len()];
        for callback in &self.callbacks {
            if let (Some(kind), Some(rule)) = (callback.kind, callback.fields_of) {
                rules_of[kind].push(compiled.captures.of_rule(rule));
            }
        }
        let suggester = Suggester::default();
        for (variant, rules) in
            self.variants.iter().zip(rules_of).filter(|(_, rules)| !rules.is_empty())
        {
            if rules.iter().flatten().any(|rule| rule.method == Method::TooLarge) {
                let message = "this variant has a rule that is too large for its groups to be found\nhelp: lower its repeat counts";
                self.report.take::<()>(Err(Error::new(variant.ident.span(), message)));
                continue;
            }
            for field in &variant.fields {
                self.report.take(check_field(field, &rules, &suggester));
            }
        }
    }
}

fn name_of(field: &Field) -> String {
    field.ident.as_ref().map(unraw).unwrap_or_default()
}

/// The number and the description of the group that `field` takes.
fn group_of<'g>(field: &Field, rule: Option<&'g RuleGroups>) -> Option<(usize, &'g Group)> {
    let name = name_of(field);
    rule?.groups.iter().enumerate().find(|(_, group)| group.name == name)
}

fn check_field(
    field: &Field,
    rules: &[Option<&RuleGroups>],
    suggester: &Suggester,
) -> syn::Result<()> {
    let (name, found) = (name_of(field), rules.iter().map(|&rule| group_of(field, rule)));
    if found.clone().all(|group| group.is_none()) {
        let known = rules.iter().flatten().flat_map(|rule| &rule.groups);
        let help = match suggester.closest(&name, known.map(|group| group.name.as_str())) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("put `(?<{name}>..)` around that part of the regex"),
        };
        return Err(Error::new(
            field.ident.span(),
            format!("no group is named `{name}`\nhelp: {help}"),
        ));
    }
    let fault = match found.clone().find(|group| group.is_none_or(|(_, group)| group.is_optional)) {
        Some(_) if is_option(field.ty.to_token_stream()) => return Ok(()),
        None => return Ok(()),
        Some(None) => format!("one rule of this variant has no group `{name}`"),
        Some(Some(_)) => format!("the group `{name}` may be absent from a match"),
    };
    Err(Error::new_spanned(&field.ty, format!("{fault}\nhelp: make the field an `Option<..>`")))
}

/// Whether a type is written as `Option<..>`, by any path.
fn is_option(written: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = written.into_iter().collect();
    if let [TokenTree::Group(only)] = &tokens[..] {
        return only.delimiter() != proc_macro2::Delimiter::Bracket && is_option(only.stream());
    }
    let path = tokens
        .iter()
        .take_while(|&token| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ':'));
    matches!(path.last(), Some(TokenTree::Ident(name)) if name == "Option")
}

/// An expression that makes the variant `path` from a match of `rule`, and gives the outcome that
/// `finish` writes for it.
pub fn make(
    (variant, path): (&Variant, TokenStream),
    rule: Option<&RuleGroups>,
    (scanner, runtime): (&Ident, &TokenStream),
    finish: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let numbers: Vec<Option<usize>> =
        variant.fields.iter().map(|field| Some(group_of(field, rule)?.0)).collect();
    let count = numbers.iter().flatten().max().map_or(0, |last| last + 1);
    let (spans, option) =
        (Ident::new("__spans", Span::mixed_site()), quote!(::core::option::Option));
    let values = variant.fields.iter().zip(&numbers).map(|(field, number)| {
        // A type that no group can give is then an error on that type.
        let way = if is_option(field.ty.to_token_stream()) { "optional" } else { "required" };
        let way = Ident::new(way, field.ty.span());
        let span = number.map_or(quote!(#option::None), |number| quote!(#spans[#number]));
        quote_spanned!(field.ty.span().resolved_at(Span::mixed_site())=> __fields::#way(#scanner, &#span))
    });
    let names = variant.fields.iter().map(|field| &field.ident);
    let bound: Vec<Ident> = (0..numbers.len())
        .map(|at| format_ident!("__field{at}", span = Span::mixed_site()))
        .collect();
    let outcome = finish(quote!(#path { #(#names: #bound),* }));
    quote!({
        use #runtime::__private::fields as __fields;
        let #spans = #scanner.__group_spans::<#count>();
        match (#(#values,)*) {
            (#(#option::Some(#bound),)*) => #outcome,
            _ => #runtime::__private::Outcome::Rejected,
        }
    })
}

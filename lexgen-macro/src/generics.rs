//! Settles the enum's generic parameters, as logos does.
//!
//! Each type parameter is given a type. One lifetime is that of the source: the only one, which the
//! impl calls `'s`; or the one that `lifetime = ..` names; or a new one.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, GenericParam, Lifetime, Result};

use crate::arguments::Argument;
use crate::report::Report;
use crate::tokens::{is_punct, regrouped};

enum Source {
    Implicit,
    Named(Lifetime),
    Fresh,
}

pub struct Generics<'i> {
    declared: &'i syn::Generics,
    types: Vec<(Ident, TokenStream)>,
    source: Source,
}

impl<'i> Generics<'i> {
    pub fn new(declared: &'i syn::Generics) -> Self {
        Generics { declared, types: Vec::new(), source: Source::Implicit }
    }

    fn declares(&self, lifetime: &Ident) -> bool {
        self.declared.lifetimes().any(|declared| declared.lifetime.ident == *lifetime)
    }

    fn type_of(&self, parameter: &Ident) -> Option<&TokenStream> {
        self.types.iter().find(|(name, _)| name == parameter).map(|(_, given)| given)
    }

    pub fn set_type(&mut self, assignment: &Argument, given: TokenStream) -> Result<()> {
        let name = assignment
            .key()
            .filter(|&name| self.declared.type_params().any(|declared| declared.ident == *name));
        let name = name.ok_or_else(|| {
            Error::new(
                assignment.span(),
                format!("the enum has no type parameter `{}`", assignment.tokens[0]),
            )
        })?;
        if self.type_of(name).is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is set twice")));
        }
        self.types.push((name.clone(), given));
        Ok(())
    }

    pub fn set_lifetime(&mut self, value: &Argument) -> Result<()> {
        self.source = Source::Fresh;
        match syn::parse2::<Lifetime>(value.stream()) {
            Ok(lifetime) if self.declares(&lifetime.ident) => self.source = Source::Named(lifetime),
            Err(_) if value.word().is_ok_and(|word| word == "none") => {}
            _ => return Err(value.error("expected one of the enum's lifetimes, or `none`")),
        }
        Ok(())
    }

    pub fn check(&mut self, report: &mut Report) {
        if let (Source::Implicit, Some(second)) = (&self.source, self.declared.lifetimes().nth(1)) {
            report.take::<()>(Err(Error::new_spanned(
                second,
                "with several lifetimes, name that of the source: `#[lexer(lifetime = 'a)]`",
            )));
            self.source = Source::Named(second.lifetime.clone());
        }
        for name in self
            .declared
            .type_params()
            .map(|parameter| &parameter.ident)
            .filter(|name| self.type_of(name).is_none())
        {
            report.take::<()>(Err(Error::new(
                name.span(),
                format!("`{name}` needs a type: `#[lexer(type {name} = Type)]`"),
            )));
        }
    }

    pub fn source_lifetime(&self) -> Lifetime {
        let mut name = "s".to_owned();
        match &self.source {
            Source::Named(lifetime) => return lifetime.clone(),
            Source::Implicit => {}
            Source::Fresh => {
                while self.declares(&Ident::new(&name, Span::call_site())) {
                    name.push('_');
                }
            }
        }
        Lifetime::new(&format!("'{name}"), Span::call_site())
    }

    /// The impl's parameters, and the enum's arguments.
    pub fn for_impl(&self) -> (TokenStream, TokenStream) {
        let source = self.source_lifetime();
        let mut parameters = if matches!(self.source, Source::Named(_)) {
            Vec::new()
        } else {
            vec![source.to_token_stream()]
        };
        let mut arguments = Vec::new();
        for declared in &self.declared.params {
            match declared {
                GenericParam::Lifetime(_) if matches!(self.source, Source::Implicit) => {
                    arguments.push(source.to_token_stream())
                }
                GenericParam::Lifetime(lifetime) => {
                    parameters.push(lifetime.to_token_stream());
                    arguments.push(lifetime.lifetime.to_token_stream());
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    // Without a type there is an error, and this keeps it the only one.
                    parameters
                        .extend(self.type_of(ident).is_none().then(|| quote!(#ident: #bounds)));
                    arguments.push(self.type_of(ident).map_or(ident.to_token_stream(), |given| {
                        self.borrowing_source(given.clone(), true)
                    }));
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(ident.to_token_stream());
                }
            }
        }
        (quote!(<#(#parameters),*>), quote!(<#(#arguments),*>))
    }

    /// `written` with the enum's implicit lifetime renamed to `'s`; with `all`, any other too.
    pub fn borrowing_source(&self, written: TokenStream, all: bool) -> TokenStream {
        let is_called_s = self.declared.lifetimes().all(|declared| declared.lifetime.ident == "s");
        if !matches!(self.source, Source::Implicit) || (is_called_s && !all) {
            return written;
        }
        let tokens: Vec<TokenTree> = written.into_iter().collect();
        let mut output = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    regrouped(group, self.borrowing_source(group.stream(), all))
                        .to_tokens(&mut output)
                }
                TokenTree::Ident(name)
                    if at > 0
                        && is_punct(tokens.get(at - 1), '\'')
                        && (all || self.declares(name)) =>
                {
                    self.source_lifetime().ident.to_tokens(&mut output)
                }
                _ => token.to_tokens(&mut output),
            }
            if all && is_punct(Some(token), '&') && !is_punct(tokens.get(at + 1), '\'') {
                self.source_lifetime().to_tokens(&mut output);
            }
        }
        output
    }
}

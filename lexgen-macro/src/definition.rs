//! Reads the enum: its variants, then its options, then each variant's rules.

use lexgen_build::__private::OrderBy;
use lexgen_build::__private::spec::{Dialect, Located, Rule, Spec};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Variant};

use crate::arguments::{self, Argument, Leading};
use crate::generics::Generics;
use crate::report::Report;
use crate::tokens::unraw;
use crate::{lints, logos};

/// The code that runs on a match, and the kind of the variant that it makes, unless it skips.
pub struct Callback {
    /// Empty if it only makes named fields.
    pub code: TokenStream,
    pub kind: Option<usize>,
    /// The rule whose groups make the variant's named fields.
    pub fields_of: Option<usize>,
}

pub struct Definition<'i> {
    pub spec: Spec,
    pub report: Report,
    /// By kind.
    pub variants: Vec<&'i Variant>,
    /// By number.
    pub callbacks: Vec<Callback>,
    pub generics: Generics<'i>,
    /// The path of the crate that the user depends on: lexgen-runtime or lexgen-logos.
    pub front: TokenStream,
    /// The path of lexgen-runtime.
    pub runtime: TokenStream,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<TokenStream>,
    /// The options that are set already, and may be set only once.
    pub given: Vec<Ident>,
}

impl<'i> Definition<'i> {
    pub fn read(input: &'i DeriveInput, dialect: Dialect) -> Self {
        let mut report = Report::default();
        let mut spec = Spec::new(Located {
            value: unraw(&input.ident),
            place: report.place(input.ident.span()),
        });
        let (name, front) = if dialect == Dialect::Logos {
            logos::set_defaults(&mut spec);
            ("Logos", quote!(::logos))
        } else {
            ("Lexer", quote!(::lexgen_runtime))
        };
        let variants: Vec<&Variant> = if let Data::Enum(data) = &input.data {
            data.variants.iter().collect()
        } else {
            report.take::<()>(Err(Error::new(
                input.ident.span(),
                format!("`{name}` can be derived only for an enum, with a variant for each token"),
            )));
            spec.is_incomplete = true;
            Vec::new()
        };
        // rustc reports a variant that is declared twice.
        let variants = variants
            .into_iter()
            .filter(|variant| spec.tokens.len() == spec.declare_token(&unraw(&variant.ident)))
            .collect();
        let mut definition = Definition {
            spec,
            report,
            variants,
            callbacks: Vec::new(),
            generics: Generics::new(&input.generics),
            front,
            runtime: TokenStream::new(),
            extras: None,
            error: None,
            error_callback: None,
            given: Vec::new(),
        };

        definition.enum_attributes(&input.attrs);
        for (kind, variant) in definition.variants.clone().into_iter().enumerate() {
            definition.report.levels = lints::levels(&variant.attrs);
            variant
                .attrs
                .iter()
                .for_each(|attribute| definition.variant_attribute(kind, attribute));
            definition.check_fields(kind, variant);
        }
        definition.generics.check(&mut definition.report);
        let front = &definition.front;
        definition.runtime =
            if definition.is_logos() { quote!(#front::__private::runtime) } else { front.clone() };
        definition
    }

    pub fn is_logos(&self) -> bool {
        self.spec.dialect == Dialect::Logos
    }

    /// Whether this is `#[lexer(..)]`, or for logos `#[logos(..)]`.
    fn holds_options(&self, attribute: &Attribute) -> bool {
        attribute.path().is_ident(if self.is_logos() { "logos" } else { "lexer" })
    }

    /// The arguments as this dialect reads them.
    pub fn in_dialect(&self, arguments: Vec<Argument>) -> Vec<Argument> {
        if self.is_logos() { logos::split_after_lists(arguments) } else { arguments }
    }

    fn arguments(&mut self, attribute: &Attribute) -> Option<Vec<Argument>> {
        self.take(arguments::of_attribute(attribute)).map(|arguments| self.in_dialect(arguments))
    }

    /// The value, or else `None`: the error is kept, and some rule may now be missing.
    pub fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        self.spec.is_incomplete |= result.is_err();
        self.report.take(result)
    }

    fn enum_attributes(&mut self, attributes: &[Attribute]) {
        let mut options: Vec<Argument> = Vec::new();
        for attribute in attributes {
            let is_rule = attribute.path().is_ident("token") || attribute.path().is_ident("regex");
            if self.holds_options(attribute) {
                options.extend(self.arguments(attribute).into_iter().flatten());
            } else if is_rule && !self.is_logos() {
                self.take::<()>(Err(Error::new_spanned(attribute, "a rule belongs on a variant; to drop its matches, write `#[lexer(skip \"..\")]`")));
            }
        }
        // The file comes first, so that the attributes override it.
        options.order_by(|option| option.key().is_none_or(|key| key != "rules"));
        for option in options {
            let result = self.option(&option);
            self.take(result);
        }
    }

    fn variant_attribute(&mut self, kind: usize, attribute: &Attribute) {
        let leading = match attribute.path().get_ident().map(Ident::to_string).as_deref() {
            Some("token") => Leading::Literal,
            Some("regex") => Leading::Regex,
            Some("error") if self.is_logos() => {
                self.take(logos::check_error_marker(attribute));
                return;
            }
            _ if self.holds_options(attribute) => Leading::Regex,
            _ => return,
        };
        let Some(arguments) = self.arguments(attribute) else { return };
        if let [only] = &arguments[..]
            && let Some(result) = self.variant_option(kind, only)
        {
            self.take(result);
        } else if !(self.is_logos() && self.holds_options(attribute)) {
            // logos ignores its own attribute on a variant, so that cannot be a rule.
            self.rule(Some(kind), leading, &arguments, attribute.path().span());
        }
    }

    /// Applies an argument that stands alone in its attribute, unless it is a rule.
    fn variant_option(&mut self, kind: usize, option: &Argument) -> Option<syn::Result<()>> {
        let key = option.key()?;
        let marked = match key.to_string().as_str() {
            "error_token" if option.tokens.len() == 1 => &mut self.spec.error_token,
            "end_token" if option.tokens.len() == 1 => &mut self.spec.end_token,
            "callback" => return Some(self.bind_callback(kind, option)),
            _ => return None,
        };
        Some(match marked.replace(kind) {
            Some(other) if other != kind => {
                Err(option.error(format!("the `{key}` is `{}` already", self.spec.tokens[other])))
            }
            _ => Ok(()),
        })
    }

    /// Gives a callback to the variant's rules so far, since a rules file cannot hold code.
    fn bind_callback(&mut self, kind: usize, option: &Argument) -> syn::Result<()> {
        let code = option.value()?.code();
        let is_free = |rule: &Rule| rule.token == Some(kind) && rule.callback.is_none();
        if !self.spec.is_incomplete && !self.spec.rules.iter().any(is_free) {
            return Err(option.error(format!(
                "`{}` has no rule for this callback\nhelp: give it one in the rules file, or put a pattern before the callback",
                self.spec.tokens[kind]
            )));
        }
        let number = self.add_callback(code, Some(kind));
        for rule in self.spec.rules.iter_mut().filter(|rule| is_free(rule)) {
            rule.callback = Some(number);
        }
        Ok(())
    }

    /// Keeps a callback, and returns its number.
    pub fn add_callback(&mut self, code: TokenStream, kind: Option<usize>) -> u16 {
        self.callbacks.push(Callback { code, kind, fields_of: None });
        (self.callbacks.len() - 1) as u16
    }

    fn check_fields(&mut self, kind: usize, variant: &Variant) {
        let is_simple = matches!(&variant.fields, Fields::Unit)
            || matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        if !is_simple
            && !self.bind_fields(kind, variant)
            && (self.is_marker(kind) || self.spec.rules.iter().any(|rule| rule.token == Some(kind)))
        {
            self.take::<()>(Err(Error::new_spanned(&variant.fields, "a token has at most one field, without a name; put several values in a tuple or a struct")));
        }
    }

    /// Whether this is the token for errors or for the end.
    pub fn is_marker(&self, kind: usize) -> bool {
        [self.spec.error_token, self.spec.end_token].contains(&Some(kind))
    }
}

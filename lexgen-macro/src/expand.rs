//! Writes the `Lexer` impl. After an error it writes a stub, so that the error stays the only one.

use lexgen_build::__private::emit;
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::step::Step;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{DeriveInput, Fields, Variant};

use crate::definition::{Callback, Definition};
use crate::tokens::is_punct;
use crate::{fields, lints, logos};

pub fn lexer(
    input: &DeriveInput,
    definition: &Definition<'_>,
    compiled: Option<&Compiled>,
) -> TokenStream {
    let Definition { spec, runtime, generics, .. } = definition;
    let name = &lints::quiet_name(&input.ident, [&input.attrs, &[]]);
    let lifetime = generics.source_lifetime();
    let (parameters, arguments) = generics.for_impl();
    let given = |written: &Option<TokenStream>, default: TokenStream| {
        written.clone().map_or(default, |written| generics.borrowing_source(written, false))
    };
    let (extras, error) = (
        given(&definition.extras, quote!(())),
        given(
            &definition.error,
            if definition.is_logos() { quote!(()) } else { quote!(#runtime::LexError) },
        ),
    );
    let source =
        if spec.utf8 { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) };
    let (mode, mode_enum) = modes(input, definition);

    let expansion =
        Expansion { definition, input, name, scanner: Ident::new("scanner", Span::mixed_site()) };
    let scanner = &expansion.scanner;
    let compiled = compiled.filter(|_| !definition.report.has_errors());
    let tables = compiled.map(|compiled| Literal::byte_string(&compiled.tables.bytes));
    let step = compiled.map(|compiled| expansion.step(compiled));
    let captures = compiled.map(|compiled| captures(&compiled.captures.bytes, runtime));
    let [kind_of, from_kind, with_slice, callback, make_error, tables] = match tables {
        None => std::array::from_fn(|_| quote!(::core::unreachable!())),
        Some(tables) => [
            expansion.kind_of(),
            expansion.unit_variants(),
            expansion.slice_variants(),
            expansion.callbacks(compiled),
            expansion.error(),
            quote!(static TABLES: #runtime::__private::Tables = #runtime::__private::Tables::new(#tables); &TABLES),
        ],
    };
    let allowances = lints::allowances(&input.attrs);
    let mut parts = logos::UserParts { extras, error, callback, make_error };
    let logos_impl = definition.is_logos().then(|| {
        let front = &definition.front;
        let items = parts.move_to_logos(front, &lifetime, &source, scanner);
        quote!(#[automatically_derived] #allowances impl #parameters #front::Logos<#lifetime> for #name #arguments { #items })
    });
    let logos::UserParts { extras, error, callback, make_error } = parts;
    let (number, option) = (quote!(::core::primitive::u16), quote!(::core::option::Option));
    let scanner_type = quote!(#runtime::Scanner<#lifetime, Self>);
    quote! {
        #mode_enum
        #logos_impl

        #[automatically_derived]
        #allowances
        impl #parameters #runtime::Lexer<#lifetime> for #name #arguments {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type Mode = #mode;

            #step
            #captures

            #[inline]
            fn kind_of(__token: &Self) -> #number { #kind_of }

            #[inline]
            fn from_kind(__kind: #number) -> #option<Self> { #from_kind }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __with_slice(#scanner: &#scanner_type, __kind: #number) -> #option<Self> { let _ = #scanner; #with_slice }

            #[inline(always)]
            fn __callback(#scanner: &mut #scanner_type, __number: #number) -> #runtime::__private::Outcome<Self, #error> { let _ = #scanner; #callback }

            #[inline]
            fn __error(#scanner: &mut #scanner_type, __cause: #runtime::LexError) -> #error { let _ = #scanner; #make_error }

            #[inline]
            fn __tables() -> &'static #runtime::__private::Tables { #tables }
        }
    }
}

/// The items that give the tables of the named groups, if any rule has one.
fn captures(tables: &[u8], runtime: &TokenStream) -> Option<TokenStream> {
    let (table_type, bytes) =
        (quote!(#runtime::__private::CaptureTables), Literal::byte_string(tables));
    (!tables.is_empty()).then(|| {
        quote! {
            const __CAPTURES: ::core::primitive::bool = true;

            #[inline]
            fn __captures() -> #table_type { static TABLES: #table_type = #table_type::new(#bytes); TABLES }
        }
    })
}

/// The type of the modes, and its definition if it is not `()`.
fn modes(
    input: &DeriveInput,
    Definition { spec, runtime, .. }: &Definition<'_>,
) -> (TokenStream, TokenStream) {
    // A mode whose name is no identifier has been reported, and leaves text that is not Rust.
    let are_named = lexgen_build::__private::names::check_modes(spec).is_empty();
    let text = if spec.has_modes() && are_named {
        emit::mode_enum(spec, "__allowances", "__visibility ", "__runtime")
            .parse::<TokenStream>()
            .ok()
    } else {
        None
    };
    let Some(text) = text else { return (quote!(()), quote!()) };
    // These stay tokens, as `$crate` would not survive as text.
    let fill_in = |token: TokenTree| match &token {
        TokenTree::Ident(word) if word == "__visibility" => input.vis.to_token_stream(),
        TokenTree::Ident(word) if word == "__allowances" => lints::allowances(&input.attrs),
        TokenTree::Ident(word) if word == "__runtime" => runtime.clone(),
        _ => token.into(),
    };
    (
        Ident::new(&emit::mode_enum_name(spec), Span::call_site()).into_token_stream(),
        text.into_iter().map(fill_in).collect(),
    )
}

struct Expansion<'e> {
    definition: &'e Definition<'e>,
    input: &'e DeriveInput,
    name: &'e Ident,
    /// Hygienic, so that a callback cannot mean it by mistake.
    scanner: Ident,
}

impl Expansion<'_> {
    /// Each variant's kind, path and fields.
    fn variants(&self) -> impl Iterator<Item = (u16, TokenStream, &Fields)> {
        (0..)
            .zip(&self.definition.variants)
            .map(|(kind, variant)| (kind, self.path(variant), &variant.fields))
    }

    fn path(&self, variant: &Variant) -> TokenStream {
        let attributes = [&self.input.attrs[..], &variant.attrs];
        let [name, ident] =
            [self.name, &variant.ident].map(|name| lints::quiet_name(name, attributes));
        quote!(#name::#ident)
    }

    /// The items that say which shortcuts the lexer has, and its step.
    fn step(&self, compiled: &Compiled) -> TokenStream {
        let Definition { spec, runtime, generics, variants, .. } = self.definition;
        let has_field = |kind: usize| !matches!(variants[kind].fields, Fields::Unit);
        let Step { shortcuts, inline, body } = Step::new(spec, compiled, &has_field);
        let (shortcuts, lifetime) =
            (Ident::new(shortcuts, Span::call_site()), generics.source_lifetime());
        let method = body.map(|body| {
            let [inline, body] = [inline, &body].map(|code| code.parse::<TokenStream>().expect("the step is Rust"));
            quote! {
                #inline
                fn __step<const KEEP: ::core::primitive::bool>(scanner: &mut #runtime::Scanner<#lifetime, Self>) -> #runtime::__private::step::Item<#lifetime, Self> {
                    use #runtime::__private::step;
                    #body
                }
            }
        });
        let has_error_callback = self.definition.error_callback.is_some();
        quote! {
            const __ERROR_CALLBACK: ::core::primitive::bool = #has_error_callback;
            const __SHORTCUTS: #runtime::__private::Shortcuts = #runtime::__private::Shortcuts::#shortcuts;
            #method
        }
    }

    fn kind_of(&self) -> TokenStream {
        let arms = self.variants().map(|(kind, path, _)| quote!(#path { .. } => #kind,));
        quote!(match *__token { #(#arms)* })
    }

    fn unit_variants(&self) -> TokenStream {
        let units = self.variants().filter(|(.., fields)| matches!(fields, Fields::Unit));
        by_kind(units.map(|(kind, path, _)| (kind, path)))
    }

    fn slice_variants(&self) -> TokenStream {
        let Expansion { definition, scanner, .. } = self;
        let is_plain = |kind: usize| {
            definition.is_marker(kind)
                || definition
                    .spec
                    .rules
                    .iter()
                    .any(|rule| rule.token == Some(kind) && rule.callback.is_none())
        };
        let sliced = self
            .variants()
            .filter(|(kind, _, fields)| !fields.is_empty() && is_plain((*kind).into()));
        by_kind(sliced.map(|(kind, path, fields)| {
            // A field of another type is then an error on that field.
            let slice = Ident::new("__slice", fields.iter().next().span());
            (kind, quote!({ let #slice = #scanner.slice(); #path(#slice) }))
        }))
    }

    fn callbacks(&self, compiled: Option<&Compiled>) -> TokenStream {
        let runtime = &self.definition.runtime;
        let arms = (0_u16..).zip(&self.definition.callbacks).map(|(number, Callback { code, kind, fields_of })| {
            // Only the name has the callback's span: a wrong type is reported there, but no lint is.
            let (value, value_name) = (self.call(code), Ident::new("__value", code.span()));
            let Some(variant) = kind.map(|kind| self.definition.variants[kind]) else {
                return quote!(#number => { let #value_name = #value; #runtime::__private::SkipValue::outcome(#value_name) });
            };
            let (path, allowances) = (self.path(variant), lints::allowances(&variant.attrs));
            if let Some(rule) = *fields_of {
                let finish = |token| match code.is_empty() {
                    true => quote!(#runtime::__private::Outcome::Emit(#token)),
                    false => quote!({ let #value_name = #value; #runtime::__private::fields::outcome(#token, #value_name) }),
                };
                let groups = compiled.and_then(|compiled| compiled.captures.of_rule(rule));
                let scanner = if self.definition.is_logos() { logos::lexer_name() } else { self.scanner.clone() };
                let body = fields::make((variant, path), groups, (&scanner, runtime), finish);
                return quote!(#allowances #number => #body);
            }
            let make = if variant.fields.is_empty() { quote!(|()| #path) } else { path };
            quote!(#allowances #number => { let #value_name = #value; #runtime::__private::Variant(#make).outcome(#value_name) })
        });
        quote!(match __number { #(#arms)* _ => #runtime::__private::Outcome::Rejected })
    }

    fn error(&self) -> TokenStream {
        let runtime = &self.definition.runtime;
        if let Some(code) = &self.definition.error_callback {
            let value = self.call(code);
            return quote!(::core::convert::Into::into(#value));
        }
        if self.definition.is_logos() {
            return quote!(::core::default::Default::default());
        }
        quote! {
            use #runtime::__private::{ErrorOf, FromDefault as _, FromLexError as _};
            (&ErrorOf::<Self>::NEW).make(__cause)
        }
    }

    /// A function is called directly, so that one that takes `&Scanner` fits too.
    fn call(&self, code: &TokenStream) -> TokenStream {
        let Definition { front, generics, .. } = self.definition;
        let code = generics.borrowing_source(code.clone(), false);
        let scanner = if !self.definition.is_logos() {
            self.scanner.clone()
        } else if let Some(block) = logos::inlined(&code) {
            return block;
        } else {
            logos::lexer_name()
        };
        let first = code.clone().into_iter().next();
        let is_closure = is_punct(first.as_ref(), '|')
            || first.is_some_and(|first| {
                matches!(&first, TokenTree::Group(_)) || first.to_string() == "move"
            });
        if is_closure {
            quote!(#front::__private::call(#scanner, #code))
        } else if code.clone().into_iter().any(|token| token.to_string() == "as") {
            quote!((#code)(#scanner))
        } else {
            quote!(#code(#scanner))
        }
    }
}

fn by_kind(tokens: impl Iterator<Item = (u16, TokenStream)>) -> TokenStream {
    let arms = tokens.map(|(kind, token)| quote!(#kind => ::core::option::Option::Some(#token),));
    quote!(match __kind { #(#arms)* _ => ::core::option::Option::None })
}

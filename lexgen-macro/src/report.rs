//! Gathers errors and warnings, and puts each on the tokens that it is about.

use lexgen_build::__private::OrderBy;
use lexgen_build::__private::diagnostic::{Diagnostic, Place, suggest};
use lexgen_build::__private::source_file::excerpt;
use lexgen_build::__private::spec::{Dialect, Located, Text};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Attribute, Error, Result};

use crate::arguments::Argument;
use crate::rules_file::Attached;

#[derive(Default)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    pub file: Option<Attached>,
    /// The lint levels of the variant that is being read.
    pub levels: TokenStream,
    errors: Vec<Error>,
    /// For each place: its span, the string that stands there, and its variant's lint levels.
    places: Vec<(Span, String, TokenStream)>,
}

pub fn unknown_option(argument: &Argument, known: &[&str]) -> Error {
    let key = argument.tokens[0].to_string();
    Error::new(
        argument.span(),
        format!("unknown option `{key}`\nhelp: {}", suggest(&key, known.iter().copied())),
    )
}

impl Report {
    pub fn place(&mut self, span: Span) -> Place {
        self.located(span, "", ()).place
    }

    fn located<T>(&mut self, span: Span, text: &str, value: T) -> Located<T> {
        self.places.push((span, text.to_owned(), self.levels.clone()));
        Located { value, place: Place::new(self.places.len() - 1) }
    }

    pub fn text(&mut self, argument: &Argument) -> Result<Located<Text>> {
        let text = argument.text()?;
        let shown = if let Text::Unicode(text) = &text { text.clone() } else { String::new() };
        Ok(self.located(argument.span(), &shown, text))
    }

    pub fn word(&mut self, argument: &Argument) -> Result<Located<String>> {
        let word = argument.word()?;
        Ok(self.located(argument.span(), &word.clone(), word))
    }

    /// The value, or else `None` and the error is kept.
    pub fn take<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub fn take_checked<T>(&mut self, result: std::result::Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(error)).ok()
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty() || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// `attributes` are the enum's, whose lint levels apply to the warnings.
    pub fn into_tokens(mut self, attributes: &[Attribute], dialect: Dialect) -> TokenStream {
        let attribute = if dialect == Dialect::Logos { "`#[logos(" } else { "`#[lexer(" };
        let in_dialect = |message: &str| message.replace("`#[lexer(", attribute);
        let mut output = TokenStream::new();
        for error in &self.errors {
            let message = in_dialect(&error.to_string());
            let respelt = (message != error.to_string()).then(|| Error::new(error.span(), message));
            output.extend(respelt.as_ref().unwrap_or(error).to_compile_error());
        }
        let levels = crate::lints::levels(attributes);
        self.abridge();
        for diagnostic in &self.diagnostics {
            let (span, message) = self.describe(diagnostic);
            let message = in_dialect(&message);
            if diagnostic.is_error() {
                output.extend(Error::new(span, message).to_compile_error());
            } else {
                // A stable macro has no other way to warn.
                let usage = quote_spanned!(span=> lexgen_warning());
                let inner_levels = self.places.get(diagnostic.place.id).map(|place| &place.2);
                output.extend(quote!(#levels #inner_levels const _: () = { #[deprecated(note = #message)] const fn lexgen_warning() {} #usage };));
            }
        }
        output.extend(self.file.as_ref().map(Attached::dependency));
        output
    }

    /// Keeps the first diagnostics, errors before warnings, as each takes a pass over a rules file.
    fn abridge(&mut self) {
        const SHOWN: usize = 100;
        if self.diagnostics.len() > SHOWN + 1 {
            self.diagnostics.order_by(|diagnostic| !diagnostic.is_error());
            let rest = self.diagnostics.len() - SHOWN;
            self.diagnostics.truncate(SHOWN + 1);
            let last = &mut self.diagnostics[SHOWN];
            last.message += &format!(" (... and {} more)", rest - 1);
        }
    }

    fn describe(&self, diagnostic: &Diagnostic) -> (Span, String) {
        let Some((span, text, _)) = self.places.get(diagnostic.place.id) else {
            return self
                .file
                .as_ref()
                .map_or((Span::call_site(), diagnostic.message.clone()), |file| {
                    file.describe(diagnostic)
                });
        };
        let mut message = diagnostic.message.clone();
        // A span cannot point into a literal.
        if let Some(within) = diagnostic.place.within.clone().filter(|_| !text.is_empty()) {
            message.extend(excerpt(text, within).map(|line| format!("\n    {line}")));
        }
        message.extend(diagnostic.help.as_ref().map(|help| format!("\nhelp: {help}")));
        (*span, message)
    }
}

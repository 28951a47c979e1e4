//! Reads the file of `#[lexer(rules = "tokens.toml")]`, and puts its messages on that attribute.

use lexgen_build::__private::diagnostic::Diagnostic;
use lexgen_build::__private::spec::Spec;
use proc_macro2::{Span, TokenStream};
use syn::Result;

use crate::arguments::Argument;

/// A rules file, and the attribute that names it.
pub struct Attached {
    span: Span,
    path: String,
    render: Box<dyn Fn(&Diagnostic) -> String>,
}

impl Attached {
    /// Adds the file's rules to `spec`, which lists the variants already.
    #[cfg(feature = "toml")]
    pub fn read(
        argument: &Argument,
        spec: &mut Spec,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        use lexgen_build::__private::rules_file::{RulesFile, Variants};
        use lexgen_build::__private::source_file::SourceFile;

        let name = argument.word()?;
        let root =
            std::path::PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let path = root.join(&name);
        let source = SourceFile::read(&path).map_err(|error| {
            let help = if path.exists() {
                ""
            } else {
                "\nhelp: the path starts at the folder of the crate's Cargo.toml"
            };
            let message = error.to_string().replace(&path.display().to_string(), &name);
            argument.error(format!("{}{help}", without_severity(&message)))
        })?;
        let file =
            RulesFile::read(SourceFile { name, ..source }, Variants::Given, spec, diagnostics);
        let render =
            Box::new(move |diagnostic: &Diagnostic| file.render(std::slice::from_ref(diagnostic)));
        let path = std::path::absolute(&path).unwrap_or(path).display().to_string();
        Ok(Attached { span: argument.span(), path, render })
    }

    #[cfg(not(feature = "toml"))]
    pub fn read(argument: &Argument, _: &mut Spec, _: &mut Vec<Diagnostic>) -> Result<Self> {
        Err(argument.error("a rules file needs the cargo feature `toml` of lexgen-runtime"))
    }

    /// The span and the text for a message about the file.
    pub fn describe(&self, diagnostic: &Diagnostic) -> (Span, String) {
        (self.span, without_severity(&(self.render)(diagnostic)).to_owned())
    }

    /// Makes cargo rebuild the crate when the file changes.
    pub fn dependency(&self) -> TokenStream {
        let path = &self.path;
        quote::quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        )
    }
}

/// rustc adds its own "error: ".
fn without_severity(rendered: &str) -> &str {
    rendered.split_once(": ").map_or(rendered, |(_, message)| message)
}

//! The helper for build scripts: a rules file, inline rules or both, to a file of Rust source.
//!
//! Its functions are `#[inline]`, so that their code is made for a build script, and not for the derive.

pub(crate) mod output;
mod rule;
pub(crate) mod watch;

use std::path::{Path, PathBuf};

pub use rule::Rule;

use crate::back::emit;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::names;
#[cfg(feature = "toml")]
use crate::front::rules_file::{RulesFile, Variants};
use crate::front::source_file::SourceFile;
use crate::front::spec::{
    ByteOrderMark, Construction, ErrorSpan, NamedPattern, Optimize, Spec, Text, Ties,
};
use crate::{Error, Limit, pipeline};
use rule::unplaced;

/// Compiles the rules file at `path` into `$OUT_DIR`: `tokens.toml` becomes `tokens.rs`.
///
/// Cargo runs the script again when that file changes, or any other of the package, so the script's
/// other work stays fresh too. [`Builder::watch_package`] narrows that.
///
/// # Errors
/// If the rules are wrong, or a file cannot be read or written.
#[cfg(feature = "toml")]
pub fn generate(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::from_file(path).generate()
}

/// Generates a lexer from inline rules, a rules file, or both. Its options override the file's.
///
/// ```
/// use lexgen_build::{Builder, Rule};
///
/// let builder = Builder::new()
///     .token("Plus", Rule::literal("+"))
///     .token("Name", Rule::regex("[a-z]+"))
///     .token("Space", Rule::regex(r"\s+").skip());
/// // In a build script, `builder.generate()` writes this to $OUT_DIR/tokens.rs.
/// assert!(builder.to_source()?.contains("pub enum Token"));
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    path: Option<PathBuf>,
    #[cfg(feature = "toml")]
    toml: Option<String>,
    output: Option<PathBuf>,
    ignores_package: bool,
    name: Option<String>,
    ties: Option<Ties>,
    utf8: Option<bool>,
    construction: Option<Construction>,
    optimize: Option<Optimize>,
    error_span: Option<ErrorSpan>,
    byte_order_mark: Option<ByteOrderMark>,
    productions: Option<String>,
    error_token: Option<String>,
    end_token: Option<String>,
    limits: Vec<(Limit, usize)>,
    patterns: Vec<NamedPattern>,
    rules: Vec<(String, Rule)>,
    inherits: Vec<(String, String)>,
}

impl Builder {
    /// A lexer with no rules yet.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from a rules file. In a build script, a relative path starts at the crate's manifest.
    #[cfg(feature = "toml")]
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Builder { path: Some(path.as_ref().to_owned()), ..Self::default() }
    }

    /// Starts from the text of a rules file.
    #[cfg(feature = "toml")]
    pub fn from_toml(text: impl Into<String>) -> Self {
        Builder { toml: Some(text.into()), ..Self::default() }
    }

    /// Adds a rule for the token `name`. A token may have several.
    pub fn token(mut self, name: impl Into<String>, rule: Rule) -> Self {
        self.rules.push((name.into(), rule));
        self
    }

    /// Gives `mode` the rules of `parent` too. Its own rule wins over an inherited one of equal length.
    pub fn inherit(mut self, mode: impl Into<String>, parent: impl Into<String>) -> Self {
        self.inherits.push((mode.into(), parent.into()));
        self
    }

    /// Defines a regex that others include as `(?&name)`.
    pub fn pattern(mut self, name: impl Into<String>, regex: impl Into<String>) -> Self {
        self.patterns
            .push(NamedPattern { name: name.into(), regex: unplaced(Text::Unicode(regex.into())) });
        self
    }

    /// Sets the productions that [`Rule::production`] names.
    pub fn productions(self, text: impl Into<String>) -> Self {
        Builder { productions: Some(text.into()), ..self }
    }

    /// Names the enum. The default is `Token`.
    pub fn name(self, name: impl Into<String>) -> Self {
        Builder { name: Some(name.into()), ..self }
    }

    /// Sets how matches of equal length are ranked.
    #[inline]
    pub fn ties(self, ties: Ties) -> Self {
        Builder { ties: Some(ties), ..self }
    }

    /// With `false`, the lexer reads `[u8]` instead of `str`.
    #[inline]
    pub fn utf8(self, utf8: bool) -> Self {
        Builder { utf8: Some(utf8), ..self }
    }

    /// Sets how the bimachine is built. [`Construction::Composed`] needs the feature `classic`.
    #[inline]
    pub fn construction(self, construction: Construction) -> Self {
        Builder { construction: Some(construction), ..self }
    }

    /// Sets whether the lexer is made to be fast or small.
    #[inline]
    pub fn optimize(self, optimize: Optimize) -> Self {
        Builder { optimize: Some(optimize), ..self }
    }

    /// Sets what an error covers where no rule matches.
    #[inline]
    pub fn error_span(self, error_span: ErrorSpan) -> Self {
        Builder { error_span: Some(error_span), ..self }
    }

    /// Sets what becomes of a leading byte-order mark.
    #[inline]
    pub fn byte_order_mark(self, byte_order_mark: ByteOrderMark) -> Self {
        Builder { byte_order_mark: Some(byte_order_mark), ..self }
    }

    /// Yields the token `name` in place of each error.
    pub fn error_token(self, name: impl Into<String>) -> Self {
        Builder { error_token: Some(name.into()), ..self }
    }

    /// Yields the token `name` once, at the end of input.
    pub fn end_token(self, name: impl Into<String>) -> Self {
        Builder { end_token: Some(name.into()), ..self }
    }

    /// Raises or lowers one of the compiler's limits.
    #[inline]
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.limits.push((limit, value));
        self
    }

    /// Sets the file to write. A relative path starts at `$OUT_DIR`. The default is the rules file's
    /// name with `.rs`, or else `tokens.rs`.
    pub fn output(self, path: impl AsRef<Path>) -> Self {
        Builder { output: Some(path.as_ref().to_owned()), ..self }
    }

    /// Sets whether a change to any file of the package runs the build script again, as it does
    /// by default.
    ///
    /// With `false`, only a change to the rules file or to the script does. The script must then
    /// print `cargo::rerun-if-changed=PATH` for whatever else it reads.
    #[inline]
    pub fn watch_package(self, watch_package: bool) -> Self {
        Builder { ignores_package: !watch_package, ..self }
    }

    /// The Rust source. Warnings are dropped. In a build script, a rules file is watched as by
    /// [`generate`](Self::generate).
    ///
    /// # Errors
    /// If the rules are wrong, or their file cannot be read.
    #[inline]
    pub fn to_source(&self) -> Result<String, Error> {
        if self.path.is_some() && watch::is_build_script() {
            self.watch();
        }
        Ok(self.compile()?.0)
    }

    /// Writes the source, passes warnings on to cargo, and tells it when to run the script again.
    ///
    /// # Errors
    /// If the rules are wrong, or a file cannot be read or written.
    #[inline]
    pub fn generate(&self) -> Result<(), Error> {
        self.watch();
        let (source, warnings) = self.compile()?;
        output::pass_on(&warnings);
        let default =
            Path::new(self.path.as_deref().and_then(Path::file_name).unwrap_or("tokens".as_ref()))
                .with_extension("rs");
        output::write(self.output.as_ref().unwrap_or(&default), &source)
    }

    #[inline]
    fn watch(&self) {
        watch::announce(self.path.as_deref(), !self.ignores_package);
    }

    /// The source and the rendered warnings.
    #[inline]
    fn compile(&self) -> Result<(String, String), Error> {
        let mut spec = Spec::new(unplaced("Token".to_owned()));
        let mut diagnostics = Vec::new();
        let render = self.read_file(&mut spec, &mut diagnostics)?;
        self.apply(&mut spec, &mut diagnostics);
        match pipeline::compile(&spec, &mut diagnostics) {
            Some(compiled) => Ok((emit::source(&spec, &compiled), render(&diagnostics))),
            None => Err(Error::new(render(&diagnostics))),
        }
    }

    /// Reads the rules file, if there is one, and returns the way to render messages.
    #[cfg(feature = "toml")]
    #[inline]
    fn read_file(
        &self,
        spec: &mut Spec,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<impl Fn(&[Diagnostic]) -> String + use<>, Error> {
        let source = match (&self.path, &self.toml) {
            (Some(path), _) => Some(SourceFile::read(path)?),
            (_, text) => text.as_deref().map(|text| SourceFile::new("<rules>", text)),
        };
        let file =
            source.map(|source| RulesFile::read(source, Variants::Generated, spec, diagnostics));
        Ok(move |diagnostics: &[Diagnostic]| {
            file.as_ref()
                .map_or_else(|| render_unplaced(diagnostics), |file| file.render(diagnostics))
        })
    }

    #[cfg(not(feature = "toml"))]
    #[inline]
    fn read_file(
        &self,
        _: &mut Spec,
        _: &mut Vec<Diagnostic>,
    ) -> Result<impl Fn(&[Diagnostic]) -> String + use<>, Error> {
        Ok(render_unplaced)
    }

    #[inline]
    fn apply(&self, spec: &mut Spec, diagnostics: &mut Vec<Diagnostic>) {
        let nowhere = &Place::default();
        if let Some(name) = &self.name {
            diagnostics.extend(names::check("lexer", name, nowhere).err());
            spec.name.value.clone_from(name);
        }
        spec.ties = self.ties.unwrap_or(spec.ties);
        spec.utf8 = self.utf8.unwrap_or(spec.utf8);
        spec.construction = self.construction.unwrap_or(spec.construction);
        spec.optimize = self.optimize.unwrap_or(spec.optimize);
        spec.error_span = self.error_span.unwrap_or(spec.error_span);
        spec.byte_order_mark = self.byte_order_mark.unwrap_or(spec.byte_order_mark);
        spec.productions = self.productions.clone().map(unplaced).or(spec.productions.take());
        spec.patterns.extend(self.patterns.iter().cloned());
        for &(limit, value) in &self.limits {
            diagnostics.extend(
                spec.limits
                    .set(limit.key(), value)
                    .err()
                    .map(|message| Diagnostic::error(nowhere, message)),
            );
        }
        for (name, Rule { options, modes }) in &self.rules {
            let token = (!options.skip).then(|| declare(spec, name, diagnostics));
            let modes: Vec<usize> =
                modes.iter().map(|mode| spec.declare_mode(mode, nowhere)).collect();
            if modes.is_empty() {
                spec.is_incomplete = true;
                diagnostics
                    .push(Diagnostic::error(nowhere, format!("rule `{name}` is in no mode")));
            }
            let rule = options
                .clone()
                .into_rule(name, token, nowhere)
                .map_err(|error| diagnostics.push(error));
            spec.is_incomplete |= rule.is_err();
            rule.into_iter().for_each(|rule| spec.add_rule(&rule, modes.clone()));
        }
        for (heir, parent) in &self.inherits {
            let heir = spec.declare_mode(heir, nowhere);
            spec.inherits.push((heir, unplaced(parent.clone())));
        }
        spec.error_token = self
            .error_token
            .as_ref()
            .map(|name| declare(spec, name, diagnostics))
            .or(spec.error_token);
        spec.end_token =
            self.end_token.as_ref().map(|name| declare(spec, name, diagnostics)).or(spec.end_token);
    }
}

#[inline]
fn declare(spec: &mut Spec, token: &str, diagnostics: &mut Vec<Diagnostic>) -> usize {
    if spec.find_token(token).is_none() {
        diagnostics.extend(names::check("token", token, &Place::default()).err());
    }
    spec.declare_token(token)
}

#[inline]
fn render_unplaced(diagnostics: &[Diagnostic]) -> String {
    let file = SourceFile::new("", "");
    diagnostics
        .iter()
        .map(|diagnostic| file.render(diagnostic, |_| None))
        .collect::<Vec<_>>()
        .join("\n\n")
}

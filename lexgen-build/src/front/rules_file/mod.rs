//! The front end for rules files.
//!
//! In goes TOML; out comes a `Spec`, and the way from its places back to lines and columns. Every
//! fault is reported, and a rule with one is left out.

mod rule;
mod values;

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::front::diagnostic::{Diagnostic, Place, Suggester};
use crate::front::names;
use crate::front::source_file::SourceFile;
use crate::front::spec::{
    ByteOrderMark, Construction, ErrorSpan, Located, MAIN_MODE, NamedPattern, Optimize, Spec, Ties,
};
use crate::lists::{IntoVec, OrderBy};

const KEYS: [&str; 15] = [
    "name",
    "ties",
    "utf8",
    "construction",
    "optimize",
    "error_span",
    "byte_order_mark",
    "productions",
    "error_token",
    "end_token",
    "limits",
    "patterns",
    "tokens",
    "modes",
    "inherit",
];

type Value<'t> = Spanned<DeValue<'t>>;

/// Where a file's tokens get their variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variants {
    /// The enum is generated, with a variant for each token.
    Generated,
    /// The user wrote the enum, and the spec lists its variants already.
    Given,
}

/// A rules file that has been read. Its places are numbered from [`RulesFile::FIRST_PLACE`].
pub struct RulesFile {
    pub source: SourceFile,
    origins: Vec<Origin>,
}

struct Origin {
    bytes: Range<usize>,
    /// Where a string's value starts, if it stands in the file without escapes.
    verbatim_from: Option<usize>,
}

impl RulesFile {
    /// The places below this are left to another front end that adds to the same spec.
    pub const FIRST_PLACE: usize = 1 << 30;

    /// Adds the file's options and rules to `spec`.
    pub fn read(
        source: SourceFile,
        variants: Variants,
        spec: &mut Spec,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut reader = Reader {
            text: &source.text,
            variants,
            spec,
            diagnostics,
            origins: Vec::new(),
            suggester: Suggester::default(),
        };
        match DeTable::parse(&source.text) {
            Ok(document) => reader.document(document.get_ref()),
            Err(_) => reader.syntax_errors(),
        }
        let origins = reader.origins;
        RulesFile { source, origins }
    }

    /// The bytes of a place, if it is one of this file's.
    pub fn locate(&self, place: &Place) -> Option<Range<usize>> {
        let origin = self.origins.get(place.id.checked_sub(Self::FIRST_PLACE)?)?;
        Some(match (origin.verbatim_from, &place.within) {
            (Some(start), Some(within)) => start + within.start..start + within.end,
            _ => origin.bytes.clone(),
        })
    }

    /// The messages in the order of the file, with a blank line between them.
    pub fn render(&self, diagnostics: &[Diagnostic]) -> String {
        // Finding a line takes a pass over the file, and nobody reads further than this.
        const SHOWN: usize = 100;
        let mut sorted: Vec<&Diagnostic> = diagnostics.iter().into_vec();
        sorted.order_by(|diagnostic| {
            (!diagnostic.is_error(), self.locate(&diagnostic.place).map(|bytes| bytes.start))
        });
        let shown = sorted
            .iter()
            .take(SHOWN)
            .map(|diagnostic| self.source.render(diagnostic, |place| self.locate(place)));
        let rest = (sorted.len() > SHOWN).then(|| format!("... and {} more", sorted.len() - SHOWN));
        shown.chain(rest).into_vec().join("\n\n")
    }
}

/// The help for a character that comes with pasted text, and looks like one of TOML's.
fn lookalike(character: char) -> Option<String> {
    let plain = match character {
        '‘' | '’' | '“' | '”' => "quote",
        _ if character.is_whitespace() && !character.is_ascii() => "space",
        _ => return None,
    };
    Some(format!("U+{:04X} only looks like a {plain}; type a plain one", u32::from(character)))
}

struct Reader<'r> {
    text: &'r str,
    variants: Variants,
    spec: &'r mut Spec,
    diagnostics: &'r mut Vec<Diagnostic>,
    suggester: Suggester,
    origins: Vec<Origin>,
}

impl Reader<'_> {
    /// Reports the first fault of each line; the others on it tend to follow from that one.
    fn syntax_errors(&mut self) {
        let mut errors: Vec<_> = DeTable::parse_recoverable(self.text)
            .1
            .iter()
            .map(|error| (error.span().unwrap_or(0..0), error.message().to_owned()))
            .into_vec();
        errors.order_by(|(bytes, _)| bytes.start);
        let text = self.text.as_bytes();
        let mut next_line = 0;
        errors.retain(|(bytes, _)| {
            let is_first = bytes.start >= next_line;
            if is_first {
                let rest = text.get(bytes.start..).unwrap_or_default();
                next_line =
                    bytes.start + rest.iter().take_while(|&&byte| byte != b'\n').count() + 1;
            }
            is_first
        });
        for (bytes, message) in errors {
            let word = self.text.get(bytes.start..).and_then(|rest| rest.split([' ', '\n']).next());
            let lookalike = word.and_then(|word| word.chars().find_map(lookalike));
            let error = Diagnostic::error(&self.place(bytes), format!("invalid TOML: {message}"));
            self.diagnostics.push(match lookalike {
                _ if message.contains("escape") => {
                    error.with_help("in single quotes, as in '\\d+', a backslash needs no escaping")
                }
                _ if message.contains("duplicate") => {
                    error.with_help("give a token several rules as an array")
                }
                Some(help) => error.with_help(help),
                None => error,
            });
        }
        self.spec.is_incomplete = true;
    }

    fn document(&mut self, document: &DeTable<'_>) {
        if self.variants == Variants::Generated {
            self.spec.name.place = self.place(0..0);
            self.spec.modes[0].place = self.spec.name.place.clone();
        }
        let earlier = self.diagnostics.len();
        let mut modes = Vec::new();
        let (mut markers, mut heirs) = (Vec::new(), Vec::new());
        for (key, value) in values::in_order(document) {
            match key.get_ref().as_ref() {
                "tokens" => modes.push((MAIN_MODE, key.span(), value)),
                "modes" => modes.extend(
                    self.entries("modes", value)
                        .into_iter()
                        .map(|(name, rules)| (name.get_ref().as_ref(), name.span(), rules)),
                ),
                "inherit" => heirs = self.entries("inherit", value),
                name @ ("error_token" | "end_token") => markers.push((name, value)),
                name => _ = self.option(name, key.span(), value),
            }
        }
        // A misspelt `tokens` explains why there are no rules.
        self.spec.is_incomplete |= self.diagnostics.len() > earlier;

        let mut tokens = Vec::new();
        for (name, bytes, rules) in modes {
            let place = self.place(bytes);
            let mode = self.spec.declare_mode(name, &place);
            self.spec.modes[mode].place = place;
            tokens.extend(
                self.entries(name, rules).into_iter().map(|(name, rules)| (mode, name, rules)),
            );
        }
        tokens.order_by(|(_, name, _)| name.span().start);
        for (mode, name, rules) in tokens {
            let name =
                Located { value: name.get_ref().to_string(), place: self.place(name.span()) };
            self.token(mode, &name, rules);
        }
        for (name, parents) in heirs {
            let place = self.place(name.span());
            let heir = self.spec.declare_mode(name.get_ref(), &place);
            let parents = self.mode_names(name.get_ref(), parents).unwrap_or_default();
            self.spec.inherits.extend(parents.into_iter().map(|parent| (heir, parent)));
        }
        for (key, value) in markers {
            let kind = self.string(key, value).and_then(|name| self.kind(&name));
            *if key == "error_token" {
                &mut self.spec.error_token
            } else {
                &mut self.spec.end_token
            } = kind;
        }
    }

    fn option(&mut self, key: &str, key_bytes: Range<usize>, value: &Value<'_>) -> Option<()> {
        match key {
            "name" => {
                let name = self.string(key, value)?;
                self.checked(names::check("lexer", &name.value, &name.place))?;
                if self.variants == Variants::Generated {
                    self.spec.name = name;
                }
            }
            "ties" => self.spec.ties = self.choice(key, value, Ties::named)?,
            "construction" => {
                self.spec.construction = self.choice(key, value, Construction::named)?
            }
            "optimize" => self.spec.optimize = self.choice(key, value, Optimize::named)?,
            "error_span" => self.spec.error_span = self.choice(key, value, ErrorSpan::named)?,
            "byte_order_mark" => {
                self.spec.byte_order_mark = self.choice(key, value, ByteOrderMark::named)?
            }
            "utf8" => self.spec.utf8 = self.flag(key, value)?,
            "productions" => self.spec.productions = Some(self.string(key, value)?),
            "patterns" => {
                for (name, regex) in self.entries(key, value) {
                    let regex = self.text(name.get_ref(), regex);
                    self.spec.patterns.extend(
                        regex.map(|regex| NamedPattern { name: name.get_ref().to_string(), regex }),
                    );
                }
            }
            "limits" => {
                for (name, limit) in self.entries(key, value) {
                    let Some(number) = self.integer(name.get_ref(), limit) else { continue };
                    if let Err(message) =
                        self.spec.limits.set(name.get_ref(), number.try_into().unwrap_or(0))
                    {
                        self.fail::<()>(name.span(), message, None);
                    }
                }
            }
            _ => self.unknown_key(key, key_bytes, &KEYS)?,
        }
        Some(())
    }

    /// One of the words that `named` knows.
    fn choice<T>(
        &mut self,
        key: &str,
        value: &Value<'_>,
        named: fn(&str, &Place) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        let word = self.string(key, value)?;
        self.checked(named(&word.value, &word.place))
    }

    fn unknown_key(&mut self, key: &str, bytes: Range<usize>, known: &[&str]) -> Option<()> {
        self.fail(
            bytes,
            format!("unknown key `{}`", key.escape_debug()),
            Some(self.suggester.suggest(key, known.iter().copied())),
        )
    }

    /// The kind of the token `name`.
    fn kind(&mut self, Located { value: name, place }: &Located<String>) -> Option<usize> {
        if let Some(kind) = self.spec.find_token(name) {
            return Some(kind);
        }
        let checked = match self.variants {
            Variants::Generated => names::check("token", name, place),
            Variants::Given => {
                let message = format!(
                    "enum `{}` has no variant for the token `{}`",
                    self.spec.name.value,
                    name.escape_debug()
                );
                let known =
                    self.suggester.closest(name, self.spec.tokens.iter().map(String::as_str));
                Err(Diagnostic::error(place, message).with_help(
                    known.map_or("add the variant, or set `skip = true`".into(), |known| {
                        format!("did you mean `{known}`?")
                    }),
                ))
            }
        };
        // It is declared even if it is wrong, so that it is reported once.
        self.checked(checked);
        Some(self.spec.declare_token(name))
    }
}

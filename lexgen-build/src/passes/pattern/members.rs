//! What a regex can take from a named pattern: its tree, or its members for a class.

use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::source::Source;

/// The named patterns that a regex can include.
pub(super) trait Included {
    fn source(&self, name: &str) -> Option<&Source>;

    /// What the pattern adds to a class, if it can stand in one.
    fn members(&self, name: &str, ignore_case: bool) -> Option<&Members>;
}

/// No named patterns.
impl Included for () {
    fn source(&self, _: &str) -> Option<&Source> {
        None
    }

    fn members(&self, _: &str, _: bool) -> Option<&Members> {
        None
    }
}

/// What a class or a choice of single symbols matches. A byte is kept as the character of its number,
/// and the flags say which of the two it has outside ASCII.
#[derive(Clone)]
pub(super) struct Members {
    pub class: ClassUnicode,
    pub has_wide_characters: bool,
    pub has_high_bytes: bool,
}

impl Members {
    /// `None` if `hir` matches anything but one symbol.
    pub fn of(hir: &Hir) -> Option<Self> {
        let (mut characters, mut bytes) = (Vec::new(), Vec::new());
        let mut pending = vec![hir];
        while let Some(hir) = pending.pop() {
            match hir.kind() {
                HirKind::Capture(_) | HirKind::Alternation(_) => pending.extend(hir.kind().subs()),
                HirKind::Class(Class::Unicode(class)) => characters.extend(class.ranges()),
                HirKind::Class(Class::Bytes(class)) => {
                    bytes.extend(class.iter().map(|range| (range.start(), range.end())));
                }
                HirKind::Literal(hir::Literal(text)) if text.len() == 1 => {
                    bytes.push((text[0], text[0]));
                }
                HirKind::Literal(hir::Literal(text)) => {
                    let only: char = str::from_utf8(text).ok()?.parse().ok()?;
                    characters.push(ClassUnicodeRange::new(only, only));
                }
                _ => return None,
            }
        }
        let has_wide_characters =
            characters.iter().any(|range: &ClassUnicodeRange| !range.end().is_ascii());
        let has_high_bytes = bytes.iter().any(|range| !range.1.is_ascii());
        characters.extend(
            bytes.iter().map(|range| ClassUnicodeRange::new(range.0.into(), range.1.into())),
        );
        Some(Members { class: ClassUnicode::new(characters), has_wide_characters, has_high_bytes })
    }
}

//! Zero-width assertions such as `$` and `\b`, as conditions on the symbols at either side.

use regex_syntax::hir::{Class, HirKind};

use super::{SymbolSet, Unit};

/// What an assertion can tell about the symbol beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Neighbour {
    /// None of the others.
    Other,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// `\w` outside ASCII.
    UnicodeWord,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// The start or the end of input.
    Edge,
}

impl Neighbour {
    pub(crate) const ALL: [Neighbour; 6] = [
        Self::Other,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::Edge,
    ];

    /// What `symbol` is to an assertion.
    pub(crate) fn of(unit: Unit, symbol: u32) -> Self {
        match char::from_u32(symbol) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::CarriageReturn,
            Some(c) if c.is_ascii_alphanumeric() || c == '_' => Self::AsciiWord,
            Some(c) if unit == Unit::Char && regex_syntax::is_word_character(c) => {
                Self::UnicodeWord
            }
            _ => Self::Other,
        }
    }

    /// Its symbols; none for `Other`, which is what the rest leave over.
    pub(crate) fn members(self, unit: Unit) -> SymbolSet {
        if self == Self::UnicodeWord
            && let Ok(HirKind::Class(Class::Unicode(word))) =
                regex_syntax::parse(r"[\w--\x00-\x7F]").map(|hir| hir.into_kind())
        {
            return SymbolSet::new(
                word.iter().map(|range| (range.start().into(), range.end().into())),
            );
        }
        let ascii =
            (0..0x80).filter(|&symbol| self != Self::Other && Self::of(unit, symbol) == self);
        SymbolSet::new(ascii.map(|symbol| (symbol, symbol)))
    }
}

/// A set of [`Neighbour`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Neighbours(u8);

impl Neighbours {
    /// All of them: no condition.
    pub const ANY: Neighbours = Neighbours((1 << Neighbour::ALL.len()) - 1);

    /// Whether it holds `neighbour`.
    pub fn contains(self, neighbour: Neighbour) -> bool {
        self.0 >> neighbour as u8 & 1 != 0
    }

    pub(crate) fn with(self, neighbour: Neighbour) -> Self {
        Neighbours(self.0 | 1 << neighbour as u8)
    }
}

/// A condition on the symbols before and after a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assertion([Neighbours; Neighbour::ALL.len()]);

impl Assertion {
    pub(crate) fn new(holds: impl Fn(Neighbour, Neighbour) -> bool) -> Self {
        Assertion(Neighbour::ALL.map(|before| {
            let allowed = Neighbour::ALL.into_iter().filter(|&after| holds(before, after));
            allowed.fold(Neighbours::default(), Neighbours::with)
        }))
    }

    /// Whether it holds between these two.
    pub fn holds(self, before: Neighbour, after: Neighbour) -> bool {
        self.0[before as usize].contains(after)
    }

    /// Whether it tells `neighbour` from `Other`, on either side.
    pub(crate) fn notices(self, neighbour: Neighbour) -> bool {
        self.0[neighbour as usize] != self.0[Neighbour::Other as usize]
            || self
                .0
                .iter()
                .any(|after| after.contains(neighbour) != after.contains(Neighbour::Other))
    }

    /// Whether the symbol before ever matters.
    pub(crate) fn looks_behind(self) -> bool {
        self.0.iter().any(|&after| after != self.0[0])
    }
}

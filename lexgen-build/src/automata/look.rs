//! Zero-width assertions such as `$` and `\b`, as conditions on the symbols at either side.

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

    pub(crate) fn is_subset(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

/// A condition on the symbols before and after a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assertion([Neighbours; Neighbour::ALL.len()]);

impl Assertion {
    pub(crate) fn new(holds: impl Fn(Neighbour, Neighbour) -> bool) -> Self {
        Assertion(Neighbour::ALL.map(|before| {
            let allowed = Neighbour::ALL
                .into_iter()
                .filter(|&after| holds(before, after));
            allowed.fold(Neighbours::default(), Neighbours::with)
        }))
    }

    /// Whether it holds between these two.
    pub fn holds(self, before: Neighbour, after: Neighbour) -> bool {
        self.0[before as usize].contains(after)
    }

    /// Whether the symbol before ever matters.
    pub(crate) fn looks_behind(self) -> bool {
        self.0.iter().any(|&after| after != self.0[0])
    }
}

//! The format of the tables for named groups. The compiler writes it with the same definitions.
//!
//! The tables are little-endian words of 32 bits, and an offset counts words from their start.
//!
//! | Part | Words |
//! |---|---|
//! | Header | [`SIGNATURE`], the number of actions, and for each the offset of its rule, or 0 |
//! | Rule | The words named in [`rule`], then for each group those named in [`group`] |
//! | Symbols | The words named in [`symbols`] |
//! | One run | For each state, the words named in [`row`]; elsewhere, each [`Effect`] and its [`Move`]s |
//! | Threads | The words named in [`threads`], then for each state those named in [`state`] |

/// `LGC`, and the version of this format.
pub const SIGNATURE: u32 = u32::from_le_bytes(*b"LGC\x01");
pub const ACTION_COUNT: usize = 1;
pub const FIRST_ACTION: usize = 2;

/// The words of a rule.
pub mod rule {
    pub const GROUP_COUNT: usize = 0;
    /// A [`Method`](super::Method).
    pub const METHOD: usize = 1;
    /// How many registers, or how many threads, the method needs room for.
    pub const ROOM: usize = 2;
    pub const SYMBOLS: usize = 3;
    /// The offset of the rows, or of the threads' automaton.
    pub const MACHINE: usize = 4;
    /// The offset of the effects.
    pub const EFFECTS: usize = 5;
    /// The offset of quicker rows for a text that is all ASCII, or 0.
    pub const ASCII_MACHINE: usize = 6;
    pub const WORDS: usize = 7;
}

/// The words of a group.
pub mod group {
    /// The offset of its name in UTF-8.
    pub const NAME: usize = 0;
    pub const NAME_BYTES: usize = 1;
    /// A [`Slot`](super::Slot) each.
    pub const START: usize = 2;
    pub const END: usize = 3;
    /// How many of the first tracked slots hold those two.
    pub const NEEDED: usize = 4;
    pub const WORDS: usize = 5;
}

/// The way from text to columns, which stand for the symbols that a rule treats alike.
pub mod symbols {
    /// A byte with the column for each byte of text.
    pub const BYTES: usize = 0;
    /// 1 if a symbol is a character. The bytes after its first are then in column [`INSIDE`].
    pub const IS_TEXT: usize = 64;
    /// The number of stretches of characters outside ASCII; 0 if a lead byte's column will do.
    pub const STRETCH_COUNT: usize = 65;
    /// For each stretch, its first character and its column.
    pub const STRETCHES: usize = 66;

    pub const INSIDE: usize = 0;
}

/// The words of a state of [`Method::OneRun`]. The first state is the start.
pub mod row {
    /// A [`Loop`](super::Loop).
    pub const LOOP: usize = 0;
    /// The effect at the end of the text, counted from those of the rule.
    pub const LAST_EFFECT: usize = 1;
    /// How many of the first tracked slots no later move changes.
    pub const SETTLED: usize = 2;
    /// The cell of all the symbols that leave the state, if they have the same; else [`SEVERAL`].
    pub const ONLY_EXIT: usize = 3;
    /// A [`Cell`](super::Cell) for each column.
    pub const CELLS: usize = 4;

    pub const SEVERAL: u32 = u32::MAX;
}

/// The first words of the automaton of [`Method::Threads`]. Its first state is the start.
pub mod threads {
    pub const ACCEPTING: usize = 0;
    /// The offset of a word for each column: which kind of neighbour it is to an assertion.
    pub const NEIGHBOURS: usize = 1;
    pub const WORDS: usize = 2;

    pub const NEIGHBOUR_KINDS: usize = 6;
    /// The kind of neighbour that the start and the end of the text are.
    pub const EDGE: usize = 5;
}

/// The words of a state of [`Method::Threads`].
pub mod state {
    /// One more than the number of the tracked slot that it sets, or 0.
    pub const MARK: usize = 0;
    /// Two words. Bit `before * NEIGHBOUR_KINDS + after` bars its ε-edges between those neighbours.
    pub const BARRED: usize = 1;
    /// The offset of its edges: a first column, a last column and a target each.
    pub const EDGES: usize = 3;
    /// Where those end, and the targets of its ε-edges start, best first.
    pub const EPSILONS: usize = 4;
    pub const END: usize = 5;
    pub const WORDS: usize = 6;
}

/// How the tracked slots of a rule are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// There are none: every group is at a fixed distance from an end of the token.
    Fixed,
    /// One run of a deterministic automaton, whose edges move positions between registers.
    OneRun,
    /// Where that automaton would be too large, a run of the NFA for each slot.
    Threads,
    /// They are not found: the NFA is too large for the stack.
    TooLarge,
}

impl Method {
    #[inline]
    pub fn from_word(word: usize) -> Self {
        [Self::Fixed, Self::OneRun, Self::Threads].get(word).copied().unwrap_or(Self::TooLarge)
    }
}

/// The most registers of [`Method::OneRun`].
pub const MAX_REGISTERS: usize = 256;
/// The most states, and the most ε-edges, of [`Method::Threads`].
pub const MAX_THREADS: usize = 8192;

/// As the source of a move, the current position.
pub const POSITION: u8 = 0;
/// The register through which others are swapped.
pub const SPARE: u8 = 1;
/// Tracked slot `n` ends up in register `FIRST_RESULT + n`.
pub const FIRST_RESULT: usize = 2;

/// Where one end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// This many bytes after the token's start.
    FromStart(usize),
    /// This many bytes before the token's end.
    FromEnd(usize),
    /// The rule's method finds it, under this number.
    Tracked(usize),
    /// No match passes through the group.
    Never,
}

impl Slot {
    pub fn to_word(self) -> u32 {
        match self {
            Slot::Tracked(number) => (number as u32) << 2,
            Slot::FromStart(bytes) => (bytes as u32) << 2 | 1,
            Slot::FromEnd(bytes) => (bytes as u32) << 2 | 2,
            Slot::Never => 3,
        }
    }

    #[inline]
    pub fn from_word(word: u32) -> Self {
        let number = (word >> 2) as usize;
        match word & 3 {
            0 => Slot::Tracked(number),
            1 => Slot::FromStart(number),
            2 => Slot::FromEnd(number),
            _ => Slot::Never,
        }
    }
}

/// An edge of [`Method::OneRun`]. As the text is known to match, none leads to failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The target's row, counted from the first.
    pub row: u16,
    /// Its [`Effect`], counted from those of the rule. The first passes one byte and moves nothing.
    pub effect: u16,
}

impl Cell {
    #[inline]
    pub fn to_word(self) -> u32 {
        u32::from(self.row) | u32::from(self.effect) << 16
    }

    #[inline]
    pub fn from_word(word: u32) -> Self {
        Cell { row: word as u16, effect: (word >> 16) as u16 }
    }
}

/// What an edge does: it makes the moves in the words after this one, and passes some bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    pub bytes: u16,
    pub move_count: u16,
}

impl Effect {
    pub fn to_word(self) -> u32 {
        u32::from(self.bytes) | u32::from(self.move_count) << 16
    }

    #[inline]
    pub fn from_word(word: u32) -> Self {
        Effect { bytes: word as u16, move_count: (word >> 16) as u16 }
    }
}

/// Copies one register, or the position, to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub to: u8,
    pub from: u8,
    /// How many of its edge's bytes come before it.
    pub offset: u8,
}

impl Move {
    pub fn to_word(self) -> u32 {
        u32::from_le_bytes([self.to, self.from, self.offset, 0])
    }

    #[inline]
    pub fn from_word(word: u32) -> Self {
        let [to, from, offset, _] = word.to_le_bytes();
        Move { to, from, offset }
    }
}

/// How a state passes the bytes on which it stays as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loop {
    /// It has no loop.
    Nothing,
    /// By a search for the one byte that leaves it.
    ToByte(u8),
    /// By a search for the few bytes that leave it.
    ToAny([u8; 3]),
    /// By looking up each byte's cell.
    ByCells,
    /// No byte leaves it.
    ToEnd,
}

impl Loop {
    #[inline]
    pub fn to_word(self) -> u32 {
        u32::from_le_bytes(match self {
            Loop::Nothing => [0; 4],
            Loop::ToByte(byte) => [1, byte, 0, 0],
            Loop::ToAny([first, second, third]) => [2, first, second, third],
            Loop::ByCells => [3, 0, 0, 0],
            Loop::ToEnd => [4, 0, 0, 0],
        })
    }

    #[inline]
    pub fn from_word(word: u32) -> Self {
        match word.to_le_bytes() {
            [0, ..] => Loop::Nothing,
            [1, byte, ..] => Loop::ToByte(byte),
            [2, first, second, third] => Loop::ToAny([first, second, third]),
            [3, ..] => Loop::ByCells,
            _ => Loop::ToEnd,
        }
    }
}

//! A mode's start states, and what the kernel needs to cut its text into pieces and name them.

use super::records::field;
use super::{Halves, Tables, Words};

/// The sets of ASCII bytes that the compiler finds in the automaton.
#[derive(Clone, Copy)]
pub enum ByteSet {
    /// White space.
    Space,
    /// The bytes of identifiers.
    Word,
    /// A run of these at the start of a piece is a piece of its own.
    Digit,
    /// The byte that opens and closes a string.
    Quote,
    /// What a string's simple loop does not pass.
    Escape,
    /// Words: what an operator can go on from. Numbers: the sign.
    Lead,
    /// Words: what an operator can go on with. Numbers: the point.
    Joint,
    /// Numbers: a digit that no other may follow.
    Zero,
}

/// Which pieces of several bytes a mode has, besides spaces, words, digits and strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Pieces do not pay in this mode.
    None,
    /// Operators, which are looked up in a hash table together with the keywords.
    Words,
    /// Numbers with a sign or a point. Nothing is looked up.
    Numbers,
}

#[derive(Clone, Copy)]
pub struct ModeTable(pub(super) &'static [u8; ModeTable::BYTES]);

impl ModeTable {
    const ROWS: usize = 32;
    const PLANES: usize = Self::ROWS + 8 * 16;
    const FIRSTS: usize = Self::PLANES + 256 * 8;
    const AFTERS: usize = Self::FIRSTS + 512 * 4;
    const FOLDS: usize = Self::AFTERS + 256 * 2;
    const DISPLACEMENTS: usize = Self::FOLDS + 256;
    const SPACE_HAZARDS: usize = Self::DISPLACEMENTS + 256 * 2;
    pub const BYTES: usize = Self::SPACE_HAZARDS + 256;

    #[inline(always)]
    pub fn start(self, at_line_start: bool) -> usize {
        u16::from_le_bytes(*field(self.0, 2 * at_line_start as usize)) as usize
    }

    #[inline(always)]
    pub fn shape(self) -> Shape {
        match self.0[4] {
            0 => Shape::None,
            1 => Shape::Words,
            _ => Shape::Numbers,
        }
    }

    /// Whether white space is skipped, with no other effect.
    #[inline(always)]
    pub fn drops_space(self) -> bool {
        self.0[5] != 0
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Escape`], else zero.
    #[inline(always)]
    pub fn high_escapes(self) -> u64 {
        self.0[6] as i8 as u64
    }

    #[inline(always)]
    pub fn multiplier(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 8))
    }

    /// The slots of the mode's hash table: their keys and their actions. The count is a power of two.
    #[inline(always)]
    pub fn slots(self, tables: &Tables) -> (Words, Halves) {
        let first = u32::from_le_bytes(*field(self.0, 16)) as usize;
        let count = u32::from_le_bytes(*field(self.0, 20)) as usize;
        (&tables.keys[first..][..count], &tables.key_actions[first..][..count])
    }

    /// A set as bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn rows(self, set: ByteSet) -> &'static [u8; 16] {
        field(self.0, Self::ROWS + 16 * set as usize)
    }

    /// For the portable kernel: byte `n` of the result is 1 if `byte` is in set `n`.
    #[inline(always)]
    pub fn planes(self, byte: u8) -> u64 {
        u64::from_le_bytes(*field(self.0, Self::PLANES + 8 * byte as usize))
    }

    /// The action of a piece that starts with `byte`, and the groups of bytes that could extend it.
    #[inline(always)]
    pub fn first(self, byte: u8, has_joint: bool) -> (u16, u16) {
        let at = Self::FIRSTS + 4 * (byte as usize + 256 * has_joint as usize);
        (u16::from_le_bytes(*field(self.0, at)), u16::from_le_bytes(*field(self.0, at + 2)))
    }

    /// The groups that `byte` is in, when it follows a piece.
    #[inline(always)]
    pub fn after(self, byte: u8) -> u16 {
        u16::from_le_bytes(*field(self.0, Self::AFTERS + 2 * byte as usize))
    }

    /// 64 if a piece that starts with `byte` is looked up without regard to case, else 0.
    #[inline(always)]
    pub fn fold(self, byte: u8) -> usize {
        self.0[Self::FOLDS + byte as usize] as usize
    }

    #[inline(always)]
    pub fn displacement(self, bucket: u8) -> usize {
        u16::from_le_bytes(*field(self.0, Self::DISPLACEMENTS + 2 * bucket as usize)) as usize
    }

    /// Whether a match that starts in white space can go on with `byte`.
    #[inline(always)]
    pub fn extends_space(self, byte: u8) -> bool {
        self.0[Self::SPACE_HAZARDS + byte as usize] != 0
    }
}

//! A mode's start states, and what the kernel needs to cut its text into pieces and name them.

use super::records::field;
use super::{Tables, optional};

/// The sets of ASCII bytes that the compiler finds in the automaton. None but `Escape` has NUL.
#[derive(Clone, Copy)]
pub enum ByteSet {
    /// White space.
    Space,
    /// The bytes of identifiers and keywords.
    Word,
    /// A run of these at the start of a piece is a piece of its own.
    Digit,
    /// The byte that opens and closes a string.
    Quote,
    /// What a string's simple loop does not pass.
    Escape,
    /// Operators: what one can go on from. Numbers: the sign.
    Lead,
    /// Operators: what one can go on with. Numbers: the point.
    Joint,
    /// Operators: a second quote. Numbers: a first digit that no other may follow.
    Extra,
    /// Only for [`ModeTable::rows`]. Operators: the quotes, a line comment's first byte, and `Stop`.
    /// Numbers: the bytes of words and of numbers.
    Rare,
    /// Only for [`ModeTable::rows`]. Punctuation that starts no piece which the tables can name.
    Stop,
}

/// Which pieces of several bytes a mode has, besides spaces, words, digits, strings and comments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Pieces do not pay in this mode.
    None,
    Operators,
    /// Numbers with a sign or a point.
    Numbers,
}

/// The tables with one byte for each byte. Entry 127 also holds for every byte outside ASCII, so a
/// vector can look up the first half alone.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "each processor's kernels use some of these")]
pub enum Plane {
    /// Bit `n` says whether the byte is in [`ByteSet`] `n`. With operators, the glue makes `Word`,
    /// `Lead` and `Joint` needless, and they hold a line comment's first byte, second byte and stops.
    Sets,
    /// Outside strings, two bytes stay in one piece if `GlueLeft` of the first meets `GlueRight` of the second.
    GlueLeft,
    GlueRight,
    /// A piece may be more than it looks if `Hazards` of its first byte meets `After` of the next.
    Hazards,
    After,
    /// By first byte, the lengths at which a piece is looked up: bit `n` for `n + 1`, bit 7 for more.
    Lengths,
    /// By first byte, the two halves of the action of a piece that is not looked up.
    ActionLow,
    ActionHigh,
}

/// A comment that is skipped, from an opener of one or two bytes up to either of two bytes.
#[derive(Clone, Copy)]
pub struct LineComment {
    pub first: u8,
    pub second: u8,
    pub stops: [u8; 2],
    /// All ones if the opener is one byte, else zero.
    pub is_short: u64,
}

/// All about the pieces that start with one byte, for kernels that take them one at a time.
#[derive(Clone, Copy)]
pub struct First(&'static [u8; 8]);

impl First {
    #[inline(always)]
    pub fn action(self) -> u16 {
        u16::from_le_bytes(*field(self.0, 0))
    }

    #[inline(always)]
    pub fn hazards(self) -> u8 {
        self.0[2]
    }

    #[inline(always)]
    pub fn lengths(self) -> u8 {
        self.0[3]
    }

    /// The action of a piece that is looked up and not found.
    #[inline(always)]
    pub fn fallback(self) -> &'static [u8; 2] {
        field(self.0, 4)
    }

    /// 16 if the piece is looked up without regard to case, else 0.
    #[inline(always)]
    pub fn fold(self) -> usize {
        self.0[6].into()
    }

    /// Whether a match that starts in dropped white space can go on with this byte.
    #[inline(always)]
    pub fn extends_space(self) -> bool {
        self.0[7] != 0
    }
}

#[derive(Clone, Copy)]
pub struct ModeTable(pub(crate) &'static [u8; ModeTable::BYTES]);

impl ModeTable {
    const ROWS: usize = 64;
    const BOXES: usize = Self::ROWS + 10 * 16;
    const PLANES: usize = Self::BOXES + 4 * 16;
    const DIFFERENCES: usize = Self::PLANES + 8 * 256;
    const SPREAD_SETS: usize = Self::DIFFERENCES + 3 * 128;
    const FIRSTS: usize = Self::SPREAD_SETS + 256 * 8;
    const DISPLACEMENTS: usize = Self::FIRSTS + 256 * 8;
    pub const BYTES: usize = Self::DISPLACEMENTS + 256 * 2;

    #[inline(always)]
    pub fn start(self, at_line_start: bool) -> usize {
        u16::from_le_bytes(*field(self.0, 2 * at_line_start as usize)) as usize
    }

    #[inline(always)]
    pub fn shape(self) -> Shape {
        match self.0[4] {
            0 => Shape::None,
            1 => Shape::Operators,
            _ => Shape::Numbers,
        }
    }

    /// All ones if white space is skipped, with no other effect; else zero.
    #[inline(always)]
    pub fn drops_space(self) -> u64 {
        self.0[5] as i8 as u64
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Escape`], else zero.
    #[inline(always)]
    pub fn high_escapes(self) -> u64 {
        self.0[6] as i8 as u64
    }

    /// Whether any entry of [`Plane::ActionHigh`] matters.
    #[inline(always)]
    pub fn has_wide_actions(self) -> bool {
        self.0[7] != 0
    }

    #[inline(always)]
    pub fn multiplier(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 8))
    }

    /// The slots of the mode's hash table: a key, then an action. The count is a power of two.
    #[inline(always)]
    pub fn slots(self, tables: &Tables) -> &'static [[u8; 16]] {
        let first = u32::from_le_bytes(*field(self.0, 16)) as usize;
        let count = u32::from_le_bytes(*field(self.0, 20)) as usize;
        &tables.slots[first..][..count]
    }

    #[inline(always)]
    pub fn line_comment(self) -> Option<LineComment> {
        let [first, second, stops @ ..] = [self.0[24], self.0[25], self.0[26], self.0[27]];
        let is_short = self.0[44] as i8 as u64;
        (self.0[37] != 0).then_some(LineComment { first, second, stops, is_short })
    }

    /// All ones if numbers can have a point, else zero.
    #[inline(always)]
    pub fn has_point(self) -> u64 {
        self.0[45] as i8 as u64
    }

    /// The lowest byte of a set, or NUL.
    #[inline(always)]
    pub fn only_byte(self, set: ByteSet) -> u8 {
        self.0[48 + set as usize]
    }

    /// The action of a number with a point.
    #[inline(always)]
    pub fn fraction_action(self) -> u16 {
        u16::from_le_bytes(*field(self.0, 28))
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Word`], else zero.
    #[inline(always)]
    pub fn high_letters(self) -> u64 {
        self.0[30] as i8 as u64
    }

    /// Whether [`ByteSet::Extra`] is a quote.
    #[inline(always)]
    pub fn has_other_quote(self) -> bool {
        self.0[31] != 0
    }

    /// The class of the letters outside ASCII, and that of those which cannot start a word.
    #[inline(always)]
    pub fn letter_classes(self) -> [usize; 2] {
        [
            u16::from_le_bytes(*field(self.0, 32)).into(),
            u16::from_le_bytes(*field(self.0, 34)).into(),
        ]
    }

    /// Whether a point can give a number another action.
    #[inline(always)]
    pub fn has_distinct_fractions(self) -> bool {
        self.0[36] != 0
    }

    /// If a string has a mode of its own, the actions of its opening quote, text and closing quote.
    #[inline(always)]
    pub fn string_parts(self) -> Option<[u16; 3]> {
        let part = |number: usize| u16::from_le_bytes(*field(self.0, 38 + 2 * number));
        Some([optional(part(0))?, part(1), part(2)])
    }

    /// A set as bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn rows(self, set: ByteSet) -> &'static [u8; 16] {
        field(self.0, Self::ROWS + 16 * set as usize)
    }

    #[inline(always)]
    pub fn plane(self, plane: Plane) -> &'static [u8; 256] {
        field(self.0, Self::PLANES + 256 * plane as usize)
    }

    /// Sixteen entries of a plane from [`Plane::Lengths`] on, XORed with the sixteen before them.
    #[inline(always)]
    pub fn difference(self, plane: Plane, row: usize) -> &'static [u8; 16] {
        let number = plane as usize - Plane::Lengths as usize;
        field(self.0, Self::DIFFERENCES + 128 * number + 16 * row)
    }

    /// Glue for a shuffle, by the low and the high nibble of the left byte, then of the right. Two
    /// bytes of punctuation stay in one piece if all four entries share a bit. Bit 7 is an obstacle.
    #[inline(always)]
    pub fn glue_by_nibble(self, number: usize) -> &'static [u8; 16] {
        field(self.0, Self::BOXES + 16 * number)
    }

    /// For the portable kernel: byte `n` of the result is 1 if `byte` is in set `n`.
    #[inline(always)]
    pub fn spread_sets(self, byte: u8) -> u64 {
        u64::from_le_bytes(*field(self.0, Self::SPREAD_SETS + 8 * byte as usize))
    }

    #[inline(always)]
    pub fn first(self, byte: u8) -> First {
        First(field(self.0, Self::FIRSTS + 8 * byte as usize))
    }

    #[inline(always)]
    pub fn displacement(self, bucket: u8) -> usize {
        u16::from_le_bytes(*field(self.0, Self::DISPLACEMENTS + 2 * bucket as usize)) as usize
    }
}

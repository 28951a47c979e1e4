//! The record from which the masks work: which bytes make which drafts, and their actions.
//!
//! Both table formats have the same record. A few of its fields are unused, and are written as zeros.

use super::records::field;

/// A set of ASCII bytes that the compiler has found in the automaton. Only `Escape` can have NUL.
#[derive(Clone, Copy)]
pub enum ByteSet {
    /// White space.
    Space,
    /// The bytes of identifiers and keywords.
    Word,
    /// A run of these at the start of a draft is a draft of its own.
    Digit,
    /// The byte that opens and closes a string.
    Quote,
    /// The bytes that make a string more than simple, such as `\`.
    Escape,

    // Only with `Shape::Numbers`.
    /// The `-` of `-1.5`.
    Sign,
    /// The `.` of `-1.5`.
    Point,
    /// A first digit that no other may follow.
    Zero,
    /// The bytes of words and numbers. A window without them needs fewer masks.
    Literal,

    // Only with `Shape::Operators`.
    /// A second kind of quote, such as `'` beside `"`.
    OtherQuote,
    /// The first byte of a line comment's opener.
    CommentFirst,
    /// Its second byte, or all bytes if it has only one.
    CommentSecond,
    /// The bytes that end a line comment.
    CommentStop,
    /// Punctuation that starts no draft which the tables can name.
    Stop,
    /// The quotes, `CommentFirst` and `Stop`. A window without them needs fewer masks.
    Special,
}

impl ByteSet {
    /// Its number in [`ModeTable::rows`], and its bit in [`Plane::Sets`] if that is below 8. Sets that
    /// are never needed together share one. The sets of comments are only in the plane, where the glue
    /// makes `Word` needless.
    #[inline(always)]
    pub const fn place(self) -> usize {
        match self {
            ByteSet::Space => 0,
            ByteSet::Word | ByteSet::CommentFirst => 1,
            ByteSet::Digit => 2,
            ByteSet::Quote => 3,
            ByteSet::Escape => 4,
            ByteSet::Sign | ByteSet::CommentSecond => 5,
            ByteSet::Point | ByteSet::CommentStop => 6,
            ByteSet::Zero | ByteSet::OtherQuote => 7,
            ByteSet::Literal | ByteSet::Special => 8,
            ByteSet::Stop => 9,
        }
    }
}

/// Which drafts of several bytes a mode has, besides spaces, words, digits, strings and comments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Drafts do not pay in this mode.
    None,
    /// Operators, such as `+=`.
    Operators,
    /// Numbers with a sign or a point.
    Numbers,
}

/// A table with an entry of one byte for each byte. Entry 127 also holds for every byte outside ASCII,
/// so a vector can look up the first half alone.
#[derive(Clone, Copy)]
pub enum Plane {
    /// Which sets the byte is in, each at its [`ByteSet::place`].
    Sets,
    /// Outside strings, two bytes stay in one draft if `GlueLeft` of the first shares a bit with
    /// `GlueRight` of the second.
    GlueLeft,
    GlueRight,
    /// A token may be longer than its draft if `Hazards` of the draft's first byte shares a bit with
    /// `After` of the byte that follows it, as with `1` and `e` in `1e3`.
    Hazards,
    After,
    /// By first byte, the lengths at which a draft is looked up: bit `n` for `n + 1`, bit 7 for more.
    Lengths,
    /// By first byte, the two halves of the action of a draft that is not looked up.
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

/// What is known of all drafts that start with one byte.
#[derive(Clone, Copy)]
pub struct First(&'static [u8; 8]);

impl First {
    /// As in [`Plane::Hazards`].
    #[inline(always)]
    pub fn hazards(self) -> u8 {
        self.0[2]
    }

    /// The action of a draft that is looked up and not found.
    #[inline(always)]
    pub fn usual_action(self) -> &'static [u8; 2] {
        field(self.0, 4)
    }

    /// 16 if the draft is looked up without regard to case, else 0.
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

/// The record of one mode.
#[derive(Clone, Copy)]
pub struct ModeTable(pub(crate) &'static [u8; ModeTable::BYTES]);

impl ModeTable {
    const ROWS: usize = 64;
    const GLUE: usize = Self::ROWS + 10 * 16;
    const PLANES: usize = Self::GLUE + 4 * 16;
    const DIFFERENCES: usize = Self::PLANES + 8 * 256;
    const UNUSED: usize = Self::DIFFERENCES + 3 * 128;
    const FIRSTS: usize = Self::UNUSED + Self::UNUSED_BYTES;
    const DISPLACEMENTS: usize = Self::FIRSTS + 256 * 8;
    pub const UNUSED_BYTES: usize = 256 * 8;
    pub const BYTES: usize = Self::DISPLACEMENTS + 256 * 2;

    /// The left state in which a token starts.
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

    /// A key times this is its hash.
    #[inline(always)]
    pub fn multiplier(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 8))
    }

    /// The slots of the mode's hash table: a key, then an action. The count is a power of two.
    #[inline(always)]
    pub fn slots(self, all: &'static [[u8; 16]]) -> &'static [[u8; 16]] {
        let first = u32::from_le_bytes(*field(self.0, 16)) as usize;
        let count = u32::from_le_bytes(*field(self.0, 20)) as usize;
        &all[first..][..count]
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
        self.0[48 + set.place()]
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Word`], else zero.
    #[inline(always)]
    pub fn high_letters(self) -> u64 {
        self.0[30] as i8 as u64
    }

    /// Whether [`ByteSet::OtherQuote`] has a byte.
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

    /// A set as bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn rows(self, set: ByteSet) -> &'static [u8; 16] {
        field(self.0, Self::ROWS + 16 * set.place())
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

    /// The glue as four tables of 16 entries: for the low and the high four bits of the left byte, then
    /// of the right. Two bytes of punctuation stay in one draft if their four entries share a bit. If
    /// that is bit 7, they open a long token, as `/*` does.
    #[inline(always)]
    pub fn glue_by_nibble(self, number: usize) -> &'static [u8; 16] {
        field(self.0, Self::GLUE + 16 * number)
    }

    #[inline(always)]
    pub fn first(self, byte: u8) -> First {
        First(field(self.0, Self::FIRSTS + 8 * byte as usize))
    }

    /// What is XORed into the slot numbers of a bucket's keys, so that each has its own.
    #[inline(always)]
    pub fn displacement(self, bucket: u8) -> usize {
        u16::from_le_bytes(*field(self.0, Self::DISPLACEMENTS + 2 * bucket as usize)) as usize
    }
}

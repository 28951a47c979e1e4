//! What the masks know of a mode: which bytes make which drafts, and their actions.

mod record;

pub use record::{FirstFields, ModeTable, ModeTableFields};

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

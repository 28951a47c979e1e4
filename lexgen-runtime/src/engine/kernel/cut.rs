//! Cuts a window into pieces, with one bit for each byte.
//!
//! A piece is a run of spaces, a word, a run of digits, a simple string, an operator or a number,
//! or else one byte. Its shape alone proves what it matches: if a token starts at its first byte,
//! the tables are right about it. So it does no harm to have cut up the inside of a block comment.
//!
//! A window's last byte is the first of the next. That way each piece has its end in the window
//! that has the byte after it, and what is carried over is just the last bit of a few masks.
//! Throughout, an addition serves to carry a bit to the end of the run that it is in.

use super::{ByteSet, Lanes, ModeTable, WINDOW};

pub(super) const LAST: u64 = 1 << (WINDOW - 1);

/// What the window before knows of this one's first byte. Each field is 0 or 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    /// It starts no piece.
    joined: u64,
    comment: u64,
    /// With operators, it is in a piece of digits. With numbers, it is in a fraction.
    number: u64,
    /// These two are about the byte before it.
    after_quote: u64,
    after_other_quote: u64,
}

pub(super) struct Pieces {
    /// Bit 0 is also set for a piece that comes from the window before.
    pub starts: u64,
    /// The byte after each piece.
    pub ends: u64,
    /// 1 if the first piece started in an earlier window.
    pub continued: u64,
    /// Bytes that make the piece around them, and all that follows, uncertain.
    pub obstacles: u64,
    /// The ends of numbers that have a point.
    pub fraction_ends: u64,
    /// Bytes outside ASCII that were taken for letters, which they may not be.
    pub foreign: u64,
}

impl Pieces {
    /// For the shape with numbers. Without a carry, the window must start at a token.
    /// `dropping` is all ones if white space is dropped.
    #[inline(always)]
    pub fn of_data<L: Lanes>(
        lanes: L,
        block: &L::Block,
        mode: ModeTable,
        carry: &mut Carry,
        dropping: u64,
    ) -> Self {
        let digit = lanes.members(block, mode, ByteSet::Digit);
        let (signs, points) =
            (lanes.members(block, mode, ByteSet::Lead), lanes.members(block, mode, ByteSet::Joint));
        let quoted =
            lanes.prefix_parity(lanes.members(block, mode, ByteSet::Quote) ^ carry.after_quote);
        let joined = lanes.joined_in_data(block, mode) | quoted << 1 | carry.joined;

        let number = digit | points;
        let fraction_starts = points | carry.number;
        let past_fractions = number.wrapping_add(fraction_starts);
        let before_digit = digit >> 1 | LAST;
        let leading_zeros =
            lanes.members(block, mode, ByteSet::Extra) & !(number << 1 | carry.joined);
        let malformed = (signs | points) & !before_digit
            | leading_zeros & before_digit
            | past_fractions & points;
        let escapes = lanes.members(block, mode, ByteSet::Escape);

        let dropped = lanes.members(block, mode, ByteSet::Space) & !quoted & dropping;
        let continued = carry.joined & !dropped;
        (carry.joined, carry.number, carry.after_quote) =
            (joined >> 63, (number & !past_fractions) >> 63, quoted << 1 >> 63);
        Pieces {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles: malformed & !quoted | escapes & quoted,
            fraction_ends: past_fractions & !number,
            foreign: 0,
        }
    }

    /// As [`Self::of_data`], for the shape with operators. Line comments are dropped too
    /// if `commenting` is all ones.
    #[inline(always)]
    pub fn of_code<L: Lanes>(
        lanes: L,
        block: &L::Block,
        mode: ModeTable,
        window: &[u8; WINDOW],
        carry: &mut Carry,
        [dropping, commenting]: [u64; 2],
    ) -> Self {
        let mut comment = 0;
        if let Some([openers, stops]) = lanes.line_comments(block, mode) {
            let openers = openers & commenting | carry.comment;
            comment = ((!stops).wrapping_add(openers) ^ !stops | openers) & !stops;
        }
        let mut quotes = lanes.members(block, mode, ByteSet::Quote);
        let mut quoted = lanes.prefix_parity(quotes & !comment ^ carry.after_quote);
        carry.after_quote = quoted << 1 >> 63;
        let mut obstacles = 0;
        if mode.has_other_quote() {
            let other_quotes = lanes.members(block, mode, ByteSet::Extra);
            let other_quoted =
                lanes.prefix_parity(other_quotes & !comment ^ carry.after_other_quote);
            quotes |= other_quotes;
            carry.after_other_quote = other_quoted << 1 >> 63;
            (obstacles, quoted) = (quoted & other_quoted, quoted | other_quoted);
        }
        let inert = quoted | comment;
        let [joined, warnings] = lanes.joined_in_code(block, mode, window, !(inert | quotes));
        let joined = joined | quoted << 1 | carry.joined;
        obstacles |= warnings;

        let digit = lanes.members(block, mode, ByteSet::Digit);
        let past_digits = digit.wrapping_add(digit & !joined | carry.number);
        obstacles |= past_digits & !digit & joined & !inert;
        obstacles |= lanes.members(block, mode, ByteSet::Escape) & quoted;
        // An opener inside a string or an operator is none.
        let after_comment = comment << 1;
        obstacles |= comment & joined & !(after_comment | carry.comment);
        let joined = joined & !after_comment | comment & after_comment;

        let dropped = lanes.members(block, mode, ByteSet::Space) & !quoted & dropping | comment;
        let continued = carry.joined & !(dropped & (carry.comment | !comment));
        (carry.joined, carry.comment, carry.number) =
            (joined >> 63, comment >> 63, (digit & !past_digits) >> 63);
        Pieces {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles,
            fraction_ends: 0,
            foreign: lanes.foreign(block, mode) & !inert,
        }
    }
}

/// The bytes that go on with a space, a word or a number.
#[inline(always)]
pub(super) fn joined_in_data<L: Lanes>(lanes: L, block: &L::Block, mode: ModeTable) -> u64 {
    let (space, word) =
        (lanes.members(block, mode, ByteSet::Space), lanes.members(block, mode, ByteSet::Word));
    let (digit, point) =
        (lanes.members(block, mode, ByteSet::Digit), lanes.members(block, mode, ByteSet::Joint));
    space & space << 1
        | word & word << 1
        | digit & (digit | point | lanes.members(block, mode, ByteSet::Lead)) << 1
        | point & digit << 1
}

/// The bytes that go on with a space, a word or digits, and all the bytes of those.
#[inline(always)]
pub(super) fn runs<L: Lanes>(lanes: L, block: &L::Block, mode: ModeTable) -> [u64; 2] {
    let (space, word) =
        (lanes.members(block, mode, ByteSet::Space), lanes.members(block, mode, ByteSet::Word));
    let digit = lanes.members(block, mode, ByteSet::Digit);
    [space & space << 1 | word & word << 1 | digit & digit << 1, space | word | digit]
}

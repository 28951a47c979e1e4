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

#[derive(Clone, Copy)]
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
        let quoted =
            lanes.prefix_parity(lanes.member(block, mode, ByteSet::Quote) ^ carry.after_quote);
        let escapes = lanes.members(block, mode, ByteSet::Escape) & quoted;
        let space = lanes.members(block, mode, ByteSet::Space);
        let mut runs = space & space << 1;

        let (mut malformed, mut fraction_ends) = (0, 0);
        let literal = if L::MAKES_MASKS_SINGLY {
            Some(lanes.members(block, mode, ByteSet::Rare))
        } else {
            None
        };
        if literal.is_none_or(|literal| literal & !quoted != 0) {
            let word = lanes.members(block, mode, ByteSet::Word);
            let signs = lanes.member(block, mode, ByteSet::Lead);
            let points = lanes.member(block, mode, ByteSet::Joint) & mode.has_point();
            let digit = match literal {
                Some(literal) => literal & !(word | signs | points),
                None => lanes.members(block, mode, ByteSet::Digit),
            };
            let number = digit | points;
            runs |= word & word << 1 | digit & (number | signs) << 1 | points & digit << 1;
            let past_fractions = number.wrapping_add(points | carry.number);
            let before_digit = digit >> 1 | LAST;
            let leading_zeros =
                lanes.member(block, mode, ByteSet::Extra) & !(number << 1 | carry.joined);
            malformed = ((signs | points) & !before_digit
                | leading_zeros & before_digit
                | past_fractions & points)
                & !quoted;
            fraction_ends = past_fractions & !number;
            carry.number = (number & !past_fractions & !quoted) >> 63;
        }

        let joined = lanes.glued(block, mode).unwrap_or(runs) | quoted << 1 | carry.joined;
        let dropped = space & !quoted & dropping;
        let continued = carry.joined & !dropped;
        (carry.joined, carry.after_quote) = (joined >> 63, quoted << 1 >> 63);
        Pieces {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles: malformed | escapes,
            fraction_ends,
            foreign: 0,
        }
    }

    /// As [`Self::of_data`], for the shape with operators. Line comments are dropped too.
    #[inline(always)]
    pub fn of_code<L: Lanes>(
        lanes: L,
        block: &L::Block,
        mode: ModeTable,
        window: &[u8; WINDOW],
        carry: &mut Carry,
        dropping: u64,
    ) -> Self {
        let (space, digit) = (
            lanes.members(block, mode, ByteSet::Space),
            lanes.members(block, mode, ByteSet::Digit),
        );
        let foreign = lanes.foreign(block, mode);
        let word = lanes.members(block, mode, ByteSet::Word) | foreign;
        let [glued, openers] = lanes.operators(block, mode, window, space | word | digit);
        let runs = space & space << 1 | word & word << 1 | digit & digit << 1;
        let runs = lanes.glued(block, mode).unwrap_or(runs) | carry.joined;
        let plain = Plain { runs, glued, openers, digit, foreign, dropped: space & dropping };
        let is_inside = carry.comment | carry.after_quote | carry.after_other_quote;
        if L::MAKES_MASKS_SINGLY && lanes.members(block, mode, ByteSet::Rare) | is_inside == 0 {
            plain.around(Enclosed::default(), carry)
        } else {
            plain.around(Enclosed::new(lanes, block, mode, carry), carry)
        }
    }
}

/// The strings and line comments in a window of code.
#[derive(Default)]
struct Enclosed {
    quotes: u64,
    /// From each opening quote up to the closing one.
    quoted: u64,
    comment: u64,
    /// 1 if the first byte is in a comment that opened before it.
    continued_comment: u64,
    obstacles: u64,
}

impl Enclosed {
    #[inline(always)]
    fn new<L: Lanes>(lanes: L, block: &L::Block, mode: ModeTable, carry: &mut Carry) -> Self {
        let (mut comment, continued_comment) = (0, carry.comment);
        if let Some([openers, stops]) = lanes.line_comments(block, mode) {
            let openers = openers | continued_comment;
            comment = ((!stops).wrapping_add(openers) ^ !stops | openers) & !stops;
        }
        let mut quotes = lanes.member(block, mode, ByteSet::Quote);
        let mut quoted = lanes.prefix_parity(quotes & !comment ^ carry.after_quote);
        (carry.comment, carry.after_quote) = (comment >> 63, quoted << 1 >> 63);
        let mut obstacles = 0;
        if mode.has_other_quote() {
            let other_quotes = lanes.member(block, mode, ByteSet::Extra);
            let other_quoted =
                lanes.prefix_parity(other_quotes & !comment ^ carry.after_other_quote);
            carry.after_other_quote = other_quoted << 1 >> 63;
            (obstacles, quotes, quoted) =
                (quoted & other_quoted, quotes | other_quotes, quoted | other_quoted);
        }
        obstacles |= lanes.members(block, mode, ByteSet::Escape) & quoted;
        if L::MAKES_MASKS_SINGLY {
            // Their hazards would stop the naming too, but only some windows later.
            obstacles |= lanes.members(block, mode, ByteSet::Stop) & !(quoted | comment);
        }
        Enclosed { quotes, quoted, comment, continued_comment, obstacles }
    }
}

/// A window of code, as if it had no strings and no comments.
struct Plain {
    /// The bytes that go on with a space, a word, digits, or the last window's piece.
    runs: u64,
    /// The bytes that go on with an operator, or with one of `openers`.
    glued: u64,
    /// The second bytes of a block comment's opener, or the like.
    openers: u64,
    digit: u64,
    foreign: u64,
    dropped: u64,
}

impl Plain {
    #[inline(always)]
    fn around(self, enclosed: Enclosed, carry: &mut Carry) -> Pieces {
        let Enclosed { quotes, quoted, comment, continued_comment, mut obstacles } = enclosed;
        let (inert, digit) = (quoted | comment, self.digit);
        let after_open = !(inert | quotes) << 1;
        let joined = self.runs | self.glued & after_open | quoted << 1;
        let past_digits = digit.wrapping_add(digit & !joined | carry.number);
        obstacles |= past_digits & !digit & joined & !inert | self.openers & after_open;
        // An opener inside a string or an operator is none.
        let after_comment = comment << 1;
        obstacles |= comment & joined & !(after_comment | continued_comment);
        let joined = joined & !after_comment | comment & after_comment;

        let dropped = self.dropped & !quoted | comment;
        let continued = carry.joined & !(dropped & (continued_comment | !comment));
        (carry.joined, carry.number) = (joined >> 63, (digit & !past_digits) >> 63);
        Pieces {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles,
            fraction_ends: 0,
            foreign: self.foreign & !inert,
        }
    }
}

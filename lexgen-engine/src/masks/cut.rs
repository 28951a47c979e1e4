//! Splits a window into drafts, by arithmetic on masks.
//!
//! A draft is a run of spaces, a word, a run of digits, a simple string, an operator or a number, or
//! else one byte. The tables know what it matches *if* a token starts at its first byte. So it does no
//! harm to cut up the inside of a block comment: those drafts are never used.
//!
//! In the pictures the first byte, which is bit 0, is on the left. So `<< 1` moves a mask to the right,
//! where it says "the byte before is one". A byte is *joined* if it goes on with the draft before it:
//!
//! ```text
//! text     if  x "a b";
//! space    ..11.1..1...
//! word     11..1..1.1..
//! runs     .1.1........  space & space << 1 | word & word << 1
//! quoted   ......1111..  the prefix parity of the quotes
//! joined   .1.1...1111.  runs | quoted << 1
//! dropped  ..11.1......  space & !quoted
//! starts   1...1.1....1  !(joined | dropped)
//! ends     ..1..1.....1  !(joined | dropped << 1 | 1): the byte after each draft
//! ```
//!
//! The other trick is addition. A carry moves to the right through a run of ones, and so finds its end:
//!
//! ```text
//! text        12 345 67
//! runs        11.111.11.
//! bit         ...1......
//! runs + bit  11....111.  that run is cleared, and the byte after it is set
//! ```
//!
//! A window's last byte is the first of the next. That way each draft has its end in the window that
//! has the byte after it, and the next window needs only the last bit of a few masks.

use super::WINDOW;
use super::lanes::{Drafts, Lanes};
use crate::format::{ByteSet, ModeTable};

pub(super) const LAST: u64 = 1 << (WINDOW - 1);

/// What the window before knows of this one's first byte. Each field is 0 or 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    /// It starts no draft.
    joined: u64,
    /// It is in a line comment.
    comment: u64,
    /// It is in a run that the last window's addition did not get to the end of: a draft of digits
    /// with operators, a fraction with numbers.
    addition: u64,
    /// The byte before it is in a string with the first quote, or with the other.
    after_quote: u64,
    after_other_quote: u64,
}

impl Drafts {
    /// For text like JSON, whose numbers have a sign or a point. Without a carry, the window must start
    /// at a token. `dropping` is all ones if white space is dropped.
    ///
    /// A carry from each point runs to the end of its number. A second point on the way stays set:
    ///
    /// ```text
    /// text            -1.25,07,3.4.5,6.,
    /// digit           .1.11.11.1.1.1.1..
    /// points          ..1.......1.1...1.
    /// number          .1111.11.11111.11.  digit | points
    /// past_fractions  .1...111.1..1.11.1  number + points
    /// fraction_ends   .....1........1..1  past_fractions & !number
    /// malformed       ......1.....1...1.  a leading zero, a second point, no digit after one
    /// ```
    #[inline(always)]
    pub fn with_numbers<L: Lanes>(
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
            Some(lanes.members(block, mode, ByteSet::Literal))
        } else {
            None
        };
        if literal.is_none_or(|literal| literal & !quoted != 0) {
            let word = lanes.members(block, mode, ByteSet::Word);
            let signs = lanes.member(block, mode, ByteSet::Sign);
            let points = lanes.member(block, mode, ByteSet::Point) & mode.has_point();
            let digit = match literal {
                Some(literal) => literal & !(word | signs | points),
                None => lanes.members(block, mode, ByteSet::Digit),
            };
            let number = digit | points;
            runs |= word & word << 1 | digit & (number | signs) << 1 | points & digit << 1;
            let past_fractions = number.wrapping_add(points | carry.addition);
            let before_digit = digit >> 1 | LAST;
            let leading_zeros =
                lanes.member(block, mode, ByteSet::Zero) & !(number << 1 | carry.joined);
            malformed = ((signs | points) & !before_digit
                | leading_zeros & before_digit
                | past_fractions & points)
                & !quoted;
            fraction_ends = past_fractions & !number;
            carry.addition = (number & !past_fractions & !quoted) >> 63;
        }

        let joined = lanes.glued(block, mode).unwrap_or(runs) | quoted << 1 | carry.joined;
        let dropped = space & !quoted & dropping;
        let continued = carry.joined & !dropped;
        (carry.joined, carry.after_quote) = (joined >> 63, quoted << 1 >> 63);
        Drafts {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles: malformed | escapes,
            fraction_ends,
            foreign: 0,
        }
    }

    /// As [`Self::with_numbers`], for text like C, whose operators have several bytes.
    /// Line comments are dropped too.
    #[inline(always)]
    pub fn with_operators<L: Lanes>(
        lanes: L,
        block: &L::Block,
        mode: ModeTable,
        carry: &mut Carry,
        dropping: u64,
    ) -> Self {
        let (space, digit) = (
            lanes.members(block, mode, ByteSet::Space),
            lanes.members(block, mode, ByteSet::Digit),
        );
        let foreign = lanes.foreign(block, mode);
        let word = lanes.members(block, mode, ByteSet::Word) | foreign;
        let [glued, openers] = lanes.operators(block, mode, space | word | digit);
        let runs = space & space << 1 | word & word << 1 | digit & digit << 1;
        let runs = lanes.glued(block, mode).unwrap_or(runs) | carry.joined;
        let plain = Plain { runs, glued, openers, digit, foreign, dropped: space & dropping };
        let is_inside = carry.comment | carry.after_quote | carry.after_other_quote;
        if L::MAKES_MASKS_SINGLY && lanes.members(block, mode, ByteSet::Special) | is_inside == 0 {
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
    /// A carry from each opener of a comment runs to the next stop. Here `$` stands for a line's end:
    ///
    /// ```text
    /// text          a //b //c$d$
    /// openers       ..1...1.....
    /// !stops        111111111.1.
    /// sum           11....1..11.
    /// sum ^ !stops  ..1111.111..  the bits that the carry changed
    /// comment       ..1111111...  with the openers, and without the stops
    /// ```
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
            let other_quotes = lanes.member(block, mode, ByteSet::OtherQuote);
            let other_quoted =
                lanes.prefix_parity(other_quotes & !comment ^ carry.after_other_quote);
            carry.after_other_quote = other_quoted << 1 >> 63;
            (obstacles, quotes, quoted) =
                (quoted & other_quoted, quotes | other_quotes, quoted | other_quoted);
        }
        obstacles |= lanes.members(block, mode, ByteSet::Escape) & quoted;
        if L::MAKES_MASKS_SINGLY {
            // Naming would stop at these bytes too, but only after more work.
            obstacles |= lanes.members(block, mode, ByteSet::Stop) & !(quoted | comment);
        }
        Enclosed { quotes, quoted, comment, continued_comment, obstacles }
    }
}

/// A window of code, as if it had no strings and no comments.
struct Plain {
    /// The bytes that go on with a space, a word, digits, or the last window's draft.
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
    /// The drafts, once the strings and comments are put in.
    ///
    /// A draft that starts with a digit must have only digits. An addition finds where one goes on:
    ///
    /// ```text
    /// text             a+12-3x 45
    /// digit            ..11.1..11.
    /// joined           ...1..1..1.  here digits are bytes of words too
    /// digit & !joined  ..1..1..1..  the digits that start a draft
    /// past_digits      ....1.1...1  the sum of that and digit
    /// obstacles        ......1....  past_digits & !digit & joined
    /// ```
    #[inline(always)]
    fn around(self, enclosed: Enclosed, carry: &mut Carry) -> Drafts {
        let Enclosed { quotes, quoted, comment, continued_comment, mut obstacles } = enclosed;
        let (inert, digit) = (quoted | comment, self.digit);
        let after_open = !(inert | quotes) << 1;
        let joined = self.runs | self.glued & after_open | quoted << 1;
        let past_digits = digit.wrapping_add(digit & !joined | carry.addition);
        obstacles |= past_digits & !digit & joined & !inert | self.openers & after_open;
        // An opener inside a string or an operator is none.
        let after_comment = comment << 1;
        obstacles |= comment & joined & !(after_comment | continued_comment);
        let joined = joined & !after_comment | comment & after_comment;

        let dropped = self.dropped & !quoted | comment;
        let continued = carry.joined & !(dropped & (continued_comment | !comment));
        (carry.joined, carry.addition) = (joined >> 63, (digit & !past_digits) >> 63);
        Drafts {
            starts: !(joined | dropped) | continued,
            ends: !(joined | dropped << 1 | 1),
            continued,
            obstacles,
            fraction_ends: 0,
            foreign: self.foreign & !inert,
        }
    }
}

//! Cuts a window into pieces, with one bit for each byte.
//!
//! A piece is a run of spaces, a word, a run of digits, a simple string, an operator or a number,
//! or else one byte. Its shape alone proves what it matches: if a token starts at its first byte,
//! the tables are right about it. So it does no harm to have cut up the inside of a block comment.
//!
//! A window's last byte is the first of the next. That way each piece has its end in the window
//! that has the byte after it, and what is carried over is just the last bit of a few masks.

use super::super::tables::{Plane, Shape};
use super::{ByteSet, Lanes, ModeTable, WINDOW};

pub(super) const LAST: u64 = 1 << (WINDOW - 1);

/// What the window before knows of this one's first byte. Each field is 0 or 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    /// It starts no piece.
    joined: u64,
    letter: u64,
    comment: u64,
    fraction: u64,
    /// These three are about the byte before it.
    after_number: u64,
    after_quote: u64,
    after_other_quote: u64,
}

pub(super) struct Pieces {
    /// Bit 0 is also set for a piece that comes from the window before.
    pub starts: u64,
    /// The byte after each piece, up to the first obstacle.
    pub ends: u64,
    /// The ends of numbers that have a point.
    pub fraction_ends: u64,
    /// 1 if the first piece started in an earlier window.
    pub continued: u64,
    /// Where these masks still hold, after a token that was found in another way.
    pub resumable: u64,
    /// Bytes that make the piece around them, and all that follows, uncertain.
    pub obstacles: u64,
}

impl Pieces {
    /// Without a carry, the window must start at a token. `dropping` is all ones unless skipped text
    /// is wanted.
    #[inline(always)]
    pub fn cut<L: Lanes>(
        lanes: L,
        block: &L::Block,
        mode: ModeTable,
        window: &[u8; WINDOW],
        carry: &mut Carry,
        dropping: u64,
    ) -> Self {
        let space = lanes.members(block, mode, ByteSet::Space);
        let word = lanes.members(block, mode, ByteSet::Word);
        let digit = lanes.members(block, mode, ByteSet::Digit);
        let extra = lanes.members(block, mode, ByteSet::Extra);

        // An addition carries from a bit to the end of the run that it is in.
        let mut comment = 0;
        if L::FINDS_BYTES
            && let Some(syntax) = mode.line_comment()
        {
            let seconds =
                if syntax.second == 0 { u64::MAX } else { lanes.find(block, syntax.second) >> 1 };
            let openers = lanes.find(block, syntax.first) & seconds & dropping | carry.comment;
            let inside = !(lanes.find(block, syntax.stops[0]) | lanes.find(block, syntax.stops[1]));
            comment = (inside.wrapping_add(openers) ^ inside | openers) & inside;
        }
        let mut quoted = lanes.prefix_parity(
            lanes.members(block, mode, ByteSet::Quote) & !comment ^ carry.after_quote,
        );
        carry.after_quote = quoted << 1 >> 63;

        let first_digits = digit & !(digit << 1 | word & word << 1 | carry.letter);
        let mut number = digit & !digit.wrapping_add(first_digits);
        let (glued, mut obstacles, mut fraction_ends);
        if mode.shape() == Shape::Numbers {
            let (signs, all_points) = (
                lanes.members(block, mode, ByteSet::Lead),
                lanes.members(block, mode, ByteSet::Joint),
            );
            let points = all_points & number << 1 | carry.fraction;
            fraction_ends = digit.wrapping_add(points << 1) & !digit;
            let fraction = fraction_ends.wrapping_sub(points);
            let leading_zeros = first_digits & extra & !(fraction | carry.after_number);
            let loose =
                (signs & !(first_digits >> 1) | points & all_points & !(digit >> 1)) & !LAST;
            obstacles = (loose | leading_zeros & digit >> 1 | points & fraction_ends) & !quoted;
            number |= fraction | points;
            glued = signs << 1;
            (carry.fraction, carry.after_number) = (fraction >> 63, number << 1 >> 63);
        } else {
            let other_quoted = lanes.prefix_parity(extra & !comment ^ carry.after_other_quote);
            carry.after_other_quote = other_quoted << 1 >> 63;
            (obstacles, quoted) = (quoted & other_quoted, quoted | other_quoted);
            (glued, fraction_ends) = (lanes.glued(block, mode, window, !(quoted | comment)), 0);
        }
        let letters = word & !number;
        let joined = space & space << 1
            | letters & letters << 1
            | number & number << 1
            | glued
            | quoted << 1;
        let joined = joined & !(comment << 1) | comment & comment << 1 | carry.joined;
        let openers = comment & !(comment << 1 | carry.comment);
        obstacles = (obstacles | quoted & lanes.members(block, mode, ByteSet::Escape)) & !comment
            | openers & joined;

        let blank = space & !(quoted | comment) & dropping & mode.drops_space();
        let dropped = blank | comment;
        let continued = carry.joined & (!dropped | openers);
        let certain = obstacles ^ obstacles.wrapping_sub(1);
        (carry.joined, carry.letter, carry.comment) = (joined >> 63, letters >> 63, comment >> 63);
        fraction_ends &= !joined;
        Pieces {
            starts: !joined & !dropped | continued,
            ends: !joined & !(dropped << 1 | 1) & certain,
            fraction_ends,
            continued,
            resumable: (!joined | blank) & certain,
            obstacles,
        }
    }

    /// Takes note that only `length` bytes are input, and whether the input ends after them.
    #[inline(always)]
    pub fn shorten(&mut self, length: usize, is_final: bool) {
        let present = (1 << length) - 1;
        self.starts &= present;
        self.ends &= if is_final { present << 1 } else { present };
        self.obstacles &= present;
        if self.starts.count_ones() > self.ends.count_ones() {
            self.obstacles |= present ^ present >> 1;
        }
    }

    /// Drops the pieces before `offset`.
    #[inline(always)]
    pub fn resume_at(&mut self, offset: usize) {
        self.starts &= u64::MAX << offset;
        self.ends &= !1 << offset;
        self.continued = 0;
    }
}

/// The bytes of `open` that continue an operator, found by looking at each likely pair.
#[inline(always)]
pub(super) fn glued_by_pairs<L: Lanes>(
    lanes: L,
    block: &L::Block,
    mode: ModeTable,
    window: &[u8; WINDOW],
    open: u64,
) -> u64 {
    let mut likely = lanes.members(block, mode, ByteSet::Lead)
        & (lanes.members(block, mode, ByteSet::Joint) & open) >> 1;
    let mut glued = 0;
    while likely != 0 {
        let at = likely.trailing_zeros() as usize;
        let meeting = mode.plane(Plane::GlueLeft)[window[at] as usize]
            & mode.plane(Plane::GlueRight)[window[(at + 1) % WINDOW] as usize];
        glued |= u64::from(meeting != 0) << at;
        likely &= likely - 1;
    }
    glued << 1
}

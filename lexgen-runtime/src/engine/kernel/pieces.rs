//! Cuts a window into pieces, and names each one that is a whole token.
//!
//! A piece is a run of spaces, a word, a run of digits, a simple string, an operator or a number,
//! or else one byte. Its shape alone proves what it matches: if a token starts at its first byte,
//! the tables are right about it. So it does no harm to have cut up the inside of a comment.

use super::super::batch::Writer;
use super::super::tables::{Shape, UNMATCHED};
use super::{ByteSet, Lanes, ModeTable, Tables, WINDOW};

/// A window, and room to read a key from its last byte.
pub(super) const PADDED: usize = WINDOW + 8;

/// ORed into a piece's first eight bytes to make its key, by length; from 64 on, with case folded.
/// Bytes past the end become all ones, and a longer piece's first byte gets the top bit, which ASCII lacks.
static KEY_MASKS: [u64; 256 + WINDOW + 1] = {
    let mut masks = [0; 256 + WINDOW + 1];
    let mut index = 0;
    while index < 2 * WINDOW {
        let by_length = match index % WINDOW {
            length @ ..8 => u64::MAX << (8 * length),
            8 => 0,
            _ => 0x80,
        };
        masks[index] = by_length | if index < WINDOW { 0 } else { 0x2020_2020_2020_2020 };
        index += 1;
    }
    masks
};

/// One bit for each byte of a window.
pub(super) struct Pieces {
    pub starts: u64,
    /// The byte after each piece. A piece whose end is not certain has none, nor has any after it.
    pub ends: u64,
    /// The ends of numbers that have a point.
    joint_ends: u64,
    /// Where these masks still hold, after a token that was found in another way.
    pub resumable: u64,
    /// Whether something in the window, and not its edge, leaves a piece without an end.
    pub obstructed: bool,
}

impl Pieces {
    /// No masks: one token starts at the first byte, and it must be walked.
    pub const NONE: Self =
        Pieces { starts: 1, ends: 0, joint_ends: 0, resumable: 0, obstructed: true };

    /// Cuts a window that starts at a token or in dropped white space.
    #[inline(always)]
    pub fn cut<L: Lanes>(
        lanes: L,
        mode: ModeTable,
        window: &[u8; WINDOW],
        present: u64,
        drop_space: bool,
    ) -> Self {
        let block = lanes.load(mode, window);
        let space = lanes.members(&block, mode, ByteSet::Space) & present;
        let word = lanes.members(&block, mode, ByteSet::Word) & present;
        let digit = lanes.members(&block, mode, ByteSet::Digit) & present;
        let lead = lanes.members(&block, mode, ByteSet::Lead);
        let joint = lanes.members(&block, mode, ByteSet::Joint) & present;
        let quoted = lanes.prefix_parity(lanes.members(&block, mode, ByteSet::Quote) & present);
        let mut obstacles = quoted & lanes.members(&block, mode, ByteSet::Escape);

        // An addition carries from the first digit of a run to the byte after it.
        let first_digits = digit & !(digit << 1) & !(word & word << 1);
        let (mut number, mut joint_ends) = (digit & !digit.wrapping_add(first_digits), 0);
        let mut glued = lead << 1 & joint;
        if mode.shape() == Shape::Numbers {
            let zeros = first_digits & lanes.members(&block, mode, ByteSet::Zero);
            number = digit & !digit.wrapping_add(first_digits & !zeros) | zeros;
            let after_fraction = |points: u64| digit.wrapping_add(points << 1) & !digit;
            let mut points = joint & number << 1 & digit >> 1;
            points &= !after_fraction(points);
            joint_ends = after_fraction(points);
            number |= joint_ends.wrapping_sub(points);
            let signs = lead & first_digits >> 1;
            glued = signs << 1;
            obstacles |= lead & !signs & !quoted;
        }
        let letters = word & !number;
        let starts = !(space & space << 1
            | letters & letters << 1
            | number & number << 1
            | glued
            | quoted << 1);
        let dropped = if drop_space { space & !quoted } else { 0 };
        let certain = obstacles ^ obstacles.wrapping_sub(1);
        Pieces {
            starts: starts & !dropped & present,
            ends: starts & !(dropped << 1) & !1 & certain,
            joint_ends,
            resumable: (starts & !(digit & !first_digits) | dropped) & certain & present,
            obstructed: obstacles != 0,
        }
    }

    /// Emits pieces up to the first that may be no token, or more than it looks, and drops them from
    /// `starts` and `ends`. Offsets get `base` added. Returns the end of the last, or 0.
    #[inline(always)]
    pub fn emit(
        &mut self,
        tables: &Tables,
        mode: ModeTable,
        window: &[u8; PADDED],
        base: usize,
        out: &mut Writer<'_>,
    ) -> usize {
        if mode.shape() == Shape::Numbers {
            return self.emit_as::<false>(tables, mode, window, base, out);
        }
        self.emit_as::<true>(tables, mode, window, base, out)
    }

    #[inline(always)]
    fn emit_as<const HASHED: bool>(
        &mut self,
        tables: &Tables,
        mode: ModeTable,
        window: &[u8; PADDED],
        base: usize,
        out: &mut Writer<'_>,
    ) -> usize {
        let (keys, key_actions) = if HASHED { mode.slots(tables) } else { (&[][..], &[][..]) };
        assert!(!HASHED || !keys.is_empty());
        let multiplier = mode.multiplier();
        let (mut starts, mut ends, mut last_end) = (self.starts, self.ends, 0);
        while ends != 0 {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let first = window[start];
            let (mut action, hazards) =
                mode.first(first, !HASHED && self.joint_ends >> end & 1 != 0);
            if hazards & mode.after(window[end]) != 0 {
                break;
            }
            if HASHED {
                let text =
                    window[start..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
                let key = text | KEY_MASKS[end.wrapping_sub(start) % WINDOW + mode.fold(first)];
                let hash = key.wrapping_mul(multiplier);
                let slot = ((hash >> 40) as usize ^ mode.displacement((hash >> 56) as u8))
                    & (keys.len() - 1);
                let found = u64::from_le_bytes(keys[slot]) == key;
                action = core::hint::select_unpredictable(
                    found,
                    u16::from_le_bytes(key_actions[slot]),
                    action,
                );
                if action == UNMATCHED {
                    break;
                }
            }
            out.push(action, base + start, base + end);
            last_end = end;
            starts &= starts.wrapping_sub(1);
            ends &= ends - 1;
        }
        (self.starts, self.ends) = (starts, ends);
        last_end
    }
}

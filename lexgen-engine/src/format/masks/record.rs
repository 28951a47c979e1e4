//! The record from which the masks work, and its encoder.
//!
//! Both table formats have the same record. The bytes that have no name here are zeros.

use super::{ByteSet, LineComment, Plane, Shape};
use crate::format::{BUCKETS, DraftSlot, field};

const STARTS: usize = 0;
const SHAPE: usize = 4;
const DROPS_SPACE: usize = 5;
const HIGH_ESCAPES: usize = 6;
const HAS_WIDE_ACTIONS: usize = 7;
const MULTIPLIER: usize = 8;
/// Only format 1 has more than one record, and so a first slot other than 0.
const FIRST_SLOT: usize = 16;
const SLOT_COUNT: usize = 20;
const LINE_COMMENT: usize = 24;
const HIGH_LETTERS: usize = 30;
const HAS_OTHER_QUOTE: usize = 31;
const LETTER_CLASSES: usize = 32;
const HAS_DISTINCT_FRACTIONS: usize = 36;
const HAS_LINE_COMMENT: usize = 37;
const STEP_PASSES_LETTERS: usize = 38;
const IS_COMMENT_SHORT: usize = 44;
const HAS_POINT: usize = 45;
const ONLY_BYTES: usize = 48;
const ROWS: usize = 64;
const GLUE: usize = ROWS + 10 * 16;
const PLANES: usize = GLUE + 4 * 16;
const DIFFERENCES: usize = PLANES + 8 * 256;
const FIRSTS: usize = DIFFERENCES + 3 * 128 + 8 * 256;
const DISPLACEMENTS: usize = FIRSTS + 256 * 8;

/// The parts of a `First`, which has a method for each.
pub struct FirstFields {
    pub hazards: u8,
    pub usual_action: u16,
    pub is_folded: bool,
    pub extends_space: bool,
}

/// The parts of a [`ModeTable`], whose methods say what they mean.
pub struct ModeTableFields<'f> {
    pub starts: [u16; 2],
    pub shape: Shape,
    pub drops_space: bool,
    pub high_escapes: bool,
    pub high_letters: bool,
    pub has_wide_actions: bool,
    pub has_other_quote: bool,
    pub has_point: bool,
    pub has_distinct_fractions: bool,
    pub step_passes_letters: bool,
    pub multiplier: u64,
    pub slot_count: u32,
    /// The one or two bytes of the opener, and the two stops; 0 for none.
    pub line_comment: [u8; 4],
    pub letter_classes: [u16; 2],
    /// These two are by [`ByteSet::place`].
    pub only_bytes: [u8; 8],
    pub rows: &'f [[u8; 16]],
    pub glue_by_nibble: [[u8; 16]; 4],
    pub planes: [[u8; 256]; 8],
    pub firsts: &'f [FirstFields],
    pub displacements: &'f [u16],
}

impl ModeTableFields<'_> {
    pub fn encode(&self) -> [u8; ModeTable::BYTES] {
        let mut record = [0; ModeTable::BYTES];
        let mut put = |at: usize, bytes: &[u8]| record[at..at + bytes.len()].copy_from_slice(bytes);
        let all_ones = |flag: bool| [if flag { 0xFF } else { 0 }];
        for side in 0..2 {
            put(STARTS + 2 * side, &self.starts[side].to_le_bytes());
            put(LETTER_CLASSES + 2 * side, &self.letter_classes[side].to_le_bytes());
        }
        put(SHAPE, &[self.shape as u8]);
        put(DROPS_SPACE, &all_ones(self.drops_space));
        put(HIGH_ESCAPES, &all_ones(self.high_escapes));
        put(HAS_WIDE_ACTIONS, &[self.has_wide_actions.into()]);
        put(MULTIPLIER, &self.multiplier.to_le_bytes());
        put(SLOT_COUNT, &self.slot_count.to_le_bytes());
        put(LINE_COMMENT, &self.line_comment);
        put(HIGH_LETTERS, &all_ones(self.high_letters));
        put(HAS_OTHER_QUOTE, &[self.has_other_quote.into()]);
        put(HAS_DISTINCT_FRACTIONS, &[self.has_distinct_fractions.into()]);
        put(HAS_LINE_COMMENT, &[self.line_comment[0]]);
        put(STEP_PASSES_LETTERS, &[self.step_passes_letters.into()]);
        put(IS_COMMENT_SHORT, &all_ones(self.line_comment[1] == 0));
        put(HAS_POINT, &all_ones(self.has_point));
        put(ONLY_BYTES, &self.only_bytes);
        put(ROWS, self.rows.as_flattened());
        put(GLUE, self.glue_by_nibble.as_flattened());
        put(PLANES, self.planes.as_flattened());
        for at in 0..3 * 128 {
            let (plane, entry) = (&self.planes[Plane::Lengths as usize + at / 128], at % 128);
            put(DIFFERENCES + at, &[plane[entry] ^ if entry < 16 { 0 } else { plane[entry - 16] }]);
        }
        for byte in 0..256 {
            put(FIRSTS + 8 * byte, &self.firsts[byte].encode());
        }
        for bucket in 0..BUCKETS {
            put(DISPLACEMENTS + 2 * bucket, &self.displacements[bucket].to_le_bytes());
        }
        record
    }
}

impl FirstFields {
    fn encode(&self) -> [u8; 8] {
        let ([low, high], fold) = (self.usual_action.to_le_bytes(), 16 * u8::from(self.is_folded));
        [0, 0, self.hazards, 0, low, high, fold, self.extends_space.into()]
    }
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
    pub const BYTES: usize = DISPLACEMENTS + 2 * BUCKETS;

    /// The left state in which a token starts.
    #[inline(always)]
    pub fn start(self, at_line_start: bool) -> usize {
        u16::from_le_bytes(*field(self.0, STARTS + 2 * at_line_start as usize)) as usize
    }

    #[inline(always)]
    pub fn shape(self) -> Shape {
        match self.0[SHAPE] {
            0 => Shape::None,
            1 => Shape::Operators,
            _ => Shape::Numbers,
        }
    }

    /// All ones if white space is skipped, with no other effect; else zero.
    #[inline(always)]
    pub fn drops_space(self) -> u64 {
        self.0[DROPS_SPACE] as i8 as u64
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Escape`], else zero.
    #[inline(always)]
    pub fn high_escapes(self) -> u64 {
        self.0[HIGH_ESCAPES] as i8 as u64
    }

    /// Whether any entry of [`Plane::ActionHigh`] matters.
    #[inline(always)]
    pub fn has_wide_actions(self) -> bool {
        self.0[HAS_WIDE_ACTIONS] != 0
    }

    /// That of its hash table.
    #[inline(always)]
    pub fn multiplier(self) -> u64 {
        u64::from_le_bytes(*field(self.0, MULTIPLIER))
    }

    /// The slots of the mode's hash table. The count is a power of two.
    #[inline(always)]
    pub fn slots(
        self,
        all: &'static [[u8; DraftSlot::BYTES]],
    ) -> &'static [[u8; DraftSlot::BYTES]] {
        let first = u32::from_le_bytes(*field(self.0, FIRST_SLOT)) as usize;
        let count = u32::from_le_bytes(*field(self.0, SLOT_COUNT)) as usize;
        &all[first..][..count]
    }

    #[inline(always)]
    pub fn line_comment(self) -> Option<LineComment> {
        let [first, second, stops @ ..] = *field::<4>(self.0, LINE_COMMENT);
        let is_short = self.0[IS_COMMENT_SHORT] as i8 as u64;
        (self.0[HAS_LINE_COMMENT] != 0).then_some(LineComment { first, second, stops, is_short })
    }

    /// All ones if numbers can have a point, else zero.
    #[inline(always)]
    pub fn has_point(self) -> u64 {
        self.0[HAS_POINT] as i8 as u64
    }

    /// The lowest byte of a set, or NUL.
    #[inline(always)]
    pub fn only_byte(self, set: ByteSet) -> u8 {
        self.0[ONLY_BYTES + set.place()]
    }

    /// All ones if bytes outside ASCII count as [`ByteSet::Word`], else zero.
    #[inline(always)]
    pub fn high_letters(self) -> u64 {
        self.0[HIGH_LETTERS] as i8 as u64
    }

    /// Whether [`ByteSet::OtherQuote`] has a byte.
    #[inline(always)]
    pub fn has_other_quote(self) -> bool {
        self.0[HAS_OTHER_QUOTE] != 0
    }

    /// The class of the letters outside ASCII, and that of those which cannot start a word.
    #[inline(always)]
    pub fn letter_classes(self) -> [usize; 2] {
        [
            u16::from_le_bytes(*field(self.0, LETTER_CLASSES)).into(),
            u16::from_le_bytes(*field(self.0, LETTER_CLASSES + 2)).into(),
        ]
    }

    /// Whether the step passes those letters by their first bytes, and so beats the masks on them.
    #[inline(always)]
    pub fn step_passes_letters(self) -> bool {
        self.0[STEP_PASSES_LETTERS] != 0
    }

    /// Whether a point can give a number another action.
    #[inline(always)]
    pub fn has_distinct_fractions(self) -> bool {
        self.0[HAS_DISTINCT_FRACTIONS] != 0
    }

    /// A set as bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn rows(self, set: ByteSet) -> &'static [u8; 16] {
        field(self.0, ROWS + 16 * set.place())
    }

    #[inline(always)]
    pub fn plane(self, plane: Plane) -> &'static [u8; 256] {
        field(self.0, PLANES + 256 * plane as usize)
    }

    /// Sixteen entries of a plane from [`Plane::Lengths`] on, XORed with the sixteen before them.
    #[inline(always)]
    pub fn difference(self, plane: Plane, row: usize) -> &'static [u8; 16] {
        let number = plane as usize - Plane::Lengths as usize;
        field(self.0, DIFFERENCES + 128 * number + 16 * row)
    }

    /// The glue as four tables of 16 entries: for the low and the high four bits of the left byte, then
    /// of the right. Two bytes of punctuation stay in one draft if their four entries share a bit. If
    /// that is bit 7, they open a long token, as `/*` does.
    #[inline(always)]
    pub fn glue_by_nibble(self, number: usize) -> &'static [u8; 16] {
        field(self.0, GLUE + 16 * number)
    }

    #[inline(always)]
    pub fn first(self, byte: u8) -> First {
        First(field(self.0, FIRSTS + 8 * byte as usize))
    }

    /// What is XORed into the slot numbers of a bucket's keys, so that each has its own.
    #[inline(always)]
    pub fn displacement(self, bucket: usize) -> usize {
        u16::from_le_bytes(*field(self.0, DISPLACEMENTS + 2 * bucket)) as usize
    }
}

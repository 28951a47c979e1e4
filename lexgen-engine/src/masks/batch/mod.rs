//! Tokens that the masks have decided, waiting to be delivered.

mod writer;

pub(crate) use writer::Writer;

use crate::RawToken;

/// Entries in a batch. The end of each costs a few mispredicted branches, so they are many.
const CAPACITY: usize = 1024;
/// The most tokens that one window can add.
const BURST: usize = 64;
/// The most tokens that a kernel names at once.
const LANES: usize = 32;
/// Elements in a column, with room for lanes that are written but not kept.
const COLUMN: usize = CAPACITY + LANES;

type Doubts = [u16; CAPACITY + BURST];
type Column = [u16; COLUMN];

/// A list of tokens, with offsets relative to one base.
pub struct Batch {
    base: usize,
    len: usize,
    arrays: Arrays,
}

/// In one place, so that one register reaches them all.
#[repr(C)]
struct Arrays {
    /// Actions, starts and ends.
    columns: [Column; 3],
    /// The writer's list of tokens whose action must still be looked up.
    doubtful: Doubts,
}

impl Batch {
    pub(super) fn new() -> Self {
        Batch {
            base: 0,
            len: 0,
            arrays: Arrays { columns: [[0; COLUMN]; 3], doubtful: [0; CAPACITY + BURST] },
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    #[allow(clippy::len_without_is_empty, reason = "callers compare it with what they have taken")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The token with this number, which must be below the length. Its offsets count from the start
    /// of the bytes at hand.
    #[inline(always)]
    pub fn get(&self, number: usize) -> RawToken {
        let ([actions, starts, ends], at) = (&self.arrays.columns, number % CAPACITY);
        RawToken {
            action: actions[at],
            start: self.base.wrapping_add(starts[at] as usize),
            end: self.base.wrapping_add(ends[at] as usize),
        }
    }

    /// Copies as many tokens as `kinds` holds, from the one numbered `from`, up to the first whose
    /// action is `kind_count` or more. Adds `origin` to their starts and ends, and returns the count.
    #[inline(always)]
    pub(super) fn copy_plain(
        &self,
        from: usize,
        kind_count: u16,
        origin: usize,
        kinds: &mut [u16],
        offsets: [&mut [usize]; 2],
    ) -> usize {
        let [actions, starts, ends] = &self.arrays.columns;
        let fitting = &actions[from..self.len.min(from + kinds.len())];
        // A fold has no early exit, so it is vectorised.
        let is_plain = |group: &&[u16; 16]| {
            group.iter().fold(0, |most, &action| action.max(most)) < kind_count
        };
        let mut count = 16 * fitting.as_chunks().0.iter().take_while(is_plain).count();
        count += fitting[count..].iter().take_while(|&&action| action < kind_count).count();
        kinds[..count].copy_from_slice(&fitting[..count]);
        let base = self.base.wrapping_add(origin);
        for (offsets, column) in offsets.into_iter().zip([starts, ends]) {
            for (offset, &relative) in offsets[..count].iter_mut().zip(&column[from..]) {
                *offset = base.wrapping_add(relative.into());
            }
        }
        count
    }

    /// Empties the batch, to fill it with tokens whose offsets count from `base`.
    #[inline(always)]
    pub(super) fn writer(&mut self, base: usize) -> Writer<'_> {
        self.base = base;
        Writer::new(self)
    }
}

//! Fills a batch, and keeps the list of tokens whose action is still in doubt.
#![allow(unsafe_code)]

use core::num::NonZeroU64;

use super::{Arrays, BURST, Batch, CAPACITY, COLUMN, LANES};
use crate::RawToken;

/// Appends to a batch, which shows the tokens once this is dropped.
///
/// Invariant: `doubts <= len <= CAPACITY`.
pub struct Writer<'b> {
    arrays: &'b mut Arrays,
    len: usize,
    doubts: usize,
    /// Where `len` and `doubts` go in the end. The batch has no use for `doubts`.
    published: (&'b mut usize, Option<&'b mut usize>),
}

impl<'b> Writer<'b> {
    #[inline(always)]
    pub(super) fn new(Batch { arrays, len, .. }: &'b mut Batch) -> Self {
        Writer { arrays, len: 0, doubts: 0, published: (len, None) }
    }

    /// The same writer as a local variable, whose counts can stay in registers.
    #[inline(always)]
    pub fn local(&mut self) -> Writer<'_> {
        let Writer { arrays, len, doubts, .. } = self;
        Writer { arrays, len: *len, doubts: *doubts, published: (len, Some(doubts)) }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// How many tokens fit, besides those of one more window. Negative if those may not.
    #[inline(always)]
    pub fn room(&self) -> isize {
        (CAPACITY - BURST) as isize - self.len as isize
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.len >= CAPACITY
    }

    #[inline(always)]
    pub fn push(&mut self, action: u16, start: usize, end: usize) {
        assert!(!self.is_full());
        self.arrays.columns[0][self.len] = action;
        self.arrays.columns[1][self.len] = start as u16;
        self.arrays.columns[2][self.len] = end as u16;
        self.len += 1;
    }

    /// Pushes `first` for the lowest bit of `bits`, and what `later` gives for each of the others, up
    /// to the first error.
    #[inline(always)]
    pub fn push_each<E>(
        &mut self,
        mut bits: NonZeroU64,
        first: Result<RawToken, E>,
        mut later: impl FnMut(usize) -> Result<RawToken, E>,
    ) -> Result<(), E> {
        assert!(self.room() >= 0);
        let mut push = |RawToken { action, start, end }: RawToken| {
            let columns = &mut self.arrays.columns;
            // SAFETY: there is room for a token for each bit.
            unsafe {
                *columns[0].get_unchecked_mut(self.len) = action;
                *columns[1].get_unchecked_mut(self.len) = start as u16;
                *columns[2].get_unchecked_mut(self.len) = end as u16;
            }
            self.len += 1;
        };
        push(first?);
        while let Some(left) = NonZeroU64::new(bits.get() & (bits.get() - 1)) {
            push(later(left.trailing_zeros() as usize)?);
            bits = left;
        }
        Ok(())
    }

    /// Changes the action of a token.
    #[inline(always)]
    pub fn rename(&mut self, number: usize, action: u16) {
        self.arrays.columns[0][number] = action;
    }

    /// The end of the last token, or 0.
    #[inline(always)]
    pub fn last_end(&self) -> usize {
        self.len.checked_sub(1).map_or(0, |last| self.arrays.columns[2][last % CAPACITY].into())
    }

    #[inline(always)]
    pub fn doubts(&self) -> usize {
        self.doubts
    }

    #[inline(always)]
    fn doubtful_index(&self, number: usize) -> usize {
        self.arrays.doubtful[number % CAPACITY].into()
    }

    /// The action, start and end of a doubtful token.
    #[inline(always)]
    pub fn doubtful(&mut self, number: usize) -> (&mut u16, usize, usize) {
        let at = self.doubtful_index(number);
        let [actions, starts, ends] = &mut self.arrays.columns;
        (&mut actions[at], starts[at].into(), ends[at].into())
    }

    /// Drops a doubtful token and all after it.
    #[inline(always)]
    pub fn drop_from_doubtful(&mut self, number: usize) {
        (self.len, self.doubts) = (self.doubtful_index(number), 0);
    }
}

/// For each eight bits, the numbers of those that are set: `0b1010` gives 1, 3.
static SET_BITS: [[u16; 8]; 256] = {
    let mut lists = [[0; 8]; 256];
    let mut bits = 1_usize;
    while bits < 256 {
        let (mut rest, mut count) = (bits, 0);
        while rest != 0 {
            lists[bits][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        bits += 1;
    }
    lists
};

/// For lanes that write whole vectors.
#[allow(dead_code, reason = "each processor's kernels use some of these")]
impl Writer<'_> {
    #[inline(always)]
    fn entry(&mut self, number: usize) -> [*mut u16; 3] {
        let action = self.arrays.columns.as_mut_ptr().cast::<u16>().wrapping_add(number);
        [action, action.wrapping_add(COLUMN), action.wrapping_add(2 * COLUMN)]
    }

    /// Where [`BURST`] more actions, starts and ends may be written.
    #[inline(always)]
    pub fn spare(&mut self) -> [*mut u16; 3] {
        assert!(self.room() >= 0);
        self.entry(self.len)
    }

    /// # Safety
    /// So many entries must be written at the last [`Self::spare`].
    #[inline(always)]
    pub unsafe fn commit(&mut self, count: usize) {
        self.len += count;
    }

    /// Clears [`LANES`] entries after the last token.
    #[inline(always)]
    pub fn pad(&mut self) {
        for column in &mut self.arrays.columns {
            column[self.len..][..LANES].fill(0);
        }
    }

    /// Lists the tokens, from the one numbered `from`, that have one of the `width` bits of `doubtful`.
    ///
    /// # Safety
    /// `from` is below `len`, `width` at most [`LANES`], and none of these tokens is listed yet.
    #[inline(always)]
    pub unsafe fn list_doubts(&mut self, from: usize, doubtful: u64, width: usize) {
        let doubtful = doubtful & ((1 << (self.len - from).min(width)) - 1);
        for part in 0..width / 8 {
            let bits = (doubtful >> (8 * part)) as u8;
            let mut numbers = SET_BITS[usize::from(bits)];
            for number in &mut numbers {
                *number += (from + 8 * part) as u16;
            }
            let list = self.arrays.doubtful.as_mut_ptr();
            // SAFETY: `doubts` is at most `CAPACITY`, and the list has `BURST` more elements.
            unsafe { list.add(self.doubts).cast::<[u16; 8]>().write(numbers) };
            self.doubts += bits.count_ones() as usize;
        }
    }

    /// The entries of a token, and where [`BURST`] more doubts may be written.
    #[inline(always)]
    pub fn written(&mut self, number: usize) -> ([*mut u16; 3], *mut u16) {
        (self.entry(number), self.arrays.doubtful.as_mut_ptr().wrapping_add(self.doubts))
    }

    /// # Safety
    /// So many must be written at the last [`Self::written`], each of a token that was not listed.
    #[inline(always)]
    pub unsafe fn commit_doubts(&mut self, count: usize) {
        self.doubts += count;
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.published.0 = self.len;
        if let Some(doubts) = &mut self.published.1 {
            **doubts = self.doubts;
        }
    }
}

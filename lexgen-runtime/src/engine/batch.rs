//! Tokens that the kernel has decided, waiting to be delivered.
//!
//! The arrays start uninitialised, as clearing them would cost more than lexing a short input.
//! Invariant: `next <= len <= CAPACITY`, and the first `len` entries of each array are initialised.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

/// Entries in a batch.
pub(super) const CAPACITY: usize = 256;

/// A match, or an error, before any callback. Its offsets count from the start of all input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawToken {
    /// A token's kind if the rule does nothing else; otherwise a higher number.
    pub action: u16,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

type Column = [MaybeUninit<u16>; CAPACITY];

/// A queue of tokens, with offsets relative to one base.
pub struct Batch {
    base: usize,
    next: usize,
    len: usize,
    columns: MaybeUninit<[Column; 3]>,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Batch { base: 0, next: 0, len: 0, columns: MaybeUninit::uninit() }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        (self.next, self.len) = (0, 0);
    }

    /// Whether every token has been taken.
    pub fn is_empty(&self) -> bool {
        self.next == self.len
    }

    /// The actions, starts and ends of all entries, taken or not.
    #[inline(always)]
    fn entries(&self) -> [&[u16]; 3] {
        let first = self.columns.as_ptr().cast::<u16>();
        // SAFETY: each column has `CAPACITY` elements, of which the first `len` are initialised.
        let column = |number: usize| unsafe {
            core::slice::from_raw_parts(first.add(number * CAPACITY), self.len)
        };
        [column(0), column(1), column(2)]
    }

    /// The action of the next token.
    #[inline(always)]
    #[allow(dead_code, reason = "only some features use it")]
    pub fn next_action(&self) -> Option<u16> {
        self.entries()[0].get(self.next).copied()
    }

    /// Takes the next token.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<RawToken> {
        let (at, [actions, starts, ends]) = (self.next, self.entries());
        let token = RawToken {
            action: *actions.get(at)?,
            start: self.base.wrapping_add(starts[at] as usize),
            end: self.base.wrapping_add(ends[at] as usize),
        };
        self.next = at + 1;
        Some(token)
    }

    /// Takes as many tokens as fit, up to the first whose action is `kind_count` or more.
    pub fn pop_plain(
        &mut self,
        kind_count: u16,
        kinds: &mut [u16],
        spans: &mut [core::ops::Range<usize>],
    ) -> usize {
        let [actions, starts, ends] = self.entries().map(|column| &column[self.next..]);
        let mut count = actions.len().min(kinds.len()).min(spans.len());
        // A fold has no early exit, so it is vectorised.
        if actions[..count].iter().fold(false, |any, &action| any | (action >= kind_count)) {
            count = actions.iter().take_while(|&&action| action < kind_count).count();
        }
        kinds[..count].copy_from_slice(&actions[..count]);
        for (span, (&start, &end)) in spans[..count].iter_mut().zip(starts.iter().zip(ends)) {
            *span = self.base.wrapping_add(start.into())..self.base.wrapping_add(end.into());
        }
        self.next += count;
        count
    }

    /// Makes the token after `offset` the next one, if a token starts or ends there.
    pub(super) fn seek(&mut self, offset: usize) -> bool {
        let [_, starts, ends] = self.entries();
        let Ok(offset) = u16::try_from(offset.wrapping_sub(self.base)) else {
            return false;
        };
        let next = ends.partition_point(|&end| end <= offset);
        let found = ends[..next].last() == Some(&offset) || starts.get(next) == Some(&offset);
        if found {
            self.next = next;
        }
        found
    }

    /// Copies the next few tokens of `other`. If it has more, returns the end of the last copied.
    pub(super) fn copy_front(&mut self, other: &Batch) -> Option<usize> {
        const COPIED: usize = 4;
        let [actions, starts, ends] = other.entries();
        let last = other.len.min(other.next + COPIED);
        let mut writer = self.writer(other.base);
        (other.next..last)
            .for_each(|at| writer.push(actions[at], starts[at].into(), ends[at].into()));
        (last < other.len).then(|| other.base.wrapping_add(ends[last - 1].into()))
    }

    /// Empties the batch, to fill it with tokens whose offsets count from `base`.
    #[inline(always)]
    pub(super) fn writer(&mut self, base: usize) -> Writer<'_> {
        self.clear();
        self.base = base;
        // SAFETY: arrays of `MaybeUninit` need no initialisation.
        let columns = unsafe { self.columns.assume_init_mut() };
        Writer { columns, len: 0, published: &mut self.len }
    }
}

/// Appends to a batch, which shows the tokens once this is dropped.
pub(super) struct Writer<'b> {
    columns: &'b mut [Column; 3],
    len: usize,
    published: &'b mut usize,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn room(&self) -> usize {
        CAPACITY.saturating_sub(self.len)
    }

    /// Appends a token. Without room it overwrites an earlier one, which is wrong but safe.
    #[inline(always)]
    pub fn push(&mut self, action: u16, start: usize, end: usize) {
        let at = self.len % CAPACITY;
        self.columns[0][at].write(action);
        self.columns[1][at].write(start as u16);
        self.columns[2][at].write(end as u16);
        self.len += 1;
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.published = self.len.min(CAPACITY);
    }
}

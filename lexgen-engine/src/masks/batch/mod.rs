//! Tokens that the kernel has decided, waiting to be delivered.
//!
//! The arrays start uninitialised, as clearing them would cost more than lexing a short input.
//! Invariant: `visible <= len <= CAPACITY`, and the first `len` entries of each array are initialised.
#![allow(unsafe_code)]

mod writer;

use core::mem::MaybeUninit;

pub(crate) use writer::Writer;

/// Entries in a batch.
const CAPACITY: usize = 256;
/// The most tokens that one window can add.
const BURST: usize = 64;
/// The most tokens that a kernel names at once.
const LANES: usize = 32;
/// Elements in a column, with room for lanes that are written but not kept.
const COLUMN: usize = CAPACITY + LANES;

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

type Doubts = [MaybeUninit<u8>; CAPACITY + BURST];
type Column = [MaybeUninit<u16>; COLUMN];

/// A queue of tokens, with offsets relative to one base.
pub struct Batch {
    base: usize,
    next: usize,
    /// `len`, or 0 while the tokens are hidden from [`Self::front`].
    visible: usize,
    len: usize,
    arrays: MaybeUninit<Arrays>,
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
    #[inline(always)]
    pub(crate) fn new() -> Self {
        // A batch that is one constant would be cleared as a whole.
        Batch {
            base: core::hint::black_box(0),
            next: 0,
            visible: 0,
            len: 0,
            arrays: MaybeUninit::uninit(),
        }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        (self.next, self.visible, self.len) = (0, 0, 0);
    }

    /// Whether every token has been taken.
    pub fn is_empty(&self) -> bool {
        self.next == self.len
    }

    /// The actions, starts and ends of all entries, taken or not.
    #[inline(always)]
    fn entries(&self) -> [&[u16]; 3] {
        let first = self.arrays.as_ptr().cast::<u16>();
        // SAFETY: each column has `COLUMN` elements, of which the first `len` are initialised.
        let column = |number: usize| unsafe {
            core::slice::from_raw_parts(first.add(number * COLUMN), self.len)
        };
        [column(0), column(1), column(2)]
    }

    /// Sends the scanner's inlined path, which asks [`Self::front`], the long way, or lets it back.
    #[inline(always)]
    pub fn set_hidden(&mut self, is_hidden: bool) {
        self.visible = if is_hidden { 0 } else { self.len };
    }

    /// The next token, unless there is none or it is hidden.
    #[inline(always)]
    pub fn front(&self) -> Option<RawToken> {
        let (at, first) = (self.next, self.arrays.as_ptr().cast::<u16>());
        // SAFETY: `visible` is at most `len`, so these entries are initialised.
        let entry = |column: usize| unsafe { first.add(column * COLUMN + at).read() };
        (at < self.visible).then(|| RawToken {
            action: entry(0),
            start: self.base.wrapping_add(entry(1).into()),
            end: self.base.wrapping_add(entry(2).into()),
        })
    }

    /// The number of tokens taken.
    #[inline(always)]
    pub fn taken(&self) -> usize {
        self.next
    }

    #[inline(always)]
    pub fn set_taken(&mut self, count: usize) {
        self.next = count;
    }

    /// Takes the next token.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<RawToken> {
        self.front().inspect(|_| self.next += 1)
    }

    #[inline(always)]
    pub(crate) fn pop_plain(
        &mut self,
        kind_count: u16,
        kinds: &mut [u16],
        offsets: [&mut [usize]; 2],
    ) -> usize {
        let [actions, starts, ends] = self.entries();
        let fitting = &actions[self.next..actions.len().min(self.next + kinds.len())];
        // A fold has no early exit, so it is vectorised.
        let is_plain = |group: &&[u16; 16]| {
            group.iter().fold(0, |most, &action| action.max(most)) < kind_count
        };
        let mut count = 16 * fitting.as_chunks().0.iter().take_while(is_plain).count();
        count += fitting[count..].iter().take_while(|&&action| action < kind_count).count();
        kinds[..count].copy_from_slice(&fitting[..count]);
        let base = self.base;
        for (offsets, column) in offsets.into_iter().zip([starts, ends]) {
            for (offset, &relative) in offsets[..count].iter_mut().zip(&column[self.next..]) {
                *offset = base.wrapping_add(relative.into());
            }
        }
        self.next += count;
        count
    }

    /// Makes the token after `offset` the next one, if a token starts or ends there.
    pub(crate) fn seek(&mut self, offset: usize) -> bool {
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
    pub(crate) fn copy_front(&mut self, other: &Batch) -> Option<usize> {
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
    pub(crate) fn writer(&mut self, base: usize) -> Writer<'_> {
        self.clear();
        self.base = base;
        Writer::new(self)
    }
}

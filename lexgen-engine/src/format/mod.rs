//! The table format, for the compiler that writes it and the engine that reads it.
//!
//! [`Layout`] lists the parts. Each record has its encoder beside its accessors. Nothing here trusts
//! the bytes: tables made by hand can give wrong tokens or a panic, but every access is checked.

mod action;
mod keywords;
mod layout;
mod masks;
mod records;
mod right;

pub use action::{Action, ActionFields, Change, CloserPart, Extent};
pub use keywords::{
    BUCKETS, DRAFT_KEY_BYTES, DraftSlot, FOLD, LONGER_DRAFT, bucket_and_slot, mix, slot_bytes,
};
pub use layout::{Layout, Number, Section};
pub use masks::{ByteSet, FirstFields, LineComment, ModeTable, ModeTableFields, Plane, Shape};
pub use records::{LeftState, LeftStateFields, Run, StartSet, encode_run};
pub use right::{Fact, FactorFields};
pub(crate) use right::{Factor, RightAutomaton};

/// The state that nothing leaves, in every automaton.
pub(crate) const DEAD: usize = 0;
/// In a field of 16 bits: nothing.
pub const NONE: u16 = u16::MAX;

/// The action of text that no rule matches.
pub(crate) const UNMATCHED: u16 = NONE;
pub(crate) const BYTE_ORDER_MARK: u16 = NONE - 1;
/// In the composed output: no token ends here.
pub const GO_ON: u16 = NONE - 3;
/// Added to the action of a `nested` rule that is never closed.
pub(crate) const UNCLOSED: u16 = 0x8000;
/// Actions and candidates are numbered in 15 bits, less a few for the markers above.
pub const MAX_NUMBER: usize = 0x7F00;
/// How often a closer may refer to a group.
pub const MAX_CLOSER_GROUPS: usize = 4;
/// The bits for a class in [`Section::Stretches`].
pub const CLASS_BITS: u32 = 11;

pub(crate) type Halves = &'static [[u8; 2]];
pub(crate) type Words64 = &'static [[u8; 8]];

/// The `N` bytes at a constant offset.
#[inline(always)]
pub fn field<const N: usize>(record: &[u8], offset: usize) -> &[u8; N] {
    match record[offset..].first_chunk() {
        Some(bytes) => bytes,
        None => unreachable!(),
    }
}

#[inline(always)]
pub(crate) fn half(table: Halves, index: usize) -> usize {
    match table.get(index) {
        Some(&half) => u16::from_le_bytes(half) as usize,
        None => DEAD,
    }
}

#[inline(always)]
pub(crate) const fn optional(value: u16) -> Option<u16> {
    if value == NONE { None } else { Some(value) }
}

/// The edges of an automaton, one column for each class.
///
/// In that order, the multiplication is not on the path from one state to the next.
#[derive(Clone, Copy)]
pub(crate) struct Automaton {
    pub state_count: usize,
    /// The start state; for the contexts, the state that means "holds".
    pub marked: usize,
    pub edges: Halves,
}

impl Automaton {
    #[inline(always)]
    pub fn next(&self, state: usize, class: usize) -> usize {
        half(self.edges, class * self.state_count + state)
    }
}

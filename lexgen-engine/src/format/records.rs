//! The records of a fixed size in the tables.

use super::optional;

/// The `N` bytes at a constant offset.
#[inline(always)]
pub fn field<const N: usize>(record: &[u8], offset: usize) -> &[u8; N] {
    match record[offset..].first_chunk() {
        Some(bytes) => bytes,
        None => unreachable!(),
    }
}

/// What the left automaton knows in one state.
#[derive(Clone, Copy)]
pub struct State(pub(crate) u64);

impl State {
    const CONDITIONAL: u64 = 1 << 24;
    const FINAL: u64 = 1 << 25;
    const CYCLIC: u64 = 1 << 26;
    const ENDS_WITH_RUN: u64 = 1 << 27;

    /// The action of a token that ends here, or `UNMATCHED`. If conditional, its first candidate.
    #[inline(always)]
    pub fn action(self) -> u16 {
        self.0 as u16
    }

    /// The run of bytes that stay in this state. Never one for a conditional state.
    #[inline(always)]
    pub fn run(self) -> Option<usize> {
        match (self.0 >> 16) as u8 {
            0 => None,
            run => Some(run as usize - 1),
        }
    }

    /// Whether what follows decides the action.
    #[inline(always)]
    pub fn is_conditional(self) -> bool {
        self.0 & Self::CONDITIONAL != 0
    }

    /// Whether it is neither conditional nor on a cycle, and has no run.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 & (Self::CONDITIONAL | Self::CYCLIC | 0xFF << 16) == 0
    }

    /// Whether no edge leaves it.
    #[inline(always)]
    pub fn is_final(self) -> bool {
        self.0 & Self::FINAL != 0
    }

    /// Whether no edge leaves it but those that its run passes.
    #[inline(always)]
    pub fn ends_with_run(self) -> bool {
        self.0 & Self::ENDS_WITH_RUN != 0
    }

    /// The fact "a later state accepts", if a scan can go round here for ever without accepting.
    #[inline(always)]
    pub fn fact(self) -> Option<usize> {
        if self.0 & Self::CYCLIC == 0 { None } else { Some((self.0 >> 32) as u16 as usize) }
    }

    /// The action that is the fewest symbols away.
    pub fn nearest_action(self) -> u16 {
        (self.0 >> 48) as u16
    }
}

/// What an action does to the mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    None,
    Push(u8),
    Pop,
    Switch(u8),
}

/// What to do with a match. Rules that do the same share one.
#[derive(Clone, Copy)]
pub struct Action(pub(crate) &'static [u8; Action::BYTES]);

impl Action {
    pub const BYTES: usize = 12;

    #[inline(always)]
    fn half(self, offset: usize) -> u16 {
        u16::from_le_bytes(*field(self.0, offset))
    }

    #[inline(always)]
    pub fn kind(self) -> Option<u16> {
        optional(self.half(0))
    }

    #[inline(always)]
    pub fn callback(self) -> Option<u16> {
        optional(self.half(2))
    }

    #[inline(always)]
    pub fn change(self) -> Change {
        match self.0[4] {
            0 => Change::None,
            1 => Change::Push(self.0[5]),
            2 => Change::Pop,
            _ => Change::Switch(self.0[5]),
        }
    }

    #[inline(always)]
    pub fn is_plain_skip(self) -> bool {
        self.0[6] != 0
    }

    /// The run of bytes that start neither delimiter of a `nested` rule.
    pub fn nested_run(self) -> Option<usize> {
        usize::from(self.0[7]).checked_sub(1)
    }

    /// The string that is a `nested` rule's opener. The next is its closer.
    #[inline(always)]
    pub fn opener(self) -> Option<usize> {
        optional(self.half(8)).map(usize::from)
    }

    pub(crate) fn name(self) -> usize {
        self.half(10).into()
    }
}

/// Where a run of bytes that leave the state unchanged stops. To stop early is always harmless.
#[derive(Clone, Copy)]
pub struct Run(pub(crate) &'static [u8; Run::BYTES]);

impl Run {
    pub const BYTES: usize = 32 + 256;

    /// The ASCII bytes that stop it: bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn stop_rows(self) -> &'static [u8; 16] {
        field(self.0, 0)
    }

    /// All ones if bytes outside ASCII stop it, else zero.
    #[inline(always)]
    pub fn high_stops(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 16))
    }

    /// The first byte stops it only before the second, as `*` before `/`.
    #[inline(always)]
    pub fn pair(self) -> [u8; 2] {
        *field(self.0, 24)
    }

    /// Nonzero for each byte that stops it, or is the first of the pair.
    #[inline(always)]
    pub fn stops(self) -> &'static [u8; 256] {
        field(self.0, 32)
    }
}

//! The record of an action: what to do with a match.

use super::records::encode_run;
use super::{NONE, field, optional};

/// What an action does to the mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    None,
    Push(u8),
    Pop,
    Switch(u8),
}

/// How a token goes on after its rule's match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Nested,
    Until,
    Fallback,
}

/// A part of the closer of a rule with `until`.
#[derive(Clone, Copy)]
pub enum CloserPart {
    /// The string with this number.
    Text(u16),
    /// The opener's group with this number.
    Group(u16),
}

impl CloserPart {
    pub const BYTES: usize = 3;
    /// What follows a closer's last part.
    pub const END: [u8; Self::BYTES] = [0; Self::BYTES];

    pub fn encode(self) -> [u8; Self::BYTES] {
        let (tag, [low, high]) = match self {
            CloserPart::Text(string) => (1, string.to_le_bytes()),
            CloserPart::Group(number) => (2, number.to_le_bytes()),
        };
        [tag, low, high]
    }

    pub(crate) fn decode(&[tag, low, high]: &[u8; Self::BYTES]) -> Option<Self> {
        match tag {
            0 => None,
            1 => Some(CloserPart::Text(u16::from_le_bytes([low, high]))),
            _ => Some(CloserPart::Group(u16::from_le_bytes([low, high]))),
        }
    }
}

/// The parts of an [`Action`], which has a method for each.
pub struct ActionFields {
    pub kind: Option<u16>,
    pub callback: Option<u16>,
    pub change: Change,
    pub is_plain_skip: bool,
    pub extent: Extent,
    pub nested_run: Option<u8>,
    pub opener: Option<u16>,
    pub name: u16,
}

impl ActionFields {
    pub fn encode(&self) -> [u8; Action::BYTES] {
        let half = |value: Option<u16>| value.unwrap_or(NONE).to_le_bytes();
        let change = match self.change {
            Change::None => [0, 0],
            Change::Push(mode) => [1, mode],
            Change::Pop => [2, 0],
            Change::Switch(mode) => [3, mode],
        };
        let halves = [
            half(self.kind),
            half(self.callback),
            change,
            [u8::from(self.is_plain_skip) | (self.extent as u8) << 1, encode_run(self.nested_run)],
            half(self.opener),
            self.name.to_le_bytes(),
        ];
        *field(halves.as_flattened(), 0)
    }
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

    pub(crate) const fn any_changes_mode(mut records: &[[u8; Self::BYTES]]) -> bool {
        while let [first, rest @ ..] = records {
            if first[4] != 0 {
                return true;
            }
            records = rest;
        }
        false
    }

    #[inline(always)]
    pub fn is_plain_skip(self) -> bool {
        self.0[6] & 1 != 0
    }

    /// How its token goes on, if it has an [`Self::opener`].
    #[inline]
    pub fn extent(self) -> Extent {
        match self.0[6] >> 1 {
            0 => Extent::Nested,
            1 => Extent::Until,
            _ => Extent::Fallback,
        }
    }

    /// The run of bytes that start neither delimiter of a `nested` rule.
    pub fn nested_run(self) -> Option<usize> {
        usize::from(self.0[7]).checked_sub(1)
    }

    /// Some number if its token goes on after its match. With `nested`, it is the string that is the
    /// opener, and the next is the closer. With `until`, it is the closer's first part.
    #[inline(always)]
    pub fn opener(self) -> Option<usize> {
        optional(self.half(8)).map(usize::from)
    }

    pub(crate) fn name(self) -> usize {
        self.half(10).into()
    }
}

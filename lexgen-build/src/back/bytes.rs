//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not, Sub};

/// The ranges of first bytes of characters that a run of the step may have. Each costs three instructions.
pub(crate) const MAX_LEAD_RANGES: usize = 3;

/// The first byte of a character outside ASCII.
pub(crate) fn lead_of(character: u32) -> u8 {
    match character {
        ..0x800 => 0xC0 | (character >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (character >> 12) as u8,
        _ => 0xF0 | (character >> 18) as u8,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bytes {
    ascii: u128,
    high: u128,
}

impl Bytes {
    pub const NONE: Bytes = Bytes { ascii: 0, high: 0 };
    pub const ASCII: Bytes = Bytes { ascii: u128::MAX, high: 0 };
    /// ASCII without NUL, which pads the last window, and DEL, which stands for the bytes above it.
    pub const NARROW: Bytes = Bytes { ascii: u128::MAX >> 1 & !1, high: 0 };
    pub const HIGH: Bytes = Bytes { ascii: 0, high: u128::MAX };
    pub const CONTINUATIONS: Bytes = Bytes { ascii: 0, high: u64::MAX as u128 };
    pub const ALL: Bytes = Bytes { ascii: u128::MAX, high: u128::MAX };

    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Bytes::NONE;
        for byte in bytes {
            set.insert(byte);
        }
        set
    }

    fn insert(&mut self, byte: u8) {
        *(if byte < 0x80 { &mut self.ascii } else { &mut self.high }) |= 1 << (byte % 0x80);
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.ascii } else { self.high }) >> (byte % 0x80) & 1 != 0
    }

    pub fn meets(self, other: Bytes) -> bool {
        self.ascii & other.ascii | self.high & other.high != 0
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn has_high(self) -> bool {
        self.high != 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub fn iter(self) -> impl Iterator<Item = u8> + Clone {
        (0..=if self.has_high() { 0xFF } else { 0x7F }).filter(move |&byte| self.contains(byte))
    }

    /// Bit `n` says whether it has the ASCII byte with the nibbles `high` and `n`.
    pub fn ascii_row(self, high: usize) -> u16 {
        (self.ascii >> (16 * high)) as u16
    }

    pub fn from_ascii_rows(rows: impl DoubleEndedIterator<Item = u16>) -> Self {
        Bytes { ascii: rows.rfold(0, |ascii, row| ascii << 16 | u128::from(row)), high: 0 }
    }

    /// The stretches of consecutive bytes in it, each with its first and its last.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// Its only byte, if it has just one and that is ASCII.
    pub fn single(self) -> Option<u8> {
        (self.high == 0 && self.ascii.is_power_of_two()).then(|| self.ascii.trailing_zeros() as u8)
    }

    /// Its ASCII bytes, for a vector shuffle: bit `byte >> 4` of row `byte & 15`.
    pub fn rows(self) -> [u8; 16] {
        let mut rows = [0; 16];
        (self & Self::ASCII)
            .iter()
            .for_each(|byte| rows[usize::from(byte & 15)] |= 1 << (byte >> 4));
        rows
    }
}

impl BitOr for Bytes {
    type Output = Bytes;

    fn bitor(self, other: Bytes) -> Bytes {
        Bytes { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitAnd for Bytes {
    type Output = Bytes;

    fn bitand(self, other: Bytes) -> Bytes {
        Bytes { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for Bytes {
    type Output = Bytes;

    fn not(self) -> Bytes {
        Bytes { ascii: !self.ascii, high: !self.high }
    }
}

impl Sub for Bytes {
    type Output = Bytes;

    fn sub(self, other: Bytes) -> Bytes {
        self & !other
    }
}

//! The bytes at hand, and what is known of the text on either side of them.

use crate::format::{BYTE_ORDER_MARK, UNMATCHED};

pub(crate) const BOM: &[u8] = "\u{feff}".as_bytes();

/// What follows the bytes at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The end of input.
    Final,
    /// Text that has not arrived yet.
    More,
    /// A byte that is not UTF-8, which no token can cross.
    Invalid,
}

/// A stretch of the input. For a UTF-8 lexer the bytes are valid UTF-8.
#[derive(Clone, Copy, Debug)]
pub struct Input<'i> {
    /// The bytes at hand.
    pub bytes: &'i [u8],
    /// The offset of the first, in all input.
    pub origin: usize,
    /// Whether the first is the first of all input.
    pub starts_input: bool,
    /// What follows the last.
    pub end: End,
}

impl Input<'_> {
    #[inline]
    pub(crate) fn starts_with_bom(&self) -> bool {
        self.starts_input && self.bytes.starts_with(BOM)
    }

    pub(crate) fn is_line_start(&self, at: usize) -> bool {
        match at.checked_sub(1).and_then(|before| self.bytes.get(before)) {
            None => self.starts_input,
            Some(b'\n') => true,
            Some(b'\r') => self.bytes.get(at) != Some(&b'\n'),
            Some(_) => at == BOM.len() && self.starts_with_bom(),
        }
    }

    /// The action and the end for text at `start` that no rule matches, unless more must arrive.
    pub(crate) fn unmatched(&self, utf8: bool, start: usize) -> Option<(u16, usize)> {
        if start == 0 && self.starts_with_bom() {
            return Some((BYTE_ORDER_MARK, BOM.len()));
        }
        if start == 0 && self.starts_input && self.end == End::More && BOM.starts_with(self.bytes) {
            return None;
        }
        let trailing = self.bytes[start + 1..]
            .iter()
            .take(3)
            .take_while(|&&byte| utf8 && is_continuation(byte));
        Some((UNMATCHED, start + 1 + trailing.count()))
    }
}

/// Whether a byte of UTF-8 is not the first of its character.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

//! From a symbol of the text to its class.

use super::Tables;
use crate::format::{CLASS_BITS, half};

impl Tables {
    /// The class of a byte that is a whole symbol.
    #[inline(always)]
    pub(crate) fn byte_class(&self, byte: u8) -> usize {
        u16::from_le_bytes(self.byte_classes[usize::from(byte)]).into()
    }

    /// The class of the symbol at `at` and its length in bytes, if all of it is there.
    #[inline(always)]
    pub(crate) fn symbol(&self, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        let first = *bytes.get(at)?;
        if first < 0x80 {
            return Some((self.byte_class(first), 1));
        }
        crate::rarely();
        self.wide_symbol(bytes, at)
    }

    /// As [`Self::symbol`], for one that starts outside ASCII.
    fn wide_symbol(&self, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        self.wide_symbol_inline(bytes, at)
    }

    /// The end of the characters outside ASCII that keep the left automaton in `state`.
    #[inline(never)]
    pub(crate) fn pass_wide(&self, state: usize, bytes: &[u8], mut at: usize) -> usize {
        while let Some(0x80..) = bytes.get(at)
            && let Some((class, width)) = self.wide_symbol_inline(bytes, at)
            && self.left.next(state, class) == state
        {
            at += width;
        }
        at
    }

    #[inline(always)]
    pub(crate) fn wide_symbol_inline(&self, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        let low = |byte: u8| u32::from(byte & 0x3F);
        let (code, width) = match *bytes.get(at..)? {
            [first, ..] if !self.utf8 => return Some((self.byte_class(first), 1)),
            [a @ ..0xE0, b, ..] => (low(a) << 6 | low(b), 2),
            [a @ ..0xF0, b, c, ..] => (low(a & 0x0F) << 12 | low(b) << 6 | low(c), 3),
            [a, b, c, d, ..] => (low(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d), 4),
            _ => return None,
        };
        if self.trie[0].is_empty() {
            let is_before = |stretch: &[u8; 4]| u32::from_le_bytes(*stretch) >> CLASS_BITS <= code;
            let stretch =
                self.stretches.get(self.stretches.partition_point(is_before).checked_sub(1)?)?;
            return Some(((u32::from_le_bytes(*stretch) % (1 << CLASS_BITS)) as usize, width));
        }
        let (high, [middle, lower, leaf]) = (
            (code >> 12) as usize,
            [code >> 6 & 63, code >> 3 & 7, code & 7].map(|bits| bits as usize),
        );
        let block = if width < 4 { high } else { half(self.trie[0], high) };
        let block = half(self.trie[2], half(self.trie[1], block << 6 | middle) << 3 | lower);
        Some((half(self.trie[3], block << 3 | leaf), width))
    }

    /// The class that stands for what follows the bytes at hand, once that is known.
    pub(crate) fn end_class(&self, end: crate::End) -> Option<usize> {
        match end {
            crate::End::Final => Some(self.class_count),
            crate::End::Invalid => Some(self.class_count + 1),
            crate::End::More => None,
        }
    }
}

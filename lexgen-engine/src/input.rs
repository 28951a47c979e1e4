//! The bytes at hand, and what is known of the text on either side of them.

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

    /// Whether `at` is the start of input or follows a line break. See also `Tables::is_line_start`.
    #[inline]
    pub(crate) fn is_line_start(&self, at: usize) -> bool {
        match self.bytes.get(at.wrapping_sub(1)) {
            None => self.starts_input,
            Some(b'\r') => self.bytes.get(at) != Some(&b'\n'),
            Some(&byte) => byte == b'\n',
        }
    }

    /// Whether all that comes before `at` is a byte-order mark.
    #[inline]
    pub(crate) fn follows_mark(&self, at: usize) -> bool {
        at == BOM.len() && self.starts_with_bom()
    }
}

/// Whether a byte of UTF-8 is not the first of its character.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

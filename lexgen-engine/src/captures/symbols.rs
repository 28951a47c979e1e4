//! From the bytes of a token to the columns of its rule's tables.

use super::Words;
use super::format::symbols::{BYTES, IS_TEXT, STRETCH_COUNT, STRETCHES};

const FIRST_LEAD_BYTE: u8 = 0xC0;

#[derive(Clone, Copy)]
pub(super) struct Symbols {
    bytes: &'static [u8; 256],
    words: Words,
    has_stretches: bool,
}

impl Symbols {
    #[inline(always)]
    pub fn new(words: Words) -> Self {
        let bytes = words.from(BYTES).0.as_flattened().first_chunk().unwrap_or(&[0; 256]);
        Symbols { bytes, words, has_stretches: words.word(STRETCH_COUNT) != 0 }
    }

    pub fn is_text(self) -> bool {
        self.words.word(IS_TEXT) != 0
    }

    /// The column of the byte at `at`, or of the character that it starts.
    #[inline(always)]
    pub fn column(self, text: &[u8], at: usize) -> usize {
        if self.has_stretches && text[at] >= FIRST_LEAD_BYTE {
            return wide_column(self.words, &text[at..]);
        }
        self.bytes[usize::from(text[at])].into()
    }
}

/// The column of the character outside ASCII with which `text` starts.
#[inline(never)]
fn wide_column(words: Words, text: &[u8]) -> usize {
    let length = text[0].leading_ones().min(4);
    let rest = text.iter().take(length as usize).skip(1);
    let lead = u32::from(text[0] & 0x7F >> length);
    let character = rest.fold(lead, |bits, byte| bits << 6 | u32::from(byte & 0x3F));
    let stretches = &words.from(STRETCHES).0.as_chunks::<2>().0[..words.number(STRETCH_COUNT)];
    let after = stretches.partition_point(|stretch| u32::from_le_bytes(stretch[0]) <= character);
    u32::from_le_bytes(stretches[after.saturating_sub(1)][1]) as usize
}

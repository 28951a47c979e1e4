//! The strings in the tables: names, labels and delimiters.

use super::Tables;
use crate::format::BYTE_ORDER_MARK;

impl Tables {
    #[inline]
    fn string_range(&self, number: usize) -> core::ops::Range<usize> {
        let end = |number: usize| {
            self.string_ends.get(number).map_or(0, |end| u32::from_le_bytes(*end) as usize)
        };
        end(number.wrapping_sub(1))..end(number)
    }

    pub(crate) fn string(&self, number: usize) -> &'static [u8] {
        self.strings.get(self.string_range(number)).unwrap_or_default()
    }

    #[inline]
    fn name(&self, number: usize) -> &'static str {
        let checked = || str::from_utf8(self.string(number)).unwrap_or_default();
        self.text.get(self.string_range(number)).unwrap_or_else(checked)
    }

    /// The name of the token or the skip rule that has this action.
    #[inline]
    pub fn action_name(&self, action: u16) -> &'static str {
        match self.action(action) {
            Some(action) => self.name(action.name()),
            None if action == BYTE_ORDER_MARK => "byte-order mark",
            None => "",
        }
    }

    /// A token's name for messages: its text in backticks if that is fixed, else its variant's name.
    pub fn kind_label(&self, kind: u16) -> &'static str {
        self.name(kind.into())
    }
}

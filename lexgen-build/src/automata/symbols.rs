//! Sets of characters or bytes, as sorted ranges.

use std::fmt::Write;

use crate::lists::IntoVec;

/// What one step of an automaton reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// A Unicode scalar value.
    Char,
    /// A byte.
    Byte,
}

impl Unit {
    /// Every symbol of this unit.
    pub fn all(self) -> SymbolSet {
        match self {
            Unit::Char => SymbolSet::new([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Unit::Byte => SymbolSet::new([(0, 0xFF)]),
        }
    }

    /// Writes a symbol for people to read, with an escape if it is not visible.
    pub fn escape(self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some(plain @ ('"' | '\'')) => plain.to_string(),
            Some(c) if c.is_ascii() => (c as u8).escape_ascii().to_string(),
            Some(c) if self == Unit::Char => c.escape_debug().to_string(),
            _ if self == Unit::Byte => format!("\\x{symbol:02x}"),
            _ => format!("\\u{{{symbol:x}}}"),
        }
    }
}

/// A set of characters or bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    /// The union of inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::of_list(ranges.into_iter().into_vec())
    }

    fn of_list(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.retain(|range| range.0 <= range.1);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        SymbolSet(ranges)
    }

    /// The set of one symbol.
    pub fn single(symbol: u32) -> Self {
        SymbolSet(vec![(symbol, symbol)])
    }

    /// Its inclusive ranges: sorted, and with a gap between each two.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Whether it holds `symbol`.
    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// The symbols of `unit` that it lacks.
    pub fn complement(&self, unit: Unit) -> Self {
        let mut gaps = Vec::new();
        for &(mut from, last) in unit.all().ranges() {
            for &(start, end) in self.0.iter().filter(|range| range.0 <= last) {
                if start > from {
                    gaps.push((from, start - 1));
                }
                from = from.max(end.saturating_add(1));
            }
            gaps.push((from, last));
        }
        Self::new(gaps)
    }

    /// Writes the set as in a regex, such as `a`, `[0-9a-f]` or `[^\n]`. A long one is cut short.
    pub fn describe(&self, unit: Unit) -> String {
        const SHOWN: usize = 8;
        let complement = self.complement(unit);
        let negated = complement.0.len() < self.0.len();
        let ranges = if negated { &complement.0 } else { &self.0 };
        match ranges[..] {
            [] if negated => return "any".to_owned(),
            [(start, end)] if start == end && !negated && start != u32::from(b' ') => {
                return unit.escape(start);
            }
            _ => {}
        }
        let in_class = |symbol: u32| match char::from_u32(symbol) {
            Some(special @ ('-' | '[' | ']' | '^')) => format!("\\{special}"),
            _ => unit.escape(symbol),
        };
        let mut text = String::from(if negated { "[^" } else { "[" });
        for &(start, end) in ranges.iter().take(SHOWN) {
            text += &in_class(start);
            if end > start {
                text += if end > start + 1 { "-" } else { "" };
                text += &in_class(end);
            }
        }
        if ranges.len() > SHOWN {
            let _ = write!(text, " … {} more", ranges.len() - SHOWN);
        }
        text + "]"
    }
}

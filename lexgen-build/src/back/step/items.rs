//! The constants that the step's code names: tables of bytes, and the sets of bytes in runs.

use std::fmt::Write;

use crate::automata::hash::Interner;
use crate::back::bytes::Bytes;
use crate::back::literal::byte_string;
use crate::lists::OrderBy;

/// The most ranges that the runtime compares a vector with.
const MAX_RANGES: usize = 12;

#[derive(Default)]
pub(super) struct Items {
    tables: Interner<Vec<u8>>,
    runs: Interner<Bytes>,
}

/// One way to test a vector for a set.
struct Comparisons {
    ranges: Vec<(u8, u8)>,
    has_letters: bool,
    are_stops: bool,
}

impl Comparisons {
    /// The cheapest for the run of `passed`.
    fn best(passed: Bytes) -> Option<Self> {
        let letters = Bytes::of((b'A'..=b'Z').chain(b'a'..=b'z'));
        let mut ways = Vec::new();
        for (set, are_stops) in [(passed, false), (!passed, true)] {
            ways.push(Comparisons { ranges: set.ranges(), has_letters: false, are_stops });
            if (letters - set).is_empty() {
                ways.push(Comparisons {
                    ranges: (set - letters).ranges(),
                    has_letters: true,
                    are_stops,
                });
            }
        }
        ways.retain(|way| way.ranges.len() <= MAX_RANGES && way.ranges != [(0, 0xFF)]);
        ways.into_iter().min_by_key(Self::instructions)
    }

    fn instructions(&self) -> usize {
        let each = self.ranges.iter().map(|(first, last)| if first == last { 2 } else { 3 });
        each.sum::<usize>() + 4 * usize::from(self.has_letters) + usize::from(!self.are_stops)
    }
}

/// As much of `set` as a vector can be tested for. A run may always stop early.
pub(super) fn comparable(set: Bytes) -> Bytes {
    if Comparisons::best(set).is_some() {
        return set;
    }
    let mut longest = set.ranges();
    longest.order_by(|(first, last)| std::cmp::Reverse(last - first));
    Bytes::of(longest.into_iter().take(MAX_RANGES).flat_map(|(first, last)| first..=last))
}

/// Whether a vector can be tested for all of `set`.
pub(super) fn is_comparable(set: Bytes) -> bool {
    Comparisons::best(set).is_some()
}

impl Items {
    /// The name of a constant with these bytes.
    pub fn table(&mut self, bytes: &[u8]) -> String {
        format!("TABLE{}", self.tables.intern(&bytes.to_vec()))
    }

    /// The statement that passes a run of `set`, which is comparable.
    pub fn pass(&mut self, set: Bytes, is_often_empty: bool) -> String {
        let pass = if is_often_empty { "pass_if_any" } else { "pass" };
        format!("at = step::{pass}::<Run{}, DEBUG>(bytes, at);\n", self.runs.intern(&set))
    }

    /// The definitions. `code` is what uses them.
    pub fn code(&self, code: &str) -> String {
        const BYTE: &str = "::core::primitive::u8";
        const FLAG: &str = "::core::primitive::bool";
        let mut out = String::new();
        if code.contains("DEBUG") {
            let _ = writeln!(out, "const DEBUG: {FLAG} = ::core::cfg!(debug_assertions);");
        }
        for (number, bytes) in self.tables.values.iter().enumerate() {
            let (length, literal) = (bytes.len(), byte_string(bytes, 12));
            let _ = writeln!(out, "const TABLE{number}: &[{BYTE}; {length}] =\n{literal};");
        }
        for (number, way) in
            self.runs.values.iter().filter_map(|&set| Comparisons::best(set)).enumerate()
        {
            let _ = writeln!(out, "enum Run{number} {{}}\nimpl step::Run for Run{number} {{");
            let _ = writeln!(out, "const RANGES: &'static [({BYTE}, {BYTE})] = &{:?};", way.ranges);
            for (name, _) in [("LETTERS", way.has_letters), ("STOPS", way.are_stops)]
                .iter()
                .filter(|flag| flag.1)
            {
                let _ = writeln!(out, "const {name}: {FLAG} = true;");
            }
            out += "}\n";
        }
        out
    }
}

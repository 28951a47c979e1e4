//! The alphabet as generated code meets it: a byte at a time.

use crate::automata::hash::Interner;
use crate::automata::{Alphabet, Class, Unit};
use crate::back::bytes::lead_of;
use crate::lists::IntoVec;

pub(super) struct Symbols {
    /// The class of each byte that is a whole symbol: ASCII, or all in a lexer of bytes.
    pub narrow: Vec<Class>,
    /// The classes that have a character of several bytes.
    pub wide: Vec<Class>,
    /// For each first byte of such a character, the indices in `wide` of the classes that it can start.
    pub leads: Vec<(u8, Vec<usize>)>,
    /// The classes in `narrow`, each once.
    pub narrow_classes: Vec<Class>,
    /// For each byte of `narrow`, the index of its class in `narrow_classes`.
    pub columns: Vec<usize>,
}

impl Symbols {
    pub fn new(alphabet: &Alphabet) -> Self {
        let is_text = alphabet.unit() == Unit::Char;
        let narrow = (0..if is_text { 0x80 } else { 0x100 }).map(|byte| alphabet.class_of(byte));
        let narrow: Vec<Class> = narrow.into_vec();
        let mut distinct = Interner::default();
        let columns = narrow.iter().map(|class| distinct.intern(class)).into_vec();
        let (narrow_classes, wide, leads) = (distinct.values, Vec::new(), Vec::new());
        let mut symbols = Symbols { narrow, wide, leads, narrow_classes, columns };
        if !is_text {
            return symbols;
        }
        symbols.leads = (FIRST_LEAD..=0xF4).map(|lead| (lead, Vec::new())).into_vec();
        for class in 0..alphabet.class_count() {
            let ranges = alphabet.members(class).ranges();
            for &(first, last) in ranges.iter().filter(|range| range.1 >= 0x80) {
                push_once(&mut symbols.wide, class);
                let index = symbols.wide.len() - 1;
                for lead in lead_of(first.max(0x80))..=lead_of(last) {
                    push_once(&mut symbols.leads[usize::from(lead - FIRST_LEAD)].1, index);
                }
            }
        }
        symbols
    }

    /// The classes that have a character of ASCII, each once.
    pub fn ascii_classes(&self) -> &[Class] {
        let last = self.columns[..0x80].iter().max();
        &self.narrow_classes[..last.map_or(0, |last| last + 1)]
    }
}

const FIRST_LEAD: u8 = 0xC2;

/// Classes come in order, so a repeated one is the last.
fn push_once(classes: &mut Vec<Class>, class: Class) {
    if classes.last() != Some(&class) {
        classes.push(class);
    }
}

//! The columns of a rule's tables, and the way to them from bytes.
//!
//! Most rules treat all the characters outside ASCII that they accept alike. Those then share one
//! column, the engine never decodes them, and `\w` needs no Unicode table.

use lexgen_engine::captures::format::symbols::{BYTES, INSIDE, IS_TEXT, STRETCH_COUNT, STRETCHES};

use crate::automata::{Alphabet, Class, Unit};
use crate::lists::IntoVec;

const FIRST_WIDE: u32 = 0x80;
const FIRST_LEAD_BYTE: u32 = 0xC0;

pub(super) struct Columns {
    /// The classes that each column stands for. That of the inner bytes of a character has none.
    pub classes: Vec<Vec<Class>>,
    /// For each column, whether all its symbols are one byte long.
    pub is_one_byte: Vec<bool>,
    /// For each column, whether some of its symbols are in ASCII.
    pub has_ascii: Vec<bool>,
    pub of_byte: [u8; 256],
    /// The first character and the column of each stretch outside ASCII, if those need telling apart.
    pub stretches: Vec<(u32, usize)>,
    is_text: bool,
}

impl Columns {
    /// A column for each class, unless `are_alike` says that those outside ASCII can share one.
    pub fn new(alphabet: &Alphabet, are_alike: impl FnOnce(&[Class]) -> bool) -> Self {
        let is_text = alphabet.unit() == Unit::Char;
        let shift = if is_text { INSIDE + 1 } else { 0 };
        let mut classes: Vec<Vec<Class>> = vec![Vec::new(); shift];
        classes.extend((0..alphabet.class_count()).map(|class| vec![class]));
        let (mut stretches, mut lead) = (Vec::new(), 0);
        if is_text {
            let is_wide = |&class: &Class| {
                alphabet.members(class).ranges().iter().any(|range| range.1 >= FIRST_WIDE)
            };
            let wide: Vec<Class> = (0..alphabet.class_count()).filter(is_wide).into_vec();
            if are_alike(&wide) {
                // Classes are numbered in the order of their first symbols.
                classes.retain(|column| {
                    column.iter().all(|&class| alphabet.members(class).ranges()[0].0 < FIRST_WIDE)
                });
                lead = classes.len();
                classes.push(wide);
            } else {
                let later =
                    alphabet.stretches().iter().copied().filter(|stretch| stretch.0 > FIRST_WIDE);
                let all = [(FIRST_WIDE, alphabet.class_of(FIRST_WIDE))].into_iter().chain(later);
                stretches = all.map(|(first, class)| (first, class + shift)).into_vec();
            }
        }
        let of_byte: [u8; 256] = std::array::from_fn(|byte| match byte as u32 {
            FIRST_LEAD_BYTE.. if is_text => lead as u8,
            FIRST_WIDE.. if is_text => INSIDE as u8,
            symbol => (alphabet.class_of(symbol) + shift) as u8,
        });
        let is_narrow = |&class: &Class| {
            alphabet.members(class).ranges().last().is_some_and(|range| range.1 < FIRST_WIDE)
        };
        let is_one_byte =
            classes.iter().map(|classes| !is_text || classes.iter().all(is_narrow)).into_vec();
        let mut has_ascii = vec![false; classes.len()];
        of_byte[..FIRST_WIDE as usize]
            .iter()
            .for_each(|&column| has_ascii[usize::from(column)] = true);
        Columns { classes, is_one_byte, has_ascii, of_byte, stretches, is_text }
    }

    /// The column of a class, where each has its own.
    pub fn of_class(&self, class: Class) -> usize {
        if self.is_text { class + INSIDE + 1 } else { class }
    }

    /// The bytes at which a symbol of one of the columns that `is_chosen` picks can start.
    pub fn bytes(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<u8> {
        let any_stretch = self.stretches.iter().any(|stretch| is_chosen(stretch.1));
        let starts = |&byte: &u8| {
            (any_stretch && u32::from(byte) >= FIRST_LEAD_BYTE)
                || is_chosen(self.of_byte[usize::from(byte)].into())
        };
        (0..=u8::MAX).filter(starts).into_vec()
    }

    pub fn to_words(&self) -> Vec<u32> {
        let mut words = vec![0; STRETCHES];
        for (word, bytes) in words[BYTES..].iter_mut().zip(self.of_byte.as_chunks().0) {
            *word = u32::from_le_bytes(*bytes);
        }
        words[IS_TEXT] = self.is_text.into();
        words[STRETCH_COUNT] = self.stretches.len() as u32;
        words.extend(self.stretches.iter().flat_map(|&(first, column)| [first, column as u32]));
        words
    }
}

//! From a symbol to its class: a table for single bytes, and a trie or a list for the other characters.

use lexgen_engine::format::{CLASS_BITS, Number, Section};

use super::writer::{Writer, halves};
use crate::automata::hash::{Interner, Map};
use crate::automata::{Alphabet, Dfa, StateId, Unit};
use crate::back::bytes::lead_of;
use crate::front::spec::Optimize;
use crate::lists::IntoVec;

/// The bits of a character that each level takes, from the leaves up. The top level takes the rest.
const BITS: [u32; 3] = [3, 3, 6];
/// Blocks of the middle level that cover the characters below U+10000.
const FIRST_PLANE: usize = 16;

pub(super) fn write(out: &mut Writer, alphabet: &Alphabet, optimize: Optimize) {
    let bytes: Vec<u16> = (0..256).map(|byte| alphabet.class_of(byte) as u16).into_vec();
    out.number(Number::ClassCount, alphabet.class_count());
    out.section(Section::ByteClasses, halves(&bytes));
    if alphabet.unit() == Unit::Byte {
        return;
    }
    let after_ascii = alphabet.stretches().iter().copied().filter(|stretch| stretch.0 > 0x80);
    let mut stretches: Vec<(u32, usize)> =
        [(0, alphabet.class_of(0x80))].into_iter().chain(after_ascii).into_vec();
    stretches.dedup_by_key(|stretch| stretch.1);
    // A list is smaller than the trie, but slower unless it has just one entry.
    if (optimize == Optimize::Size || stretches.len() == 1)
        && alphabet.class_count() <= 1 << CLASS_BITS
    {
        let words = stretches.iter().map(|&(first, class)| first << CLASS_BITS | class as u32);
        return out.section(Section::Stretches, words.flat_map(u32::to_le_bytes).into_vec());
    }
    let names = [Section::TrieTop, Section::TrieMiddle, Section::TrieLower, Section::TrieLeaves];
    for (name, level) in names.into_iter().zip(trie(alphabet)) {
        out.section(name, halves(&level));
    }
}

/// For each state, a bit for the first byte of each character outside ASCII that it reads.
pub(super) fn lead_bytes<L>(alphabet: &Alphabet, left: &Dfa<L>) -> Vec<u8> {
    let leads_of = |class: usize| {
        let wide = alphabet.members(class).ranges().iter().filter(|range| range.1 >= 0x80);
        let leads = wide.flat_map(|&(first, last)| lead_of(first.max(0x80))..=lead_of(last));
        (class, leads.fold(0_u64, |bits, lead| bits | 1 << (lead - 0xC0)))
    };
    let wide_classes: Vec<(usize, u64)> =
        (0..alphabet.class_count()).map(leads_of).filter(|&(_, leads)| leads != 0).into_vec();
    let word = |state: StateId| {
        let read = wide_classes.iter().filter(|wide| left.next(state, wide.0) != StateId::DEAD);
        read.fold(0, |bits, (_, leads)| bits | leads)
    };
    (0..left.state_count()).map(StateId::new).map(word).flat_map(u64::to_le_bytes).into_vec()
}

/// The trie's four levels. Equal blocks of a level are stored once.
fn trie(alphabet: &Alphabet) -> [Vec<u16>; 4] {
    let mut trie = Trie {
        stretches: alphabet.stretches(),
        levels: Default::default(),
        uniform: Map::default(),
    };
    let firsts = (0..=u32::from(char::MAX)).step_by(span(3) as usize);
    let blocks: Vec<u16> = firsts.map(|first| trie.entry(first, 3)).into_vec();
    let [leaves, lower, shared] = trie.levels.map(|level| level.values);
    // The runtime finds the first plane's blocks by their position, so those are not shared.
    let mut later = Interner::default();
    let number = |(at, block): (usize, &u16)| if at < FIRST_PLANE { at } else { FIRST_PLANE + later.intern(block) } as u16;
    let top = blocks.iter().enumerate().map(number).into_vec();
    let middle = blocks[..FIRST_PLANE]
        .iter()
        .chain(&later.values)
        .flat_map(|&block| &shared[usize::from(block)])
        .copied()
        .into_vec();
    [top, middle, lower.concat(), leaves.concat()]
}

/// The characters that an entry at `height` stands for.
fn span(height: u32) -> u32 {
    1 << BITS[..height as usize].iter().sum::<u32>()
}

struct Trie<'a> {
    /// Those from the current character on. Characters are visited in order.
    stretches: &'a [(u32, usize)],
    levels: [Interner<Vec<u16>>; 3],
    /// The block at each height whose characters all have one class.
    uniform: Map<(u32, usize), u16>,
}

impl Trie<'_> {
    /// The class of `first` at height 0; above that, the number of the block that starts with it.
    fn entry(&mut self, first: u32, height: u32) -> u16 {
        while self.stretches.len() > 1 && self.stretches[1].0 <= first {
            self.stretches = &self.stretches[1..];
        }
        let class = self.stretches[0].1;
        if height == 0 {
            return class as u16;
        }
        let step = span(height - 1);
        let is_uniform = self.stretches.get(1).is_none_or(|next| next.0 >= first + span(height));
        if is_uniform && let Some(&known) = self.uniform.get(&(height, class)) {
            return known;
        }
        let block =
            (0..span(height) / step).map(|at| self.entry(first + at * step, height - 1)).into_vec();
        let number = self.levels[height as usize - 1].intern(&block) as u16;
        if is_uniform {
            self.uniform.insert((height, class), number);
        }
        number
    }
}

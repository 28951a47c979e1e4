//! From a symbol to its class: a table for single bytes, and a trie for the other characters.

use crate::automata::hash::{Interner, Map};
use crate::automata::{Alphabet, Unit};

/// The bits of a character that each level takes, from the leaves up. The top level takes the rest.
const BITS: [u32; 3] = [3, 3, 6];
/// Blocks of the middle level that cover the characters below U+10000.
const FIRST_PLANE: usize = 16;

/// The byte table, then the trie's four levels. Equal blocks of a level are stored once.
pub(super) fn tables(alphabet: &Alphabet) -> [Vec<u16>; 5] {
    let bytes = (0..256).map(|byte| alphabet.class_of(byte) as u16).collect();
    if alphabet.unit() == Unit::Byte {
        return [bytes, Vec::new(), Vec::new(), Vec::new(), Vec::new()];
    }
    let mut trie = Trie {
        stretches: alphabet.stretches(),
        levels: Default::default(),
        uniform: Map::default(),
    };
    let firsts = (0..=u32::from(char::MAX)).step_by(span(3) as usize);
    let blocks: Vec<u16> = firsts.map(|first| trie.entry(first, 3)).collect();
    let [leaves, lower, shared] = trie.levels.map(|level| level.values);
    // The runtime finds the first plane's blocks by their position, so those are not shared.
    let mut later = Interner::default();
    let number = |(at, block): (usize, &u16)| if at < FIRST_PLANE { at } else { FIRST_PLANE + later.intern(block) } as u16;
    let top = blocks.iter().enumerate().map(number).collect();
    let middle = blocks[..FIRST_PLANE]
        .iter()
        .chain(&later.values)
        .flat_map(|&block| &shared[usize::from(block)])
        .copied()
        .collect();
    [bytes, top, middle, lower.concat(), leaves.concat()]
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
            (0..span(height) / step).map(|at| self.entry(first + at * step, height - 1)).collect();
        let number = self.levels[height as usize - 1].intern(&block) as u16;
        if is_uniform {
            self.uniform.insert((height, class), number);
        }
        number
    }
}

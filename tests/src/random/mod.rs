//! Random rules files and texts, from a seed or from a fuzzer's bytes.

mod keys;
mod language;
mod tangle;
mod text;

pub use keys::{Keys, with_keys};
pub use language::language;
pub use tangle::{Features, tangle};
pub use text::text;

/// A source of choices. It follows its script while that lasts, so that a fuzzer can steer it.
pub struct Random<'s> {
    script: &'s [u8],
    state: u64,
}

impl<'s> Random<'s> {
    pub fn new(seed: u64) -> Self {
        Random { script: &[], state: seed }
    }

    pub fn scripted(script: &'s [u8]) -> Self {
        Random { script, state: 0 }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(&byte) = self.script.split_off_first().filter(|_| bound <= 256) {
            return usize::from(byte) % bound;
        }
        // SplitMix64.
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB) >> 33) as usize % bound
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == chances - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// From 1 to `most` of `parts`, joined.
    pub fn word(&mut self, parts: &[&str], most: usize) -> String {
        (0..=self.below(most)).map(|_| self.pick(parts)).collect()
    }
}

/// Options of a whole lexer, to put before a rules file.
pub fn lexer_options(random: &mut Random<'_>) -> String {
    format!(
        "error_span = '{}'\nbyte_order_mark = '{}'\noptimize = '{}'\n",
        random.pick(&["prefix", "prefix", "character"]),
        random.pick(&["keep", "skip"]),
        random.pick(&["speed", "speed", "size"]),
    )
}

/// As a TOML string.
fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

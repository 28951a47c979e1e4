//! The runs that the tables number.

use lexgen_engine::format;

use crate::automata::hash::Interner;
use crate::back::masks::Run;
use crate::lists::IntoVec;

/// The distinct runs. They are only a shortcut, so those past what a byte can number are dropped.
#[derive(Default)]
pub(super) struct Runs(Interner<Run>);

impl Runs {
    pub fn number(&mut self, run: Run) -> Option<u8> {
        let index = self.0.intern(&run);
        (index < format::Run::MAX_COUNT).then_some(index as u8)
    }

    pub fn bytes(&self) -> Vec<u8> {
        let encode = |run: &Run| {
            let stops = std::array::from_fn(|byte| run.stops.contains(byte as u8));
            format::Run::encode(&stops, run.pair)
        };
        self.0.values.iter().take(format::Run::MAX_COUNT).map(encode).into_vec().concat()
    }
}

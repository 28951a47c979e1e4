//! Calls the engine's scan without a scanner, at any places in any order, and counts its steps.

use lexgen_build::__private::engine::{End, Input, LinkedTables, Request, ScanState, masks};

use crate::dynamic::load;

/// Added to a rules file, this leaves every factor of the right automaton without an automaton.
pub const NO_FACTORS: &str = "\n[limits]\nright_states = 1\n";

pub struct Direct<'t> {
    tables: &'t LinkedTables,
    input: Input<'t>,
    pub state: ScanState,
    pub steps: u64,
}

impl<'t> Direct<'t> {
    pub fn new(tables: &'t LinkedTables, bytes: &'t [u8]) -> Self {
        let input = Input { bytes, origin: 0, starts_input: true, end: End::Final };
        Direct { tables, input, state: ScanState::default(), steps: 0 }
    }

    /// Decides up to `count` items of the main mode from `at` on, and returns the end of the last.
    pub fn take(&mut self, mut at: usize, count: usize) -> usize {
        let Direct { tables, input, state, steps } = self;
        for _ in 0..count {
            if at == input.bytes.len() {
                break;
            }
            let run_end = masks::run_end;
            let request =
                Request { tables, input, run_end, start_set: 0, start: at, opener_end: None };
            at = state.token(&request, steps).expect("all input is there").1;
        }
        at
    }
}

fn loaded_steps_per_byte(tables: &LinkedTables, unit: &str, length: usize) -> f64 {
    let text = unit.repeat(length / unit.len());
    let mut scan = Direct::new(tables, text.as_bytes());
    scan.take(0, usize::MAX);
    scan.steps as f64 / text.len() as f64
}

/// The steps for each byte, on `unit` repeated to about `length` bytes.
pub fn steps_per_byte(rules: &str, unit: &str, length: usize) -> f64 {
    loaded_steps_per_byte(load(rules).expect("the rules build"), unit, length)
}

/// Checks that ten times the text takes hardly more steps for each byte, and at most `most`.
#[track_caller]
pub fn assert_steps(rules: &str, unit: &str, length: usize, most: f64) {
    let tables = load(rules).expect("the rules build");
    let [short, long] =
        [length, 10 * length].map(|length| loaded_steps_per_byte(tables, unit, length));
    assert!(long <= most && long <= 1.2 * short, "{short}, then {long} on {unit:?} for\n{rules}");
}

//! Times contestants in turn, so that a change in the machine's speed meets them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

use peers::loops::Contestant;

// A round takes some thirty times as long in a debug build.
const LEAST_ROUNDS: usize = if cfg!(debug_assertions) { 3 } else { 11 };
const LEAST_TIME: Duration = Duration::from_millis(500);

/// The seconds that each run took in each round.
pub struct Times(Vec<Vec<f64>>);

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn seconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(run());
    start.elapsed().as_secs_f64()
}

pub fn race(runs: &mut [&mut dyn FnMut() -> u64]) -> Times {
    let (mut rounds, start) = (Vec::new(), Instant::now());
    while rounds.len() < LEAST_ROUNDS || start.elapsed() < LEAST_TIME {
        rounds.push(runs.iter_mut().map(seconds).collect());
    }
    Times(rounds)
}

impl Times {
    /// The median, over the rounds, of how many times faster a run is than the first.
    pub fn speedup(&self, run: usize) -> f64 {
        median(self.0.iter().map(|round| round[0] / round[run]).collect())
    }

    pub fn megabytes_per_second(&self, run: usize, bytes: usize) -> f64 {
        bytes as f64 / 1e6 / median(self.0.iter().map(|round| round[run]).collect())
    }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Starts a Markdown table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn assert_same_tokens(name: &str, text: &str, ours: Contestant, logos: Contestant) {
    let (ours, logos) = ((ours.items)(text), (logos.items)(text));
    let differs = |&at: &usize| ours.get(at) != logos.get(at);
    if let Some(at) = (0..ours.len().max(logos.len())).find(differs) {
        panic!("{name}: we give {:?} where logos gives {:?}", ours.get(at), logos.get(at));
    }
}

//! Times contestants in turn, so that a change in the machine's speed meets them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

const LEAST_ROUNDS: usize = 11;
const LEAST_TIME: Duration = Duration::from_millis(700);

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

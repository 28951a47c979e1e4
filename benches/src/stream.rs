//! Memory and speed on a stream that is far larger than its buffer.

use std::io::{self, Read};
use std::process::Command;

use lexgen_runtime::stream::Reader;

use crate::lexers::c_like::Rust;
use crate::race::{seconds, table};

/// The argument that makes this program lex the stream. Its peak memory is then that of the lexer.
pub const IN_CHILD: &str = "--stream-in-child";

const BYTES: u64 = 1_000_000_000;
const SAMPLE: &[u8] = include_bytes!("speed.rs");

/// The sample, over and over. It holds the next offset.
struct Endless(usize);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (&SAMPLE[self.0..]).read(buffer)?;
        self.0 = (self.0 + count) % SAMPLE.len();
        Ok(count)
    }
}

pub fn measure() {
    table("A stream of 1 GB of Rust", &["MB/s", "Peak resident memory"]);
    let program = std::env::current_exe().expect("this program's path");
    let kernel = std::env::args().filter(|argument| argument.starts_with("--kernel="));
    assert!(
        Command::new(program)
            .args(kernel)
            .arg(IN_CHILD)
            .status()
            .expect("this program runs")
            .success()
    );
}

pub fn lex_and_report() {
    let mut reader = Reader::<Rust, _>::new(Endless(0).take(BYTES));
    let time = seconds(|| reader.by_ref().count());
    assert_eq!(reader.span().end, BYTES);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("| {:.0} | {} |", BYTES as f64 / 1e6 / time, peak.map_or("needs Linux", str::trim));
}

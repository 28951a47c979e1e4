//! A scanner's memory where there is no heap.

use lexgen_engine::{Input, LineCursor, Position, Request, ScanState, Tables};

use super::Scanned;

#[derive(Clone)]
pub struct Memory {
    /// `None` until the scan is first needed.
    scan: Option<ScanState>,
    steps: u64,
}

impl Memory {
    #[inline(always)]
    pub const fn new() -> Self {
        Memory { scan: None, steps: 0 }
    }

    /// Whether it has nothing to say of any offset.
    #[inline(always)]
    pub fn is_blank(&self) -> bool {
        self.scan.is_none()
    }

    #[inline(always)]
    pub fn is_wanted_by_clones(&self, _input_length: usize) -> bool {
        !self.is_blank()
    }

    #[inline(always)]
    pub const fn for_lone_clone() -> Self {
        Self::new()
    }

    pub fn for_clone(&self, _input_length: usize) -> Self {
        self.clone()
    }

    #[inline(always)]
    pub fn for_morph(self) -> Self {
        Memory { scan: None, steps: self.steps }
    }

    #[inline(always)]
    pub(in crate::scanner) fn scan(&mut self, request: &Request<'_>) -> Scanned {
        Scanned::by(self.scan.get_or_insert_default(), request, &mut self.steps)
    }

    /// Whether it is known that no match lies ahead of `state` at `at`.
    pub fn is_hopeless(&mut self, tables: &Tables, bytes: &[u8], state: usize, at: usize) -> bool {
        self.scan
            .as_mut()
            .is_some_and(|scan| scan.is_hopeless(tables, bytes, state, at, &mut self.steps))
    }

    pub fn locate(
        &mut self,
        lines: &mut LineCursor,
        input: &Input<'_>,
        utf8: bool,
        offset: usize,
    ) -> Position {
        lines.move_to(input, utf8, offset)
    }

    pub fn rebase(&mut self, count: usize) {
        self.scan.iter_mut().for_each(|scan| scan.rebase(count));
    }

    pub fn start_counting(&mut self, _: &Tables, force_right_pass: bool) {
        self.scan.get_or_insert_default().forces_right_pass = force_right_pass;
    }

    pub fn count_steps(&mut self, count: usize) {
        self.steps += count as u64;
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }
}

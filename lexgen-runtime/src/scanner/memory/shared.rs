//! A scanner's memory on the heap. A short or an ordinary input never needs it.

use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use lexgen_engine::{Input, LineCursor, Position, Request, ScanState, Tables};

use super::Scanned;
use super::line_marks::LineMarks;
use super::shared_cell::SharedCell;

/// So many bytes may be read in vain before that is worth remembering.
const TOLERATED_WASTE: usize = 1024;
/// Steps for one token that are not waste, besides one for each of its bytes.
const FREE_STEPS: usize = 20;

/// Whether any clone in this process has needed a memory that its original lacked.
///
/// What a clone learns is lost with it, unless the original made a memory to share beforehand. Doing
/// that for every clone would cost two atomic instructions, which is as much as a token. So it starts
/// when a clone first has such a need. The tokens are the same either way.
static CLONES_NEED_MEMORY: AtomicBool = AtomicBool::new(false);

#[derive(Default)]
struct Contents {
    /// For each lexer, by the address of its tables.
    scans: Vec<(usize, ScanState)>,
    lines: LineMarks,
    steps: u64,
}

impl Contents {
    #[inline(always)]
    fn scan_of(&mut self, tables: &Tables) -> (&mut ScanState, &mut u64) {
        let address = core::ptr::from_ref(tables).addr();
        let known = self.scans.iter().position(|scan| scan.0 == address);
        let number = known.unwrap_or_else(|| self.add_scan(address));
        (&mut self.scans[number].1, &mut self.steps)
    }

    #[cold]
    fn add_scan(&mut self, address: usize) -> usize {
        self.scans.reserve_exact(1);
        self.scans.push((address, ScanState::default()));
        self.scans.len() - 1
    }
}

pub struct Memory {
    contents: SharedCell<Contents>,
    /// The bytes read in vain while there were no contents.
    waste: u16,
    is_clone: bool,
}

impl Memory {
    #[inline(always)]
    pub const fn new() -> Self {
        Memory { contents: SharedCell::empty(), waste: 0, is_clone: false }
    }

    /// Whether it has nothing to say of any offset.
    #[inline(always)]
    pub fn is_blank(&self) -> bool {
        self.contents.is_empty()
    }

    /// Whether a clone needs [`Self::for_clone`], as [`Self::for_lone_clone`] would lose something.
    #[inline(always)]
    pub fn is_wanted_by_clones(&self, input_length: usize) -> bool {
        !self.is_blank() || (CLONES_NEED_MEMORY.load(Relaxed) && input_length > TOLERATED_WASTE)
    }

    #[inline(always)]
    pub const fn for_lone_clone() -> Self {
        Memory { contents: SharedCell::empty(), waste: 0, is_clone: true }
    }

    pub fn for_clone(&self, input_length: usize) -> Self {
        let mut clone = Self::for_lone_clone();
        if self.is_wanted_by_clones(input_length) {
            clone.contents = self.contents.share();
        }
        clone
    }

    #[inline(always)]
    pub fn for_morph(self) -> Self {
        self
    }

    #[inline(always)]
    fn with<R>(&mut self, work: impl FnOnce(&mut Contents) -> R) -> R {
        if self.is_clone && self.is_blank() {
            CLONES_NEED_MEMORY.store(true, Relaxed);
        }
        self.contents.with(work)
    }

    #[inline(always)]
    pub(in crate::scanner) fn scan(&mut self, request: &Request<'_>) -> Scanned {
        if self.is_blank() {
            return self.scan_and_forget(request);
        }
        self.contents.with(
            #[inline(always)]
            |contents| {
                let (scan, steps) = contents.scan_of(request.tables);
                Scanned::by(scan, request, steps)
            },
        )
    }

    /// Whether it is known that no match lies ahead of `state` at `at`.
    #[inline(never)]
    pub fn is_hopeless(&mut self, tables: &Tables, bytes: &[u8], state: usize, at: usize) -> bool {
        !self.is_blank()
            && self.contents.with(
                #[inline(always)]
                |contents| {
                    let (scan, steps) = contents.scan_of(tables);
                    scan.is_hopeless(tables, bytes, state, at, steps)
                },
            )
    }

    /// Scans with a state on the stack, which is kept only once enough was read in vain.
    #[inline(never)]
    fn scan_and_forget(&mut self, request: &Request<'_>) -> Scanned {
        let (mut scan, mut steps) = (ScanState::default(), 0);
        let scanned = Scanned::by(&mut scan, request, &mut steps);
        let length = scanned.token.map_or(0, |(_, end)| end - request.start);
        let waste =
            (steps as usize).saturating_sub(length + FREE_STEPS).saturating_add(self.waste.into());
        if waste > TOLERATED_WASTE {
            self.with(|contents| {
                let kept = contents.scan_of(request.tables);
                (*kept.0, *kept.1) = (scan, steps);
            });
            return scanned;
        }
        self.waste = waste as u16;
        Scanned { is_guarded: false, ..scanned }
    }

    /// Moves `lines` to `offset`. Far moves start from a mark, unless this is the one pass forwards
    /// that a scanner without clones makes.
    #[inline]
    pub fn locate(
        &mut self,
        lines: &mut LineCursor,
        input: &Input<'_>,
        utf8: bool,
        offset: usize,
    ) -> Position {
        let is_first_pass = self.is_blank() && !self.is_clone && offset >= lines.offset();
        if is_first_pass || LineMarks::is_near(lines, input, offset) {
            return lines.move_to(input, utf8, offset);
        }
        self.with(|contents| contents.lines.locate(lines, input, utf8, offset, &mut contents.steps))
    }

    pub fn rebase(&mut self, count: usize) {
        if !self.is_blank() {
            self.with(|contents| {
                contents.scans.iter_mut().for_each(|scan| scan.1.rebase(count));
                contents.lines = LineMarks::default();
            });
        }
    }

    pub fn start_counting(&mut self, tables: &Tables, force_right_pass: bool) {
        self.contents
            .with(|contents| contents.scan_of(tables).0.forces_right_pass = force_right_pass);
    }

    pub fn count_steps(&mut self, count: usize) {
        if !self.is_blank() {
            self.contents.with(|contents| contents.steps += count as u64);
        }
    }

    pub fn steps(&self) -> u64 {
        if self.is_blank() {
            0
        } else {
            self.contents.try_with(|contents| contents.steps).unwrap_or(0)
        }
    }
}

//! Chooses between the masks and the scan.

use crate::masks::{self, Batch, Kernel, RawToken};
use crate::modes::{ModeStack, ModeView};
use crate::scan::{self, Lookahead, Scan};
use crate::{Input, Tables};

/// The kernel works ahead by twice what has been consumed since a batch was last thrown away,
/// within these bounds. That keeps the work lost to `bump` and mode changes linear.
const MIN_HORIZON: usize = 256;
const MAX_HORIZON: usize = 1 << 15;
/// After a batch this short-lived, as many bytes are scanned a token at a time.
const WARY_BYTES: usize = 64;
/// Under a right pass, the kernel works ahead by this much, and rests as long once a walk fails.
const HORIZON_IN_PASS: usize = 1024;

/// The state of one run over one input. Its offsets count from the start of [`Input::bytes`].
pub struct Engine {
    /// Tokens that are decided but not yet delivered.
    pub batch: Batch,
    /// Where scanning goes on after the batch.
    position: usize,
    /// Where a batch was last thrown away.
    anchor: usize,
    /// Up to here the kernel is not used.
    scan_until: usize,
    /// Up to here the kernel only walks.
    walk_until: usize,
    /// A token that ran into the end of what has arrived.
    suspended: Option<Scan>,
    lookahead: Lookahead,
    settings: Settings,
    steps: u64,
}

/// How the engine runs. Only `keep_skipped` changes what it yields.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// Yield the matches of skip rules too.
    pub keep_skipped: bool,
    /// A kernel other than the best that the processor has.
    pub kernel: Option<Kernel>,
    /// Run the right automaton over all input, needed or not.
    pub force_right_pass: bool,
}

impl Engine {
    /// An engine that starts at `position`.
    #[inline(always)]
    pub fn new(position: usize, settings: Settings) -> Self {
        Engine {
            batch: Batch::new(),
            position,
            anchor: position,
            scan_until: 0,
            walk_until: 0,
            suspended: None,
            lookahead: Lookahead::new(),
            settings,
            steps: 0,
        }
    }

    /// An engine for other tables, which may well be dropped again after a token or two.
    #[inline(always)]
    pub fn successor(&self, position: usize) -> Self {
        let mut engine = Self::new(position, self.settings);
        engine.scan_until = position.saturating_add(WARY_BYTES);
        engine.steps = self.steps;
        engine
    }

    /// Its settings.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// Changes the settings from `position` on.
    pub fn configure(&mut self, settings: Settings, position: usize) {
        *self = Self::new(position, settings);
    }

    /// Symbols read so far, in all passes.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Where the text starts that no token in the batch covers.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Decides the next token, once the batch is empty, and perhaps refills the batch.
    ///
    /// Returns `None` at the end of the bytes, or where the token depends on what follows them.
    #[inline]
    pub fn advance<S: AsRef<[u8]>>(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        modes: &ModeStack<S>,
    ) -> Option<RawToken> {
        if self.position >= input.bytes.len() {
            return None;
        }
        self.refill(tables, input, modes.view())
    }

    fn refill(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        modes: ModeView<'_>,
    ) -> Option<RawToken> {
        let kernel = self.kernel();
        while self.position < input.bytes.len() {
            if self.settings.force_right_pass && !tables.is_composed() {
                self.lookahead.force_pass(tables, input, self.position, &mut self.steps);
            }
            if self.position >= self.scan_until && self.suspended.is_none() && !tables.is_composed()
            {
                self.fill_batch(kernel, tables, input, modes);
                match self.batch.pop() {
                    None => continue,
                    token => return token,
                }
            }
            if let token @ Some(_) = self.scan_token(tables, input, modes.current)? {
                return token;
            }
        }
        None
    }

    /// Decides one match without the kernel, unless more input is needed. Gives it unless it is dropped.
    #[inline(never)]
    fn scan_token(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        mode: u8,
    ) -> Option<Option<RawToken>> {
        let start = self.position;
        let Engine { lookahead, suspended, steps, .. } = self;
        let job = scan::Job { tables, input, runs: masks::run_end, lookahead, suspended, steps };
        let (action, end) = scan::token(job, mode, start)?;
        self.position = end;
        self.batch.clear();
        let [start, end] = [start, end].map(|offset| input.origin.wrapping_add(offset));
        let is_kept = self.settings.keep_skipped || !tables.is_plain_skip(action);
        Some(is_kept.then_some(RawToken { action, start, end }))
    }

    #[inline]
    fn fill_batch(
        &mut self,
        kernel: Kernel,
        tables: &Tables,
        input: &Input<'_>,
        modes: ModeView<'_>,
    ) {
        let start = self.position;
        let mut horizon = (start - self.anchor).saturating_mul(2).clamp(MIN_HORIZON, MAX_HORIZON);
        let (mut hopeless, mut rest) = (0, 0);
        if let Some(pass) = self.lookahead.pass.as_ref().filter(|pass| pass.covers(start)) {
            // Long walks are likely to fail here, and the scan can tell without making them.
            horizon = horizon.min(HORIZON_IN_PASS).min(pass.end() - start);
            (hopeless, rest) = (pass.hopeless_facts(), HORIZON_IN_PASS);
        }
        let job = masks::Job {
            tables,
            input,
            start,
            horizon,
            masks_from: self.walk_until.saturating_sub(start),
            modes,
            hopeless,
            keep_skipped: self.settings.keep_skipped,
        };
        let progress = kernel.fill(&job, &mut self.batch);
        self.steps += progress.steps as u64;
        self.position = start + progress.consumed;
        self.scan_until =
            start + if progress.scan_until == 0 { 1 } else { progress.scan_until + rest };
        if progress.is_wasteful {
            if self.position < self.anchor + MIN_HORIZON / 2 {
                // Pieces are wrong so often here that walking is quicker.
                self.walk_until = self.position + 2 * MIN_HORIZON;
            }
            self.anchor = self.position;
        }
    }

    /// Takes as many tokens as `kinds` holds from the batch, with their starts and ends, up to the
    /// first whose action is `kind_count` or more.
    pub fn pop_plain(
        &mut self,
        kind_count: u16,
        kinds: &mut [u16],
        offsets: [&mut [usize]; 2],
    ) -> usize {
        self.kernel().run(
            #[inline(always)]
            || self.batch.pop_plain(kind_count, kinds, offsets),
        )
    }

    #[inline]
    fn kernel(&self) -> Kernel {
        self.settings.kernel.unwrap_or_else(Kernel::best)
    }

    /// Goes on from `position` in a lexer of one mode, keeping the batch if that has a boundary there.
    pub fn seek(&mut self, position: usize, origin: usize) {
        if !self.batch.seek(origin.wrapping_add(position)) {
            self.restart(position);
        }
    }

    /// Forgets every token decided so far, and goes on from `position`.
    pub fn restart(&mut self, position: usize) {
        self.scan_until = if position < self.anchor.saturating_add(WARY_BYTES * 2) {
            position.saturating_add(WARY_BYTES)
        } else {
            0
        };
        self.batch.clear();
        self.suspended = None;
        (self.position, self.anchor) = (position, position);
    }

    /// Takes note that `count` bytes, all before `position`, were removed from the front.
    pub(crate) fn rebase(&mut self, count: usize) {
        self.position -= count;
        self.anchor = self.anchor.saturating_sub(count);
        self.scan_until = self.scan_until.saturating_sub(count);
        self.walk_until = self.walk_until.saturating_sub(count);
        self.lookahead.rebase(count);
        if let Some(scan) = &mut self.suspended {
            scan.rebase(count);
        }
    }

    /// A copy that keeps only the next few tokens, as most copies are made to look ahead a little.
    pub fn fork(&self, origin: usize) -> Self {
        let mut fork = self.successor(self.position);
        match fork.batch.copy_front(&self.batch) {
            Some(end) => fork.position = end.wrapping_sub(origin),
            None => fork.suspended.clone_from(&self.suspended),
        }
        fork.anchor = fork.position;
        fork.scan_until = fork.position.saturating_add(WARY_BYTES);
        fork.lookahead.copy_from(&self.lookahead);
        fork
    }
}

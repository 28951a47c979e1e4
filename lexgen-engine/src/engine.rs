//! Runs tables that have no generated code and no token type, as the command does.

use crate::masks::{self, Kernel, Masks, Rival};
use crate::strategy::{Situation, Strategy};
use crate::{Input, LinkedTables, ModeStack, RawToken, Request, ScanState};

/// How the engine runs. Only `keep_skipped` changes what it yields.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// Yield the matches of skip rules too.
    pub keep_skipped: bool,
    /// Use the masks of this kernel from the first byte on, whether they pay or not.
    pub kernel: Option<Kernel>,
    /// Run the right automaton over all input, needed or not.
    pub force_right_pass: bool,
}

/// The state of one run over one input. Its offsets count from the start of [`Input::bytes`].
pub struct Engine {
    position: usize,
    masks: Masks,
    /// The tokens of the masks' batch that are delivered.
    taken: usize,
    scan: ScanState,
    is_suspended: bool,
    settings: Settings,
    steps: u64,
}

impl Engine {
    /// An engine that starts at `position`.
    pub fn new(position: usize, settings: Settings) -> Self {
        let mut scan = ScanState::default();
        scan.forces_right_pass = settings.force_right_pass;
        Engine {
            position,
            masks: Masks::new(settings.kernel),
            taken: 0,
            scan,
            is_suspended: false,
            settings,
            steps: 0,
        }
    }

    /// Starts again, on other bytes.
    pub fn restart(&mut self) {
        *self = Self::new(0, self.settings);
    }

    /// Where the next token starts.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Where the opener ended, in the last token of a rule with `until`. It counts as `position` does.
    pub fn opener_end(&self) -> usize {
        self.scan.opener_end()
    }

    /// The next token, or `None` at the end of the bytes or where it depends on what follows them.
    #[inline]
    pub fn advance<S>(
        &mut self,
        tables: &LinkedTables,
        input: &Input<'_>,
        modes: &ModeStack<S>,
    ) -> Option<RawToken> {
        let token = loop {
            let start = self.position;
            if self.taken < self.masks.batch.len() {
                self.taken += 1;
                break self.masks.batch.get(self.taken - 1);
            }
            if start >= input.bytes.len() {
                return None;
            }
            let masks_are_due = !self.settings.keep_skipped
                && !self.is_suspended
                && start >= self.masks.resume_at()
                && tables.suits_masks();
            let situation = Situation {
                is_guarded: self.scan.guards(start),
                masks_are_due,
                step_is_due: false,
            };
            if situation.strategy() == Strategy::Masks {
                (self.position, self.taken) =
                    (self.masks.fill(tables, input, start, Rival::Scan), 0);
                continue;
            }
            let request = Request {
                tables,
                input,
                run_end: masks::run_end,
                start_set: modes.start_set(),
                start,
                opener_end: None,
            };
            let token = self.scan.token(&request, &mut self.steps);
            self.is_suspended = token.is_none();
            let (action, end) = token?;
            self.position = end;
            if self.settings.keep_skipped || !tables.is_plain_skip(action) {
                break RawToken { action, start, end };
            }
        };
        self.position = token.end;
        let [start, end] = [token.start, token.end].map(|at| input.origin.wrapping_add(at));
        Some(RawToken { start, end, ..token })
    }

    /// Takes note that `count` bytes, all before the position, were removed from the front.
    pub fn rebase(&mut self, count: usize) {
        self.position -= count;
        self.masks.rebase(count);
        self.scan.rebase(count);
    }
}

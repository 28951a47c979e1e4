//! Runs the left automaton over one token that the masks cannot decide. It gives up, and leaves the
//! token to the scan, if that reads far in vain or depends on text that has not arrived.

use super::Kernel;
use crate::format::{Action, DEAD, UNMATCHED};
use crate::scan::FREE_LOOKAHEAD;
use crate::{Tables, rarely};

/// What every walk of a batch shares.
pub(super) struct Walker<'w> {
    pub tables: &'w Tables,
    pub kernel: Kernel,
    /// The text up to the reach of the batch.
    pub bytes: &'w [u8],
    /// Whether the input ends with `bytes`.
    pub complete: bool,
}

impl Walker<'_> {
    /// The action and end of the token at `start`, or `None` if the scan must decide it.
    #[inline(always)]
    pub fn token(&self, mut state: usize, start: usize, steps: &mut usize) -> Option<(u16, usize)> {
        let (tables, bytes) = (self.tables, self.bytes);
        let (mut at, mut action, mut end) = (start, UNMATCHED, start);
        let decided = loop {
            let Some((class, width)) = tables.symbol(bytes, at) else {
                break self.complete;
            };
            state = tables.left.next(state, class);
            if state == DEAD {
                break true;
            }
            at += width;
            let record = tables.state(state);
            let mut is_over = record.is_final();
            if !record.is_plain() {
                if record.is_conditional() {
                    rarely();
                    match tables.action_by_context(record, bytes, at) {
                        None => break false,
                        Some(UNMATCHED) => {}
                        Some(chosen) => (action, end) = (chosen, at),
                    }
                    continue;
                }
                if let Some(run) = record.run() {
                    let run = tables.run(run);
                    if width > 1 && run.high_stops() != 0 {
                        at = tables.pass_wide(state, bytes, at);
                    } else {
                        if bytes.get(at).is_some_and(|&next| run.stops()[usize::from(next)] == 0) {
                            at = self.kernel.run_end(run, bytes, at);
                        }
                        is_over = record.ends_with_run() && at < bytes.len();
                    }
                }
            }
            if record.action() != UNMATCHED {
                (action, end) = (record.action(), at);
            }
            if is_over {
                break true;
            }
        };
        *steps += at - start + 1;
        if !decided || at - end > FREE_LOOKAHEAD {
            rarely();
            return None;
        }
        if action == UNMATCHED {
            rarely();
            if tables.errors_cover_prefix {
                return None;
            }
            end = start + tables.symbol(bytes, start)?.1;
        }
        Some((action, end))
    }

    /// As [`Self::token`], for the rare draft that no table names, unless it opens a `nested`
    /// rule. Also returns the steps.
    #[inline(never)]
    pub fn plain_token(&self, state: usize, start: usize) -> (Option<(u16, usize)>, usize) {
        let mut steps = 0;
        let is_plain = |action: Action| action.opener().is_none();
        let token = self.token(state, start, &mut steps);
        (token.filter(|&(action, _)| self.tables.action(action).is_none_or(is_plain)), steps)
    }
}

//! The kernel's main loop: pieces while they are tokens, a walk where one is not, and on again.

use super::super::End;
use super::super::modes::ModeView;
use super::super::tables::{Change, Shape};
use super::pieces::{PADDED, Pieces};
use super::walk::Walker;
use super::{Batch, Job, Lanes, Progress, WINDOW};

/// An unfinished piece that starts this early in a window is walked, as it may not fit the next.
const LONG_PIECE: usize = 16;

/// Follows the changes of mode in a batch. The scanner makes them when it delivers the tokens.
struct ModeForecast<'m> {
    real: ModeView<'m>,
    /// Modes pushed in this batch, one in each byte.
    pushed: u64,
    pushed_count: usize,
}

impl ModeForecast<'_> {
    /// Applies a change, unless it would fail or is too deep to follow.
    #[inline]
    fn apply(&mut self, change: Change) -> bool {
        let real = &mut self.real;
        match change {
            Change::None => {}
            Change::Switch(mode) => real.current = mode,
            Change::Push(_)
                if self.pushed_count == 8
                    || real.below.len() + self.pushed_count >= real.capacity =>
            {
                return false;
            }
            Change::Push(mode) => {
                (self.pushed, self.pushed_count) =
                    (self.pushed << 8 | u64::from(real.current), self.pushed_count + 1);
                real.current = mode;
            }
            Change::Pop if self.pushed_count > 0 => {
                real.current = self.pushed as u8;
                (self.pushed, self.pushed_count) = (self.pushed >> 8, self.pushed_count - 1);
            }
            Change::Pop => match real.below.split_last() {
                Some((&top, below)) => (real.current, real.below) = (top, below),
                None => return false,
            },
        }
        true
    }
}

/// Fills `batch`. All offsets here count from the job's start.
#[inline(always)]
pub(super) fn fill<L: Lanes>(lanes: L, job: &Job<'_>, batch: &mut Batch) -> Progress {
    let tables = job.tables;
    let text = &job.input.bytes[job.start..];
    let is_final = job.input.end == End::Final;
    let mut out = batch.writer(job.input.origin.wrapping_add(job.start));
    if job.start == 0 && !text.first().is_some_and(u8::is_ascii) {
        // This may be a byte-order mark.
        return Progress { consumed: 0, scan_until: 1, steps: 0 };
    }
    let horizon = job.horizon.min(text.len());
    let mut walker = Walker {
        tables,
        bytes: &text[..horizon],
        complete: is_final && horizon == text.len(),
        hopeless: job.hopeless,
        steps: 0,
    };
    let mut modes = ModeForecast { real: job.modes, pushed: 0, pushed_count: 0 };
    let mut mode = tables.mode(job.modes.current);
    let mut padding;
    // `settled` is the end of the last token. From there to `base` there is only dropped space.
    let (mut settled, mut base) = (0, 0);

    let scan_until = 'windows: loop {
        if base >= horizon || out.room() <= WINDOW {
            break 0;
        }
        let mut window = &[0; PADDED];
        let mut pieces = Pieces::NONE;
        if mode.shape() != Shape::None {
            let rest = &text[base..];
            let (mut present, mut visible) = (u64::MAX, u64::MAX);
            window = match rest.first_chunk() {
                Some(window) => window,
                None => {
                    padding = [0; PADDED];
                    padding[..rest.len()].copy_from_slice(rest);
                    present = low_bits(rest.len());
                    visible = low_bits(rest.len() + usize::from(is_final));
                    &padding
                }
            };
            let Some(head) = window.first_chunk() else { unreachable!() };
            pieces =
                Pieces::cut(lanes, mode, head, present, mode.drops_space() && !job.keep_skipped);
            pieces.ends &= visible;
            walker.steps += WINDOW;
        }

        loop {
            if pieces.ends != 0 {
                let last_end = pieces.emit(tables, mode, window, base, &mut out);
                settled = if last_end == 0 { settled } else { base + last_end };
            }
            let offset = pieces.starts.trailing_zeros() as usize;
            if pieces.ends == 0
                && (offset == WINDOW || (offset >= LONG_PIECE && !pieces.obstructed))
            {
                base += offset;
                if base >= text.len() && is_final {
                    settled = text.len();
                }
                continue 'windows;
            }

            let mut start = base + offset;
            if start > settled && mode.extends_space(window[offset]) {
                start = settled;
            }
            let mut state = mode.start(false);
            if state != mode.start(true) {
                state = mode.start(job.input.is_line_start(job.start + start));
            }
            let Some((action, end)) = walker.token(lanes, state, start) else {
                // A token that the horizon cut short gets another try in the next batch.
                let is_near_horizon = start + WINDOW >= horizon && horizon < text.len();
                break 'windows if is_near_horizon { 0 } else { start + 1 };
            };
            let special = if action < tables.kind_count { None } else { tables.action(action) };
            if special.is_some_and(|special| special.opener().is_some()) {
                break 'windows start + 1;
            }
            if job.keep_skipped || !special.is_some_and(|special| special.is_plain_skip()) {
                out.push(action, start, end);
            }
            settled = end;
            if let Some(special) = special.filter(|special| special.change() != Change::None) {
                if !modes.apply(special.change()) {
                    break 'windows 0;
                }
                mode = tables.mode(modes.real.current);
                pieces.resumable = 0;
            }

            let offset = end.wrapping_sub(base);
            if offset >= WINDOW || pieces.resumable >> offset & 1 == 0 {
                base = end;
                continue 'windows;
            }
            pieces.starts &= u64::MAX << offset;
            pieces.ends &= !1 << offset;
        }
    };
    Progress { consumed: settled, scan_until, steps: walker.steps }
}

#[inline(always)]
fn low_bits(count: usize) -> u64 {
    if count < WINDOW { (1 << count) - 1 } else { u64::MAX }
}

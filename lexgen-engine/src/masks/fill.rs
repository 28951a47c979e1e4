//! The kernel's main loop: pieces while they are tokens, a walk where one is not, and on again.

use super::batch::Writer;
use super::forecast::ModeForecast;
use super::name::look_up;
use super::stretch::Text;
use super::walk::Walker;
use super::{Batch, Job, Kernel, ModeTable, Progress, WINDOW, rarely, split};
use crate::End;
use crate::format::Change;

/// A stretch of fewer tokens costs more than walking them.
const WORTHWHILE_TOKENS: usize = 3;
const MAX_PAUSE: usize = 512;

/// Fills `batch`. All offsets here count from the job's start.
pub(super) fn fill(kernel: Kernel, job: &Job<'_>, batch: &mut Batch) -> Progress {
    let (tables, bytes) = (job.tables, &job.input.bytes[job.start..]);
    let mut out = batch.writer(job.input.origin.wrapping_add(job.start));
    if job.start == 0 && !bytes.first().is_some_and(u8::is_ascii) {
        // This may be a byte-order mark.
        return Progress { consumed: 0, scan_until: 1, steps: 0, is_wasteful: false };
    }
    let (horizon, is_final) = (job.horizon.min(bytes.len()), job.input.end == End::Final);
    let text = Text {
        tables,
        bytes,
        horizon,
        is_final,
        dropping: if job.keep_skipped { 0 } else { u64::MAX },
    };
    let walker = Walker {
        tables,
        kernel,
        bytes: &bytes[..horizon],
        complete: is_final && horizon == bytes.len(),
        hopeless: job.hopeless,
    };
    let mut modes = ModeForecast::new(job.modes);
    let (mut starts, mut masks) = (tables.mode(modes.current()), tables.masks(modes.current()));
    let mut steps = 0;
    // Where masks are tried again. The pause doubles for as long as they do not pay.
    let (mut at, mut masks_from) = (0, job.masks_from);
    let mut pause = if job.hopeless == 0 { 1 } else { MAX_PAUSE };

    let scan_until = loop {
        if at >= masks_from
            && let Some(mode) = masks
            && (mode.string_parts().is_none() || modes.has_room())
        {
            let before = out.len();
            let found = kernel.stretch(&text, mode, at, &mut out);
            steps += found.read - at + WINDOW;
            if let Some(parts) = mode.string_parts() {
                let settled = settle_doubts(&walker, masks, bytes, &mut out, &mut steps);
                if let Err(start) = split::strings(&mut out, before, parts) {
                    at = start;
                    break 0;
                }
                if let Err(start) = settled {
                    return Progress::wasteful(start, steps);
                }
            }
            // From here to the culprit there is only dropped text.
            at = at.max(out.last_end());
            let Some((culprit, &byte)) =
                found.culprit.and_then(|start| Some((start, bytes.get(start)?)))
            else {
                if found.culprit.is_some() && is_final {
                    at = bytes.len();
                }
                // After a long token or much skipped text, the next batch would only read it again.
                break if found.read > at + 2 * WINDOW { found.read } else { 0 };
            };
            if !mode.first(byte).extends_space() {
                at = at.max(culprit);
            }
            pause =
                if out.len() - before < WORTHWHILE_TOKENS { MAX_PAUSE.min(2 * pause) } else { 1 };
            masks_from = culprit + pause;
        }
        if at >= horizon || out.is_full() {
            break 0;
        }

        let mut state = starts.start(false);
        if state != starts.start(true) {
            rarely();
            state = starts.start(tables.is_line_start(job.input, job.start + at));
        }
        let Some((action, end)) = walker.token(state, at, &mut steps) else {
            // A token that the horizon cut short gets another try in the next batch.
            break if at + WINDOW >= horizon && horizon < bytes.len() { 0 } else { at + 1 };
        };
        let special = if action < tables.kind_count { None } else { tables.action(action) };
        let Some(special) = special else {
            out.push(action, at, end);
            at = end;
            continue;
        };
        if special.is_plain_skip() && !job.keep_skipped {
            at = end;
            continue;
        }
        if special.opener().is_some() {
            break at + 1;
        }
        out.push(action, at, end);
        at = end;
        if special.change() != Change::None {
            if let Err(start) = settle_doubts(&walker, masks, bytes, &mut out, &mut steps) {
                return Progress::wasteful(start, steps);
            }
            if !modes.apply(special.change()) {
                break 0;
            }
            (starts, masks) = (tables.mode(modes.current()), tables.masks(modes.current()));
        }
    };
    match settle_doubts(&walker, masks, bytes, &mut out, &mut steps) {
        Ok(()) => Progress { consumed: at, scan_until, steps, is_wasteful: false },
        Err(start) => Progress::wasteful(start, steps),
    }
}

/// Names the doubtful pieces. If one is not a token, drops all from there on and returns its start.
#[inline(always)]
fn settle_doubts(
    walker: &Walker<'_>,
    masks: Option<ModeTable>,
    bytes: &[u8],
    out: &mut Writer<'_>,
    steps: &mut usize,
) -> Result<(), usize> {
    let Some(mode) = masks else { return Ok(()) };
    let mut from = 0;
    while from < out.doubts()
        && let Some(number) = look_up(walker.tables, mode, bytes, out, from)
    {
        let (action, start, end) = out.doubtful(number);
        let (token, walked) = walker.plain_token(mode.start(false), start);
        *steps += walked;
        match token {
            Some((found, found_end)) if found_end == end => *action = found,
            _ => {
                out.drop_from_doubtful(number);
                return Err(start);
            }
        }
        from = number + 1;
    }
    out.forget_doubts();
    Ok(())
}

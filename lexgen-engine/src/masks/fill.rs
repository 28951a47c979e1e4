//! Fills one batch. The masks write tokens while each is one draft. Where one is not, such as a block
//! comment, the automaton walks it, and then the masks go on.

use super::batch::Writer;
use super::keywords::look_up;
use super::streak::BatchText;
use super::walk::Walker;
use super::{Batch, Kernel, WINDOW};
use crate::format::ModeTable;
use crate::{End, Input, Tables};

/// No batch reaches further than this, as its offsets have sixteen bits.
pub(super) const LONGEST_REACH: usize = 1 << 15;
/// A streak of fewer tokens costs more than walking them.
const WORTHWHILE_TOKENS: usize = 3;
const LONGEST_WALK: usize = 512;

/// One batch to fill.
pub(super) struct Order<'j> {
    pub kernel: Kernel,
    pub tables: &'j Tables,
    pub input: &'j Input<'j>,
    pub start: usize,
    /// How many bytes it may cover.
    pub reach: usize,
}

/// What came of an [`Order`]. Offsets count from its start.
#[derive(Default)]
pub(super) struct Filled {
    pub consumed: usize,
    /// If a token is not one for the masks, an offset past its start.
    pub resume_at: Option<usize>,
    /// The symbols that were read.
    pub steps: usize,
    /// What took the time: windows of masks, tokens that were walked, and bytes outside ASCII in words.
    pub windows: usize,
    pub walks: usize,
    pub foreign: usize,
}

pub(super) fn fill(
    &Order { kernel, tables, input, start, reach }: &Order<'_>,
    batch: &mut Batch,
) -> Filled {
    let (bytes, mut out) = (&input.bytes[start..], batch.writer(start));
    let may_be_mark = start == 0 && !bytes.first().is_some_and(u8::is_ascii);
    let Some(mode) = tables.masks(0).filter(|_| !may_be_mark) else { return Filled::default() };
    let (reach, is_final) = (reach.min(bytes.len()), input.end == End::Final);
    let text = BatchText { tables, bytes, reach, is_final };
    let walker = Walker {
        tables,
        kernel,
        bytes: &bytes[..reach],
        complete: is_final && reach == bytes.len(),
    };
    let (mut at, mut steps, mut walks) = (0, 0, 0);
    let (mut windows, mut foreign) = (0, 0);
    // Where masks are tried again. The distance doubles for as long as they do not pay.
    let (mut masks_from, mut distance) = (0, 1);

    let mut resume_at = loop {
        if at >= masks_from {
            let before = out.len();
            let found = kernel.streak(&text, mode, at, &mut out);
            steps += found.read - at + WINDOW;
            (windows, foreign) =
                (windows + (found.read - at) / WINDOW + 1, foreign + found.foreign);
            // From here to `walk_at` there is only dropped text.
            at = at.max(out.last_end());
            let Some((walk_at, &byte)) =
                found.walk_at.and_then(|start| Some((start, bytes.get(start)?)))
            else {
                if found.walk_at.is_some() && is_final {
                    at = bytes.len();
                }
                // After a long token or much skipped text, the next batch would only read it again.
                break (found.read > at + 2 * WINDOW).then_some(found.read);
            };
            if !mode.first(byte).extends_space() {
                at = at.max(walk_at);
            }
            let has_paid = out.len() - before >= WORTHWHILE_TOKENS;
            distance = if has_paid { 1 } else { LONGEST_WALK.min(2 * distance) };
            masks_from = walk_at + distance;
        }
        if at >= reach || out.is_full() {
            break None;
        }
        walks += 1;
        let Some((action, end)) =
            walker.token(tables.start_state(input, 0, start + at), at, &mut steps)
        else {
            // A token that the reach cut short gets another try in the next batch.
            break (at + WINDOW < reach || reach == bytes.len()).then_some(at + 1);
        };
        match tables.action(action).filter(|_| action >= tables.kind_count) {
            Some(special) if special.is_plain_skip() => {}
            Some(special) if special.opener().is_some() => break Some(at + 1),
            _ => out.push(action, at, end),
        }
        at = end;
    };
    if let Err(start) = settle_doubts(&walker, mode, bytes, &mut out, &mut steps) {
        (at, resume_at) = (start, Some(start + 1));
    }
    Filled { consumed: at, resume_at, steps, windows, walks, foreign }
}

/// Names the doubtful drafts. If one is not a token, drops all from there on and returns its start.
#[inline(always)]
fn settle_doubts(
    walker: &Walker<'_>,
    mode: ModeTable,
    bytes: &[u8],
    out: &mut Writer<'_>,
    steps: &mut usize,
) -> Result<(), usize> {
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
    Ok(())
}

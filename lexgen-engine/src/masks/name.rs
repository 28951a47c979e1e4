//! Writes a window's drafts into the batch one by one, each with its first byte in place of an action.

use core::hint::select_unpredictable;
use core::num::NonZeroU64;

use super::WINDOW;
use super::batch::Writer;
use super::lanes::CutWindow;
use crate::format::Plane;
use crate::{RawToken, rarely};

/// The first draft that is not written yet.
#[derive(Clone, Copy, Default)]
pub(super) struct Open {
    pub start: usize,
    byte: u8,
}

/// Does what [`Lanes::name`](super::lanes::Lanes::name) asks.
#[inline(always)]
pub(super) fn one_by_one<const NUMBERS: bool>(
    &CutWindow { mode, window, base, drafts }: &CutWindow<'_>,
    open: &mut Open,
    out: &mut Writer<'_>,
) -> bool {
    let draft_at = |starts: u64| {
        let offset = starts.trailing_zeros() as usize % WINDOW;
        Open { start: base + offset, byte: window[offset] }
    };
    let token = |draft: Open, end: usize| {
        let first = mode.first(draft.byte);
        if first.hazards() & mode.plane(Plane::After)[usize::from(window[end])] != 0 {
            rarely();
            return Err(draft);
        }
        Ok(RawToken { action: draft.byte.into(), start: draft.start, end: base + end })
    };
    let (first_token, mut starts) = (out.len(), drafts.starts);
    let mark_fractions = |out: &mut Writer<'_>| {
        let has_any = NUMBERS && mode.has_distinct_fractions();
        let mut fractions = if has_any { drafts.fraction_ends & drafts.ends } else { 0 };
        while fractions != 0 {
            rarely();
            // The drafts before this one: the ends below the lowest bit of `fractions`.
            let before = (drafts.ends & (fractions - 1) & !fractions).count_ones() as usize;
            out.rename(first_token + before, 0);
            fractions &= fractions - 1;
        }
    };

    let first = select_unpredictable(drafts.continued != 0, *open, draft_at(starts));
    let Some(ends) = NonZeroU64::new(drafts.ends) else {
        *open = first;
        return true;
    };
    let later = |end: usize| {
        starts &= starts.wrapping_sub(1);
        token(draft_at(starts), end)
    };
    if let Err(draft) = out.push_each(ends, token(first, ends.trailing_zeros() as usize), later) {
        mark_fractions(out);
        *open = draft;
        return false;
    }
    mark_fractions(out);
    *open = draft_at(starts & starts.wrapping_sub(1));
    true
}

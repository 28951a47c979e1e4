//! Gives pieces their actions: most by their first byte, keywords and operators by a hash table.

use core::hint::select_unpredictable;
use core::num::NonZeroU64;

use super::batch::Writer;
use super::cut::Pieces;
use super::{ModeTable, Tables, WINDOW, rarely};
use crate::RawToken;
use crate::format::{Plane, UNMATCHED, field};

const KEY_BYTES: usize = 8;

/// ORed into a piece's first eight bytes to make its key, by length; from 16 on, with case folded.
/// Bytes past the end become all ones, and a longer piece's first byte gets the top bit, which ASCII lacks.
static KEY_MASKS: [u64; 32] = {
    let mut masks = [0; 32];
    let mut index = 0;
    while index < masks.len() {
        let by_length = match index % 16 {
            length @ ..KEY_BYTES => u64::MAX << (8 * length),
            KEY_BYTES => 0,
            _ => 0x80,
        };
        masks[index] = by_length | if index < 16 { 0 } else { 0x2020_2020_2020_2020 };
        index += 1;
    }
    masks
};

/// For each length, its bit of [`Plane::Lengths`].
static LENGTH_BITS: [u8; KEY_BYTES + 1] = [0, 1, 2, 4, 8, 16, 32, 64, 128];

/// The first piece that is not written yet.
#[derive(Clone, Copy, Default)]
pub(super) struct Open {
    pub start: usize,
    byte: u8,
}

/// One window's pieces, ready to be named.
#[derive(Clone, Copy)]
pub(super) struct Named<'w> {
    pub mode: ModeTable,
    pub window: &'w [u8; WINDOW],
    /// The window's offset.
    pub base: usize,
    pub pieces: Pieces,
}

/// Writes pieces up to the first that may be no token or more than it looks, and says whether that
/// was all that end in the window. The writer must have room.
///
/// Unless it `FINISHES`, it lists no doubts. In place of each action it then writes the first byte, or
/// 0 for a number with a point.
#[inline(always)]
pub(super) fn one_by_one<const DATA: bool, const FINISHES: bool>(
    &Named { mode, window, base, pieces }: &Named<'_>,
    open: &mut Open,
    out: &mut Writer<'_>,
) -> bool {
    let piece_at = |starts: u64| {
        let offset = starts.trailing_zeros() as usize % WINDOW;
        Open { start: base + offset, byte: window[offset] }
    };
    let token = |piece: Open, end: usize| {
        let first = mode.first(piece.byte);
        if first.hazards() & mode.plane(Plane::After)[usize::from(window[end])] != 0 {
            rarely();
            return Err(piece);
        }
        let action = if FINISHES { first.action() } else { piece.byte.into() };
        let token = RawToken { action, start: piece.start, end: base + end };
        let length = token.end.wrapping_sub(token.start).min(KEY_BYTES);
        let lengths = if DATA { u8::MAX } else { LENGTH_BITS[length] };
        Ok((token, FINISHES.then_some(first.lengths() & lengths != 0)))
    };
    let (first_token, mut starts) = (out.len(), pieces.starts);
    let mark_fractions = |out: &mut Writer<'_>| {
        let has_any = DATA && mode.has_distinct_fractions();
        let mut fractions = if has_any { pieces.fraction_ends & pieces.ends } else { 0 };
        while fractions != 0 {
            rarely();
            let before = (pieces.ends & (fractions - 1) & !fractions).count_ones() as usize;
            out.rename(first_token + before, if FINISHES { mode.fraction_action() } else { 0 });
            fractions &= fractions - 1;
        }
    };

    let first = select_unpredictable(pieces.continued != 0, *open, piece_at(starts));
    let Some(ends) = NonZeroU64::new(pieces.ends) else {
        *open = first;
        return true;
    };
    let later = |end: usize| {
        starts &= starts.wrapping_sub(1);
        token(piece_at(starts), end)
    };
    if let Err(piece) = out.push_each(ends, token(first, ends.trailing_zeros() as usize), later) {
        mark_fractions(out);
        *open = piece;
        return false;
    }
    mark_fractions(out);
    *open = piece_at(starts & starts.wrapping_sub(1));
    true
}

/// Looks up the doubtful pieces in `text`, from the one numbered `from`. Returns the number of the
/// first that gets no action that way.
#[inline(never)]
pub(super) fn look_up(
    tables: &Tables,
    mode: ModeTable,
    text: &[u8],
    out: &mut Writer<'_>,
    from: usize,
) -> Option<usize> {
    let slots = mode.slots(tables);
    let (multiplier, slot_mask) = (mode.multiplier(), slots.len().checked_sub(1)?);
    let mut out = out.local();
    for number in from..out.doubts() {
        let (action, start, end) = out.doubtful(number);
        let bytes = match text.get(start..start + KEY_BYTES).and_then(<[u8]>::first_chunk) {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => last_bytes(text, start),
        };
        let first = mode.first(bytes as u8);
        let key = bytes
            | KEY_MASKS
                [(end.wrapping_sub(start).min(KEY_BYTES + 1) + first.fold()) % KEY_MASKS.len()];
        let hash = key.wrapping_mul(multiplier);
        let slot =
            &slots[((hash >> 40) as usize ^ mode.displacement((hash >> 56) as u8)) & slot_mask];
        let is_found = u64::from_le_bytes(*field(slot, 0)) == key;
        // A choice of addresses: one of values would be compiled to a branch.
        let found =
            u16::from_le_bytes(*select_unpredictable(is_found, field(slot, 8), first.fallback()));
        *action = found;
        if found == UNMATCHED {
            rarely();
            return Some(number);
        }
    }
    None
}

/// The fewer than eight bytes from `start` on.
#[cold]
fn last_bytes(text: &[u8], start: usize) -> u64 {
    match text.last_chunk() {
        Some(bytes) => {
            u64::from_le_bytes(*bytes).wrapping_shr(8 * (start + KEY_BYTES - text.len()) as u32)
        }
        None => text.iter().skip(start).rev().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
    }
}

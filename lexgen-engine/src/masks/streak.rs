//! The main loop of the masks: cuts and names window after window, for as long as each draft is a token.

use super::WINDOW;
use super::batch::Writer;
use super::cut::{Carry, LAST};
use super::lanes::{CutWindow, Drafts, Lanes};
use crate::format::{ModeTable, Shape};
use crate::input::is_continuation;
use crate::{Tables, rarely};

/// How far ahead text is fetched: about a batch. The processor's own guess lapses while the caller
/// takes the tokens.
const PREFETCHED: usize = 1536;

/// What all streaks of one batch share.
pub(super) struct BatchText<'t> {
    pub tables: &'t Tables,
    pub bytes: &'t [u8],
    /// No window starts from here on. It is not past the end.
    pub reach: usize,
    /// Whether the input ends with `bytes`.
    pub is_final: bool,
}

/// Windows in a row in which every draft was a token.
pub(super) struct Streak {
    /// The start of its last window, or of the one that would be next.
    pub read: usize,
    /// The start of a draft that must be walked; or, past the text, a sign that all is done.
    pub walk_at: Option<usize>,
    /// The bytes outside ASCII that were looked up one character at a time.
    pub foreign: usize,
}

/// Writes the tokens from `base` on.
#[inline(always)]
pub(super) fn streak<L: Lanes>(
    lanes: L,
    text: &BatchText<'_>,
    mode: ModeTable,
    base: usize,
    out: &mut Writer<'_>,
) -> Streak {
    match mode.shape() {
        Shape::Numbers => lanes.apart(
            #[inline(always)]
            move || of_shape::<L, true>(lanes, text, mode, base, out),
        ),
        _ => lanes.apart(
            #[inline(always)]
            move || of_shape::<L, false>(lanes, text, mode, base, out),
        ),
    }
}

#[inline(always)]
fn of_shape<L: Lanes, const NUMBERS: bool>(
    lanes: L,
    text: &BatchText<'_>,
    mode: ModeTable,
    mut base: usize,
    writer: &mut Writer<'_>,
) -> Streak {
    let mut out = writer.local();
    let dropping = mode.drops_space();
    let mut padded = [0; WINDOW];
    let mut padding = Some(&mut padded);
    let (mut carry, mut open) = (Carry::default(), lanes.nothing_open());
    let (first, mut walk_at, mut foreign) = (out.len(), None, 0);
    let end = text.bytes.len().min(text.reach + WINDOW - 1);
    let (mut rest, mut edge) = (text.bytes.get(base..end).unwrap_or_default(), 0);
    let mut room = out.room();
    'windows: while room >= 0 {
        while let Some(window) = rest.first_chunk() {
            super::native::prefetch(window.as_ptr().wrapping_add(PREFETCHED));
            let block = lanes.load(mode, window);
            let mut drafts = if NUMBERS {
                Drafts::with_numbers(lanes, &block, mode, &mut carry, dropping)
            } else {
                Drafts::with_operators(lanes, &block, mode, &mut carry, dropping)
            };
            let mut obstacles = drafts.obstacles | edge;
            if drafts.foreign != 0 {
                rarely();
                foreign += drafts.foreign.count_ones() as usize;
                let starts = drafts.starts & !drafts.continued;
                obstacles |= first_non_letter(text.tables, mode, rest, drafts.foreign, starts);
            }
            // Keeps the ends up to the first obstacle: `..1.1.` gives `111...`, and none gives all.
            drafts.ends &= obstacles ^ obstacles.wrapping_sub(1);
            // So that some draft follows the last whole one, even if padding is taken for a comment.
            drafts.starts |= LAST;
            let cut = CutWindow { mode, window, base, drafts };
            if !lanes.name::<NUMBERS>(&block, &cut, &mut open, &mut out) || obstacles != 0 {
                rarely();
                walk_at = Some(lanes.open_start(&open));
                break 'windows;
            }
            (rest, base) = (&rest[WINDOW - 1..], base + WINDOW - 1);
            room -= drafts.ends.count_ones() as isize;
            if room < 0 {
                rarely();
                break 'windows;
            }
        }
        let Some(padded) = padding.take().filter(|_| base < text.reach) else { break };
        // The last bytes go through the same loop as a padded copy, with an obstacle at their edge.
        edge = 1 << (rest.len() - usize::from(!text.is_final));
        lanes.pad(rest, padded);
        rest = padded;
    }
    lanes.finish_naming(mode, &mut out, first);
    Streak { read: base, walk_at, foreign }
}

/// The bit of the first character in `foreign` that is not one of the mode's letters, or 0.
#[inline(always)]
fn first_non_letter(
    tables: &Tables,
    mode: ModeTable,
    bytes: &[u8],
    mut foreign: u64,
    starts: u64,
) -> u64 {
    let [anywhere, not_first] = mode.letter_classes();
    // The window before has seen the character that this one starts in.
    foreign &= u64::MAX << bytes.iter().take(3).take_while(|&&byte| is_continuation(byte)).count();
    while foreign != 0 {
        let at = foreign.trailing_zeros() as usize;
        match tables.wide_symbol_inline(bytes, at) {
            Some((class, width))
                if class == anywhere || (class == not_first && starts >> at & 1 == 0) =>
            {
                foreign &= u64::MAX << width << at
            }
            _ => return 1 << at,
        }
    }
    0
}

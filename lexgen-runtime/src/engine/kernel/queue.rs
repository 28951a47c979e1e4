//! Names pieces with 16-byte shuffles, for processors that cannot pack a whole window at once.
//!
//! The starts and the ends of a few windows are queued, each as its offset and the byte there. Then
//! [`LANES`] pieces are named at a time. Unlike a loop over the bits, neither step has a branch that
//! depends on how many pieces a window holds.
#![allow(unsafe_code)]

use core::array::from_fn;
use core::mem::MaybeUninit;

use super::super::batch::{LANES, Writer};
use super::super::tables::Plane;
use super::cut::LAST;
use super::name::{LENGTH_BITS, Named};
use super::vector::{Shuffle, Vectors};
use super::{ModeTable, WINDOW};

/// So many windows have offsets that fit in a byte.
const WINDOWS: usize = 4;
const ENTRIES: usize = WINDOWS * WINDOW + LANES;

/// For each eight bits, the shuffle that moves the chosen pairs of bytes to the front.
#[repr(align(16))]
struct Packings([[u8; 16]; 256]);

static PACKINGS: Packings = {
    let mut packings = [[0; 16]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut rest, mut lane) = (bits, 0);
        while rest != 0 {
            packings[bits][lane] = 2 * rest.trailing_zeros() as u8;
            packings[bits][lane + 1] = packings[bits][lane] + 1;
            (rest, lane) = (rest & (rest - 1), lane + 2);
        }
        bits += 1;
    }
    Packings(packings)
};

/// Invariant: the first `len` entries are initialised, and `len` is below 64 for each queued window,
/// plus one. An entry's low byte is from the text, and its high byte is the offset.
struct List {
    entries: [MaybeUninit<u16>; ENTRIES],
    len: usize,
}

impl List {
    /// All entries, and [`LANES`] copies of `filler` after them.
    #[inline(always)]
    fn padded(&mut self, filler: u16) -> &[u16] {
        self.entries[self.len..][..LANES].fill(MaybeUninit::new(filler));
        // SAFETY: the entries up to `len` were initialised before, and the others just now.
        unsafe { core::slice::from_raw_parts(self.entries.as_ptr().cast(), self.len + LANES) }
    }
}

pub(super) struct Queue {
    starts: List,
    ends: List,
    /// The number of queued windows. Below [`WINDOWS`] between calls.
    windows: usize,
    /// The offset of the first window.
    base: usize,
    /// How far before `base` the first piece starts.
    lag: usize,
    /// A bit for each piece that is a number with a point.
    fractions: [u64; WINDOWS],
}

impl Queue {
    #[inline(always)]
    pub fn new(base: usize) -> Self {
        let list = || List { entries: [MaybeUninit::uninit(); ENTRIES], len: 0 };
        Queue { starts: list(), ends: list(), windows: 0, base, lag: 0, fractions: [0; WINDOWS] }
    }

    /// The number of whole pieces.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.ends.len
    }

    /// After [`Self::flush`], the start of the first piece that is not written.
    #[inline(always)]
    pub fn open_start(&self) -> usize {
        self.base - self.lag
    }

    /// Adds a window's pieces. Returns `false` if a flush has met a hazard.
    #[inline(always)]
    pub fn push<V: Shuffle, const COUNT: usize, const DATA: bool>(
        &mut self,
        lanes: Vectors<V, COUNT>,
        &Named { mode, window, pieces, .. }: &Named<'_>,
        out: &mut Writer<'_>,
    ) -> bool {
        if DATA && mode.has_distinct_fractions() {
            let mut fractions = pieces.fraction_ends & pieces.ends;
            while fractions != 0 {
                let before = pieces.ends & (fractions - 1) & !fractions;
                let number = self.len() + before.count_ones() as usize;
                self.fractions[number / 64 % WINDOWS] |= 1 << (number % 64);
                fractions &= fractions - 1;
            }
        }
        let first_offset = (self.windows * (WINDOW - 1)) as u16;
        let entries: [u16; WINDOW] =
            from_fn(|at| u16::from(window[at]) + (first_offset << 8) + ((at as u16) << 8));
        // The last byte is the next window's first.
        let starts = pieces.starts & !pieces.continued & !LAST;
        for (list, bits) in [(&mut self.starts, starts), (&mut self.ends, pieces.ends & !1)] {
            let mut len = list.len;
            for part in 0..WINDOW / 8 {
                let chosen = (bits >> (8 * part)) as u8;
                // SAFETY: `lanes` proves the instructions. By the invariant, eight entries fit.
                unsafe {
                    V::pack(
                        entries.as_ptr().add(8 * part),
                        &PACKINGS.0[usize::from(chosen)],
                        list.entries.as_mut_ptr().add(len).cast(),
                    );
                }
                len += chosen.count_ones() as usize;
            }
            list.len = len;
        }
        self.windows += 1;
        self.windows < WINDOWS || self.flush(lanes, mode, out)
    }

    /// Writes pieces up to the first with a hazard, and says whether that was all the whole ones.
    #[inline(always)]
    pub fn flush<V: Shuffle, const COUNT: usize>(
        &mut self,
        lanes: Vectors<V, COUNT>,
        mode: ModeTable,
        out: &mut Writer<'_>,
    ) -> bool {
        self.windows == 0
            || lanes.call(
                #[inline(always)]
                || self.name(lanes, mode, &mut out.local()),
            )
    }

    #[inline(always)]
    fn name<V: Shuffle, const COUNT: usize>(
        &mut self,
        lanes: Vectors<V, COUNT>,
        mode: ModeTable,
        out: &mut Writer<'_>,
    ) -> bool {
        const FIRST_LANE: [u16; LANES] = {
            let mut lanes = [0; LANES];
            lanes[0] = u16::MAX;
            lanes
        };
        let (count, start_count, first_token) = (self.len(), self.starts.len, out.len());
        let span = self.windows * (WINDOW - 1);
        // Where no piece is open, the next one starts no earlier than the next window.
        let (starts, ends) = (self.starts.padded((span as u16) << 8), self.ends.padded(0));
        let (base, mut lag, mut named) = (self.base as u16, self.lag as u16, 0);
        while named < count
            && let Some(starts) = starts.get(named..).and_then(<[u16]>::first_chunk::<LANES>)
            && let Some(ends) = ends[named..].first_chunk::<LANES>()
        {
            let firsts: [u8; LANES] = from_fn(|lane| (starts[lane] as u8).min(127));
            let afters: [u8; LANES] = from_fn(|lane| (ends[lane] as u8).min(127));
            let starts: [u16; LANES] = from_fn(|lane| {
                base.wrapping_add(starts[lane] >> 8).wrapping_sub(lag & FIRST_LANE[lane])
            });
            let ends: [u16; LANES] = from_fn(|lane| base.wrapping_add(ends[lane] >> 8));
            let lengths: [u8; LANES] =
                from_fn(|lane| ends[lane].wrapping_sub(starts[lane]).min(8) as u8);

            let hazardous = lanes.meeting(
                lanes.look_up(mode.plane(Plane::Hazards), firsts),
                lanes.look_up(mode.plane(Plane::After), afters),
            );
            let doubtful = lanes.meeting(
                lanes.look_up(mode.plane(Plane::Lengths), firsts),
                lanes.pick(&LENGTH_BITS, lengths),
            );
            let low = lanes.look_up(mode.plane(Plane::ActionLow), firsts);
            let high = match mode.has_wide_actions() {
                true => lanes.look_up(mode.plane(Plane::ActionHigh), firsts),
                false => [0; LANES],
            };
            let actions = from_fn(|lane| u16::from(low[lane]) | u16::from(high[lane]) << 8);

            let whole = (count - named).min(LANES);
            let safe = whole.min(hazardous.trailing_zeros() as usize);
            out.push_lanes([actions, starts, ends], safe, doubtful);
            if safe < whole {
                named += safe;
                break;
            }
            (named, lag) = (named + whole, 0);
        }

        let open = starts[named];
        let open_start = self.base + usize::from(open >> 8) - if named == 0 { self.lag } else { 0 };
        if mode.has_distinct_fractions() {
            for (word, mut bits) in core::mem::take(&mut self.fractions).into_iter().enumerate() {
                while bits != 0 {
                    let number = 64 * word + bits.trailing_zeros() as usize;
                    out.rename(first_token + number, mode.fraction_action());
                    bits &= bits - 1;
                }
            }
        }
        self.starts.entries[0].write(open & 0xFF);
        (self.starts.len, self.ends.len, self.windows) = ((start_count > named).into(), 0, 0);
        self.base += span;
        self.lag = self.base - open_start;
        named == count
    }
}

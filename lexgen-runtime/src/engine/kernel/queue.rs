//! Names pieces with 16-byte shuffles, for processors that cannot pack a whole window at once.
//!
//! The starts and ends of a few windows are listed, each as its offset and the byte there, and then
//! named a vector at a time. Unlike a loop over the bits, no step has a branch that depends on how
//! many pieces a window holds. That pays for source code, whose pieces are many and irregular.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::super::batch::{LANES, Writer};
use super::super::tables::Plane;
use super::cut::LAST;
use super::name::Named;
use super::vector::{Shuffle, Vectors};
use super::{ModeTable, WINDOW, rarely};

/// So many windows have offsets that fit in a byte.
const WINDOWS: usize = 4;
const STRIDE: usize = WINDOW - 1;

/// An entry's low byte is from the text, and its high byte is the offset.
type List = [u16; WINDOWS * WINDOW + LANES];
pub(super) type Lists = [List; 2];

/// For each eight bits, the shuffle that moves the chosen pairs of bytes to the front, and their count.
#[repr(C, align(16))]
struct Packings([[u8; 16]; 256], [u8; 256]);

static PACKINGS: Packings = {
    let mut packings = Packings([[0; 16]; 256], [0; 256]);
    let mut bits = 0_usize;
    while bits < 256 {
        let (mut rest, mut lane) = (bits, 0);
        while rest != 0 {
            let pair = 2 * rest.trailing_zeros() as u8;
            (packings.0[bits][lane], packings.0[bits][lane + 1]) = (pair, pair + 1);
            (rest, lane) = (rest & (rest - 1), lane + 2);
        }
        packings.1[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    packings
};

static OFFSETS: [u8; WINDOWS * WINDOW] = {
    let (mut offsets, mut at) = ([0; WINDOWS * WINDOW], 0);
    while at < offsets.len() {
        offsets[at] = at as u8;
        at += 1;
    }
    offsets
};

/// A piece's bit of [`Plane::Lengths`], by how much it is shorter than eight bytes.
static LENGTH_BITS: [u8; 16] = [128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0];

/// Invariant: the first `counts` entries of the lists are initialised. Each count is at most one more
/// than `span`, which is below that of [`WINDOWS`] between calls.
pub(super) struct Queue<'l> {
    /// The starts and the ends.
    lists: &'l mut MaybeUninit<Lists>,
    /// The last window's starts and ends. From memory, a byte takes one instruction instead of three.
    masks: [u64; 2],
    counts: [usize; 2],
    /// The offset of the first window.
    base: usize,
    /// How far the next window is from the first.
    span: usize,
    /// The start of the first piece that is not written; `base` if that has not started yet.
    pub open_start: usize,
}

impl<'l> Queue<'l> {
    #[inline(always)]
    pub fn new(base: usize, lists: &'l mut MaybeUninit<Lists>) -> Self {
        Queue { lists, masks: [0; 2], counts: [0; 2], base, span: 0, open_start: base }
    }

    #[inline(always)]
    fn lists(&mut self) -> [*mut u16; 2] {
        let starts = self.lists.as_mut_ptr().cast::<List>();
        [starts.cast(), starts.wrapping_add(1).cast()]
    }

    /// Adds a window's pieces. Returns `false` if a flush has met a hazard.
    #[inline(always)]
    pub fn push<V: Shuffle, const COUNT: usize>(
        &mut self,
        lanes: Vectors<V, COUNT>,
        &Named { mode, window, pieces, .. }: &Named<'_>,
        out: &mut Writer<'_>,
    ) -> bool {
        // A window's last byte is the next one's first.
        self.masks = [pieces.starts & !pieces.continued & !LAST, pieces.ends & !1].map(u64::to_le);
        // SAFETY: `lanes` proves the instructions. By the invariant the offsets are there, and so is
        // room for 63 more entries and a vector.
        unsafe {
            let entries = V::interleave(window, OFFSETS.as_ptr().add(self.span));
            for (side, list) in self.lists().into_iter().enumerate() {
                let (mask, mut count) =
                    ((&raw const self.masks[side]).cast::<u8>(), self.counts[side]);
                for (part, &entries) in entries.iter().enumerate() {
                    let chosen = usize::from(mask.add(part).read_volatile());
                    V::pack(entries, &PACKINGS.0[chosen], list.add(count));
                    count += usize::from(PACKINGS.1[chosen]);
                }
                self.counts[side] = count;
            }
        }
        self.span += STRIDE;
        self.span < WINDOWS * STRIDE || self.flush(lanes, mode, out)
    }

    /// Writes pieces up to the first with a hazard, and says whether that was all the whole ones.
    #[inline(always)]
    pub fn flush<V: Shuffle, const COUNT: usize>(
        &mut self,
        lanes: Vectors<V, COUNT>,
        mode: ModeTable,
        out: &mut Writer<'_>,
    ) -> bool {
        self.span == 0
            || lanes.call(
                #[inline(always)]
                // SAFETY: `lanes` proves the instructions.
                move || unsafe { self.write::<V>(mode, &mut out.local()) },
            )
    }

    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    unsafe fn write<V: Shuffle>(&mut self, mode: ModeTable, out: &mut Writer<'_>) -> bool {
        let [starts, ends] = self.lists();
        let ([start_count, count], lag) = (self.counts, self.base - self.open_start);
        assert!(count <= start_count);
        // SAFETY: the caller vouches for the instructions. The padding fits by the invariant, and no
        // vector starts past the end of a list, so it ends within the padding.
        let (named, open) = unsafe {
            // Where no piece is open, the next one starts no earlier than the next window.
            let padding = [(self.span as u16) << 8; LANES];
            starts.add(start_count).cast::<[u16; LANES]>().write(padding);
            ends.add(count).cast::<[u16; LANES]>().write(padding);
            let (mut named, mut lags) = (0, V::first_half(lag as u16));
            while named < count {
                let whole = (count - named).min(V::WIDTH);
                let entries = [starts.add(named), ends.add(named)];
                let safe = name_vector(mode, entries, self.base, lags, whole, out);
                if safe < whole {
                    rarely();
                    named += safe;
                    break;
                }
                (named, lags) = (named + whole, V::splat(0));
            }
            let open = starts.add(named).read();
            starts.write(open & 0xFF);
            (named, open)
        };
        self.open_start = self.base + usize::from(open >> 8) - if named == 0 { lag } else { 0 };
        self.counts = [usize::from(named < start_count), 0];
        self.base += core::mem::take(&mut self.span);
        named == count
    }
}

/// Writes up to `whole` pieces, as far as the first with a hazard, and returns how many.
/// `lags` says how far before `base` the first starts.
///
/// # Safety
/// The processor must have the instructions of `V`. Each list must have an entry for each of its
/// bytes, and `whole` be no more than that.
#[inline(always)]
unsafe fn name_vector<V: Shuffle>(
    mode: ModeTable,
    [starts, ends]: [*mut u16; 2],
    base: usize,
    lags: V,
    whole: usize,
    out: &mut Writer<'_>,
) -> usize {
    // SAFETY: the caller vouches for the instructions and the lists, and the writer for its room.
    unsafe {
        let half = V::WIDTH / 2;
        let starts = [V::load(starts.cast()), V::load(starts.add(half).cast())];
        let ends = [V::load(ends.cast()), V::load(ends.add(half).cast())];
        let (low, top) = (V::splat_halves(0xFF), V::splat(127));
        let firsts = V::narrow([starts[0].and(low), starts[1].and(low)]);
        // DEL's entry is that of the bytes above it, so it takes that of NUL, which is never named.
        let firsts = firsts.min(top).and_not(firsts.equals(top));
        let afters = V::narrow([ends[0].and(low), ends[1].and(low)]).min(top);

        let bases = V::splat_halves(base as u16);
        let starts = [
            starts[0].high_bytes().add_halves(bases).sub_halves(lags),
            starts[1].high_bytes().add_halves(bases),
        ];
        let ends = [ends[0].high_bytes().add_halves(bases), ends[1].high_bytes().add_halves(bases)];
        let eight = V::splat_halves(8);
        let shortfalls = V::narrow([
            eight.saturating_sub_halves(ends[0].sub_halves(starts[0])),
            eight.saturating_sub_halves(ends[1].sub_halves(starts[1])),
        ]);

        let [hazards, lengths, low_actions] =
            look_up(mode, [Plane::Hazards, Plane::Lengths, Plane::ActionLow], firsts);
        let [afters] = look_up(mode, [Plane::After], afters);
        let [high_actions] = if mode.has_wide_actions() {
            look_up(mode, [Plane::ActionHigh], firsts)
        } else {
            [V::splat(0)]
        };
        let hazardous = !hazards.and(afters).equal(0);
        let doubtful = !lengths.and(shortfalls.pick(&LENGTH_BITS)).equal(0);

        let columns = out.spare(whole);
        columns[0].cast::<[V; 2]>().write_unaligned(V::widen(low_actions, high_actions));
        columns[1].cast::<[V; 2]>().write_unaligned(starts);
        columns[2].cast::<[V; 2]>().write_unaligned(ends);
        let safe = whole.min(hazardous.trailing_zeros() as usize);
        out.commit_with_doubts(safe, doubtful, V::WIDTH);
        safe
    }
}

/// The entries of several planes for bytes below 128.
///
/// # Safety
/// The processor must have the instructions of `V`.
#[inline(always)]
unsafe fn look_up<V: Shuffle, const N: usize>(
    mode: ModeTable,
    planes: [Plane; N],
    mut bytes: V,
) -> [V; N] {
    // SAFETY: the caller vouches for the instructions.
    unsafe {
        let mut found = [V::splat(0); N];
        for row in 0..8 {
            for number in 0..N {
                found[number] = found[number].xor(bytes.pick(mode.difference(planes[number], row)));
            }
            // The bytes of this row turn negative, and so take nothing from the later ones.
            bytes = bytes.add(V::splat(0xF0));
        }
        found
    }
}

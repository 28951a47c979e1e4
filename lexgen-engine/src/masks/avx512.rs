//! The lanes of AVX-512, which can look up 64 bytes in a table and pack the chosen ones together.
//!
//! So it makes all masks of a window at once, and names all its drafts at once.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use super::WINDOW;
use super::batch::Writer;
use super::lanes::{CutWindow, Lanes};
use super::register::{self, Vector};
use crate::format::{ByteSet, ModeTable, Plane, Run};

/// A constant with a byte for each lane.
macro_rules! lanes {
    (|$lane:ident| $value:expr) => {{
        let (mut bytes, mut $lane) = ([0; WINDOW], 0);
        while $lane < WINDOW {
            bytes[$lane] = $value as u8;
            $lane += 1;
        }
        bytes
    }};
}

const OFFSETS: [u8; WINDOW] = lanes!(|lane| lane);
const REVERSED_WORDS: [u8; WINDOW] = lanes!(|lane| lane ^ 7);
const TRANSPOSED: [u8; WINDOW] = lanes!(|lane| lane % 8 * 8 + lane / 8);

/// A value proves that the processor has the instructions, which is what each block here needs.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

pub(super) struct Block {
    /// The window, with 127 for each byte outside ASCII.
    bytes: __m512i,
    sets: [u64; 8],
}

pub(super) struct Open {
    start: u16,
    /// Its first byte, in every lane.
    byte: __m512i,
}

impl Avx512 {
    /// # Safety
    /// The processor must have all that `apart` enables for `__m512i`, in `x86_registers`.
    #[inline(always)]
    pub unsafe fn new() -> Self {
        Avx512(())
    }

    #[inline(always)]
    fn vector(self, bytes: &[u8; WINDOW]) -> __m512i {
        // SAFETY: `self` proves the instructions, and these are 64 readable bytes.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn look_up(self, mode: ModeTable, plane: Plane, bytes: __m512i) -> __m512i {
        let halves = mode.plane(plane).as_chunks().0;
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_permutex2var_epi8(self.vector(&halves[0]), bytes, self.vector(&halves[1])) }
    }

    /// Stores the first 32 lanes or the last as 16 bits each, with `base` added.
    ///
    /// # Safety
    /// 64 entries at `column` must be writable.
    #[inline(always)]
    unsafe fn store<const HALF: i32>(self, column: *mut u16, bytes: __m512i, base: __m512i) {
        // SAFETY: `self` proves the instructions, and the caller vouches for the room.
        unsafe {
            let wide = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<HALF>(bytes));
            _mm512_storeu_si512(
                column.add(32 * HALF as usize).cast(),
                _mm512_add_epi16(wide, base),
            );
        }
    }
}

impl Lanes for Avx512 {
    type Block = Block;
    type Open = Open;

    const MAKES_MASKS_SINGLY: bool = false;

    const WINDOW_COST: usize = 3;

    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the instructions.
        unsafe { <__m512i as Vector>::apart(work) }
    }

    #[inline(always)]
    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> Block {
        // SAFETY: `self` proves the instructions, and a vector is eight words.
        unsafe {
            let bytes = _mm512_min_epu8(self.vector(window), _mm512_set1_epi8(127));
            // The look-up gives 64 bytes with a bit for each set; the masks are 8 words with a bit for
            // each byte. So transpose the 8 by 8 bits of each word, then the 8 by 8 bytes of the vector.
            let flags = _mm512_shuffle_epi8(
                self.look_up(mode, Plane::Sets, bytes),
                self.vector(&REVERSED_WORDS),
            );
            let by_set = _mm512_gf2p8affine_epi64_epi8::<0>(
                _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64),
                flags,
            );
            let masks = _mm512_permutexvar_epi8(self.vector(&TRANSPOSED), by_set);
            // Through memory, since taking words out of a register competes with the shuffles.
            // In two halves, as a load cannot take its bytes from the upper half of one store.
            let mut halves = MaybeUninit::<[__m256i; 2]>::uninit();
            let low = halves.as_mut_ptr().cast::<__m256i>();
            low.write_volatile(_mm512_castsi512_si256(masks));
            low.add(1).write_volatile(_mm512_extracti64x4_epi64::<1>(masks));
            let words = low.cast::<u64>();
            let sets = [
                words.read_volatile(),
                words.add(1).read_volatile(),
                words.add(2).read_volatile(),
                words.add(3).read_volatile(),
                words.add(4).read_volatile(),
                words.add(5).read_volatile(),
                words.add(6).read_volatile(),
                words.add(7).read_volatile(),
            ];
            Block { bytes, sets }
        }
    }

    #[inline(always)]
    fn members(self, block: &Block, _: ModeTable, set: ByteSet) -> u64 {
        block.sets[set.place()]
    }

    #[inline(always)]
    fn foreign(self, block: &Block, mode: ModeTable) -> u64 {
        // SAFETY: `self` proves the instructions.
        mode.high_letters() & unsafe { _mm512_cmpeq_epi8_mask(block.bytes, _mm512_set1_epi8(127)) }
    }

    #[inline(always)]
    fn line_comments(self, block: &Block, _: ModeTable) -> Option<[u64; 2]> {
        let Block { sets, .. } = block;
        Some([
            sets[ByteSet::CommentFirst.place()] & sets[ByteSet::CommentSecond.place()] >> 1,
            sets[ByteSet::CommentStop.place()],
        ])
    }

    #[inline(always)]
    fn pad(self, bytes: &[u8], window: &mut [u8; WINDOW]) {
        // SAFETY: `self` proves the instructions, and the masked lanes are not read.
        unsafe {
            _mm512_storeu_si512(
                window.as_mut_ptr().cast(),
                _mm512_maskz_loadu_epi8(
                    _bzhi_u64(u64::MAX, bytes.len().min(WINDOW) as u32),
                    bytes.as_ptr().cast(),
                ),
            )
        }
    }

    #[inline(always)]
    fn glued(self, block: &Block, mode: ModeTable) -> Option<u64> {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let left = self.look_up(mode, Plane::GlueLeft, block.bytes);
            let before = _mm512_maskz_permutexvar_epi8(
                !1,
                self.vector(&const { lanes!(|lane| lane + 63) }),
                left,
            );
            Some(_mm512_test_epi8_mask(before, self.look_up(mode, Plane::GlueRight, block.bytes)))
        }
    }

    #[inline(always)]
    fn nothing_open(self) -> Self::Open {
        Open { start: 0, byte: self.vector(&[0; WINDOW]) }
    }

    #[inline(always)]
    fn open_start(self, open: &Open) -> usize {
        open.start.into()
    }

    /// Packing the offsets 0, 1, 2, .. by a mask gives each draft a lane:
    ///
    /// ```text
    /// text    if x<1
    /// starts  1..111  packed: 0 3 4 5
    /// ends    ..1.11  packed: 2 4 5
    /// ```
    #[inline(always)]
    fn name<const NUMBERS: bool>(
        self,
        block: &Block,
        cut: &CutWindow<'_>,
        open: &mut Self::Open,
        out: &mut Writer<'_>,
    ) -> bool {
        let CutWindow { mode, drafts, base, .. } = *cut;
        let [action_column, start_column, end_column] = out.spare();
        // SAFETY: `self` proves the instructions. Each store is within the 64 spare entries, and
        // more than `count` of each column are written, as a window's first byte ends nothing.
        unsafe {
            let offsets = self.vector(&OFFSETS);
            let starts = _mm512_maskz_compress_epi8(drafts.starts, offsets);
            let ends = _mm512_maskz_compress_epi8(drafts.ends, offsets);
            let firsts = _mm512_mask_mov_epi8(
                _mm512_permutexvar_epi8(starts, block.bytes),
                drafts.continued,
                open.byte,
            );
            let afters =
                _mm512_permutexvar_epi8(ends, self.look_up(mode, Plane::After, block.bytes));
            let hazardous =
                _mm512_test_epi8_mask(self.look_up(mode, Plane::Hazards, firsts), afters);
            let keys = if NUMBERS {
                _mm512_maskz_mov_epi8(!_pext_u64(drafts.fraction_ends, drafts.ends), firsts)
            } else {
                firsts
            };

            let count = drafts.ends.count_ones() as usize;
            let (zero, bases) = (_mm512_setzero_si512(), _mm512_set1_epi16(base as i16));
            self.store::<0>(action_column, keys, zero);
            let own_starts =
                _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(starts)), bases);
            _mm512_storeu_si512(
                start_column.cast(),
                _mm512_mask_set1_epi16(own_starts, drafts.continued as u32, open.start as i16),
            );
            self.store::<0>(end_column, ends, bases);
            if count >= 32 {
                self.store::<1>(action_column, keys, zero);
                self.store::<1>(start_column, starts, bases);
                self.store::<1>(end_column, ends, bases);
            }

            // A branch, so that the next window need not wait for the hazards.
            if _bzhi_u64(hazardous, count as u32) != 0 {
                let count = hazardous.trailing_zeros() as usize;
                out.commit(count);
                open.start = start_column.add(count).read_volatile();
                return false;
            }
            out.commit(count);
            open.start = start_column.add(count).read();
            open.byte = _mm512_permutexvar_epi8(_mm512_set1_epi8(count as i8), firsts);
            true
        }
    }

    #[inline(always)]
    fn finish_naming(self, mode: ModeTable, out: &mut Writer<'_>, mut from: usize) {
        const LOW_BYTES: u64 = 0x5555_5555_5555_5555;
        while from < out.len() {
            let count = (out.len() - from).min(32);
            let ([actions, starts, ends], doubtful) = out.written(from);
            // SAFETY: `self` proves the instructions. The mask covers only written entries. The list
            // has room for 32 more doubts, and these are distinct tokens that it does not have yet.
            unsafe {
                let written = _bzhi_u32(u32::MAX, count as u32);
                let keys = _mm512_maskz_loadu_epi16(written, actions.cast());
                let mut found =
                    _mm512_maskz_mov_epi8(LOW_BYTES, self.look_up(mode, Plane::ActionLow, keys));
                if mode.has_wide_actions() {
                    found = _mm512_or_si512(
                        found,
                        _mm512_slli_epi16(self.look_up(mode, Plane::ActionHigh, keys), 8),
                    );
                }
                _mm512_mask_storeu_epi16(actions.cast(), written, found);

                let lengths = _mm512_sub_epi16(
                    _mm512_maskz_loadu_epi16(written, ends.cast()),
                    _mm512_maskz_loadu_epi16(written, starts.cast()),
                );
                let shortfall = _mm512_subs_epu16(_mm512_set1_epi16(8), lengths);
                let bits = _mm512_srlv_epi16(_mm512_set1_epi16(0x80), shortfall);
                let doubts = _mm512_mask_test_epi16_mask(
                    written,
                    self.look_up(mode, Plane::Lengths, keys),
                    bits,
                );
                let numbers = _mm512_add_epi16(
                    _mm512_cvtepu8_epi16(_mm512_castsi512_si256(self.vector(&OFFSETS))),
                    _mm512_set1_epi16(from as i16),
                );
                _mm512_storeu_si512(doubtful.cast(), _mm512_maskz_compress_epi16(doubts, numbers));
                out.commit_doubts(doubts.count_ones() as usize);
            }
            from += 32;
        }
    }

    #[inline(always)]
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        // SAFETY: `self` proves the instructions.
        unsafe { register::run_end::<__m512i>(run, bytes, at) }
    }

    #[inline(always)]
    fn prefix_parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { <__m512i as Vector>::prefix_parity(bits) }
    }
}

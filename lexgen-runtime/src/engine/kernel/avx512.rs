//! The kernel for AVX-512, which can look up 64 bytes in a table and pack the chosen ones together.
//!
//! So it names all pieces of a window at once, each in a lane of its own.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::super::batch::Writer;
use super::super::tables::Plane;
use super::name::{LENGTH_BITS, Named};
use super::vector::Vectors;
use super::{ByteSet, Lanes, ModeTable, Run, WINDOW};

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
pub(super) struct Avx512(Vectors<__m512i, 1>);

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
    /// The processor must have AVX-512 F, BW, VBMI and VBMI2, GFNI, BMI2 and PCLMULQDQ.
    #[inline(always)]
    pub unsafe fn new() -> Self {
        // SAFETY: the caller vouches for the instructions.
        Avx512(unsafe { Vectors::new() })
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

    /// The first 32 lanes or the last, as 16 bits each.
    #[inline(always)]
    fn widen<const HALF: i32>(self, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<HALF>(bytes)) }
    }

    /// The actions, starts and ends of 32 pieces.
    #[inline(always)]
    fn columns<const HALF: i32, const DATA: bool>(
        self,
        named: &Named<'_>,
        [firsts, starts, ends]: [__m512i; 3],
    ) -> [__m512i; 3] {
        let Named { mode, pieces, .. } = *named;
        // SAFETY: `self` proves the instructions.
        unsafe {
            let mut actions = self.widen::<HALF>(self.look_up(mode, Plane::ActionLow, firsts));
            if mode.has_wide_actions() {
                actions = _mm512_or_si512(
                    actions,
                    _mm512_slli_epi16(
                        self.widen::<HALF>(self.look_up(mode, Plane::ActionHigh, firsts)),
                        8,
                    ),
                );
            }
            if DATA {
                let with_point = _pext_u64(pieces.fraction_ends, pieces.ends) >> (32 * HALF);
                actions = _mm512_mask_set1_epi16(
                    actions,
                    with_point as u32,
                    mode.fraction_action() as i16,
                );
            }
            let base = _mm512_set1_epi16(named.base as i16);
            [
                actions,
                _mm512_add_epi16(self.widen::<HALF>(starts), base),
                _mm512_add_epi16(self.widen::<HALF>(ends), base),
            ]
        }
    }
}

impl Lanes for Avx512 {
    type Block = Block;
    type Open = Open;

    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.apart(work)
    }

    #[inline(always)]
    fn load(self, mode: ModeTable, window: &[u8; WINDOW]) -> Block {
        // SAFETY: `self` proves the instructions, and a vector is eight words.
        unsafe {
            let bytes = _mm512_min_epu8(self.vector(window), _mm512_set1_epi8(127));
            // Transposes the bits of each word, then the bytes of the vector.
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
            let words = (&raw const masks).cast::<u64>();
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
        block.sets[set as usize]
    }

    /// The table marks them as the only bytes of words that are also joints.
    #[inline(always)]
    fn foreign(self, block: &Block, _: ModeTable) -> u64 {
        block.sets[ByteSet::Word as usize] & block.sets[ByteSet::Joint as usize]
    }

    #[inline(always)]
    fn line_comments(self, block: &Block, mode: ModeTable) -> Option<[u64; 2]> {
        self.0.line_comments(&[block.bytes], mode)
    }

    #[inline(always)]
    fn padded(self, bytes: &[u8]) -> [u8; WINDOW] {
        // SAFETY: `self` proves the instructions, and the masked lanes are not read.
        unsafe {
            core::mem::transmute(_mm512_maskz_loadu_epi8(
                _bzhi_u64(u64::MAX, bytes.len().min(WINDOW) as u32),
                bytes.as_ptr().cast(),
            ))
        }
    }

    #[inline(always)]
    fn joined_in_data(self, block: &Block, mode: ModeTable) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let left = self.look_up(mode, Plane::GlueLeft, block.bytes);
            let before = _mm512_maskz_permutexvar_epi8(
                !1,
                self.vector(&const { lanes!(|lane| lane + 63) }),
                left,
            );
            _mm512_test_epi8_mask(before, self.look_up(mode, Plane::GlueRight, block.bytes))
        }
    }

    #[inline(always)]
    fn joined_in_code(self, block: &Block, mode: ModeTable, _: &[u8; WINDOW], _: u64) -> u64 {
        self.joined_in_data(block, mode)
    }

    #[inline(always)]
    fn nothing_open(self) -> Open {
        Open { start: 0, byte: self.vector(&[0; WINDOW]) }
    }

    #[inline(always)]
    fn open_start(self, open: &Open) -> usize {
        open.start.into()
    }

    #[inline(always)]
    fn name<const DATA: bool>(
        self,
        block: &Block,
        named: &Named<'_>,
        open: &mut Open,
        out: &mut Writer<'_>,
    ) -> bool {
        let Named { mode, pieces, .. } = *named;
        let spare = out.spare();
        // SAFETY: `self` proves the instructions. Each store is within the 64 spare entries, and more
        // than `count` of each column are written. The doubts are distinct lanes below `count`.
        unsafe {
            let offsets = self.vector(&OFFSETS);
            let starts = _mm512_maskz_compress_epi8(pieces.starts, offsets);
            let ends = _mm512_maskz_compress_epi8(pieces.ends, offsets);
            let firsts = _mm512_mask_mov_epi8(
                _mm512_permutexvar_epi8(starts, block.bytes),
                pieces.continued,
                open.byte,
            );
            let afters =
                _mm512_permutexvar_epi8(ends, self.look_up(mode, Plane::After, block.bytes));
            let hazardous =
                _mm512_test_epi8_mask(self.look_up(mode, Plane::Hazards, firsts), afters);

            // A piece from an earlier window is looked up if its first byte ever is.
            let lengths =
                _mm512_permutexvar_epi8(_mm512_sub_epi8(ends, starts), self.vector(&LENGTH_BITS));
            let lengths = _mm512_mask_set1_epi8(lengths, pieces.continued, -1);
            let doubtful =
                _mm512_test_epi8_mask(self.look_up(mode, Plane::Lengths, firsts), lengths);
            let numbers = _mm512_add_epi8(offsets, _mm512_set1_epi8(spare.number as i8));
            _mm512_storeu_si512(
                spare.doubtful.cast(),
                _mm512_maskz_compress_epi8(doubtful, numbers),
            );

            let mut count = (pieces.ends & !1).count_ones();
            let low = self.columns::<0, DATA>(named, [firsts, starts, ends]);
            _mm512_storeu_si512(spare.columns[0].cast(), low[0]);
            _mm512_storeu_si512(
                spare.columns[1].cast(),
                _mm512_mask_set1_epi16(low[1], pieces.continued as u32, open.start as i16),
            );
            _mm512_storeu_si512(spare.columns[2].cast(), low[2]);
            if count >= 32 {
                let high = self.columns::<1, DATA>(named, [firsts, starts, ends]);
                _mm512_storeu_si512(spare.columns[0].add(32).cast(), high[0]);
                _mm512_storeu_si512(spare.columns[1].add(32).cast(), high[1]);
                _mm512_storeu_si512(spare.columns[2].add(32).cast(), high[2]);
            }
            let is_clean = _bzhi_u64(hazardous, count) == 0;
            if !is_clean {
                count = hazardous.trailing_zeros();
            }
            out.commit(count as usize, _bzhi_u64(doubtful, count).count_ones() as usize);
            open.start = spare.columns[1].add(count as usize).read();
            open.byte = _mm512_permutexvar_epi8(_mm512_set1_epi8(count as i8), firsts);
            is_clean
        }
    }

    #[inline(always)]
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        self.0.run_end(run, bytes, at)
    }

    #[inline(always)]
    fn prefix_parity(self, bits: u64) -> u64 {
        self.0.prefix_parity(bits)
    }
}

//! The registers of AVX2 and AVX-512 as a [`Vector`], and those of AVX2 as a [`Shuffle`].
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::register::{ROW_BITS, Vector};
use super::shuffle::Shuffle;

#[inline(always)]
fn table(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: these are 16 readable bytes, and this file is compiled only with SSE2.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// The prefix parity. A carry-less product with all ones is the XOR of `bits << n` for every `n`, so
/// each bit of it is the XOR of all bits up to there. Needs PCLMULQDQ.
#[inline(always)]
unsafe fn carryless_parity(bits: u64) -> u64 {
    // SAFETY: the caller vouches for the instruction.
    unsafe {
        _mm_cvtsi128_si64(_mm_clmulepi64_si128(
            _mm_cvtsi64_si128(bits as i64),
            _mm_set1_epi8(-1),
            0,
        )) as u64
    }
}

#[allow(unsafe_op_in_unsafe_fn, reason = "each body needs just what the trait asks of its caller")]
impl Vector for __m256i {
    const WIDTH: usize = 32;

    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    unsafe fn load(bytes: *const u8) -> Self {
        _mm256_loadu_si256(bytes.cast())
    }

    #[inline(always)]
    unsafe fn members(self, rows: &[u8; 16]) -> u64 {
        let nibbles = _mm256_and_si256(_mm256_srli_epi16(self, 4), _mm256_set1_epi8(15));
        let bit = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table(&ROW_BITS)), nibbles);
        let row = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table(rows)), self);
        _mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit).high()
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        _mm256_cmpeq_epi8(self, _mm256_set1_epi8(byte as i8)).high()
    }

    #[inline(always)]
    unsafe fn high(self) -> u64 {
        _mm256_movemask_epi8(self) as u32 as u64
    }

    #[inline(always)]
    unsafe fn prefix_parity(bits: u64) -> u64 {
        carryless_parity(bits)
    }
}

#[allow(unsafe_op_in_unsafe_fn, reason = "each body needs just what the trait asks of its caller")]
impl Vector for __m512i {
    const WIDTH: usize = 64;

    #[inline(never)]
    #[target_feature(
        enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,gfni,bmi1,bmi2,lzcnt,popcnt,pclmulqdq"
    )]
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    unsafe fn load(bytes: *const u8) -> Self {
        _mm512_loadu_si512(bytes.cast())
    }

    #[inline(always)]
    unsafe fn members(self, rows: &[u8; 16]) -> u64 {
        let nibbles = _mm512_and_si512(_mm512_srli_epi16(self, 4), _mm512_set1_epi8(15));
        let bit = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(table(&ROW_BITS)), nibbles);
        _mm512_test_epi8_mask(_mm512_shuffle_epi8(_mm512_broadcast_i32x4(table(rows)), self), bit)
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        _mm512_cmpeq_epi8_mask(self, _mm512_set1_epi8(byte as i8))
    }

    #[inline(always)]
    unsafe fn high(self) -> u64 {
        _mm512_movepi8_mask(self)
    }

    #[inline(always)]
    unsafe fn prefix_parity(bits: u64) -> u64 {
        carryless_parity(bits)
    }
}

#[allow(unsafe_op_in_unsafe_fn, reason = "each body needs just what the trait asks of its caller")]
impl Shuffle for __m256i {
    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        _mm256_set1_epi8(byte as i8)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        _mm256_and_si256(self, other)
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        _mm256_xor_si256(self, other)
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm256_add_epi8(self, other)
    }

    #[inline(always)]
    unsafe fn min(self, other: Self) -> Self {
        _mm256_min_epu8(self, other)
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        _mm256_srli_epi16(self, 4).and(Self::splat(15))
    }

    #[inline(always)]
    unsafe fn delayed(self, before: Self) -> Self {
        _mm256_alignr_epi8(self, _mm256_permute2x128_si256(before, self, 0x21), 15)
    }

    #[inline(always)]
    unsafe fn shortfalls(self, starts: Self) -> Self {
        _mm256_subs_epu16(_mm256_set1_epi16(8), _mm256_sub_epi16(self, starts))
    }

    #[inline(always)]
    unsafe fn narrow(halves: [Self; 2]) -> Self {
        swap_middle(_mm256_packus_epi16(halves[0], halves[1]))
    }

    #[inline(always)]
    unsafe fn widen(low: Self, high: Self) -> [Self; 2] {
        let (low, high) = (swap_middle(low), swap_middle(high));
        [_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)]
    }

    #[inline(always)]
    unsafe fn pick(self, entries: &[u8; 16]) -> Self {
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table(entries)), self)
    }
}

/// Packing works on each 16 bytes apart, which mixes up the middle two words. Needs AVX2.
#[inline(always)]
unsafe fn swap_middle(words: __m256i) -> __m256i {
    // SAFETY: the caller vouches for the instruction.
    unsafe { _mm256_permute4x64_epi64(words, 0b11_01_10_00) }
}

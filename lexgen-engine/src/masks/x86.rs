//! The kernels of x86-64, and the test for which of them can run.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use super::avx512::Avx512;
use super::portable::Portable;
use super::shuffle::Shuffle;
use super::vector::{ROW_BITS, Vector, Vectors};

const NAMES: [&str; 4] = ["portable", "ssse3", "avx2", "avx512"];

/// An index into `NAMES`, never higher than what `detect` returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level(u8);

/// The lanes of one [`Level`].
pub(super) enum Chosen {
    Portable(Portable),
    Ssse3(Vectors<__m128i, 4>),
    Avx2(Vectors<__m256i, 2>),
    Avx512(Avx512),
}

/// Evaluates `$work` with a level's lanes.
macro_rules! with_lanes {
    ($level:expr, |$lanes:ident| $work:expr) => {
        match $level.lanes() {
            native::Chosen::Portable($lanes) => $work,
            native::Chosen::Ssse3($lanes) => $work,
            native::Chosen::Avx2($lanes) => $work,
            native::Chosen::Avx512($lanes) => $work,
        }
    };
}
pub(super) use with_lanes;

static DETECTED: AtomicU8 = AtomicU8::new(u8::MAX);

impl Level {
    #[inline]
    pub fn best() -> Self {
        let mut level = DETECTED.load(Ordering::Relaxed);
        if level == u8::MAX {
            level = detect();
            DETECTED.store(level, Ordering::Relaxed);
        }
        Level(level)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..=detect()).map(Level)
    }

    pub fn make_best(self) {
        DETECTED.store(self.0, Ordering::Relaxed);
    }

    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.0)]
    }

    #[inline(always)]
    pub fn lanes(self) -> Chosen {
        // SAFETY: the processor has every level up to the detected one.
        unsafe {
            match self.0 {
                3 => Chosen::Avx512(Avx512::new()),
                2 => Chosen::Avx2(Vectors::new()),
                1 => Chosen::Ssse3(Vectors::new()),
                _ => Chosen::Portable(Portable),
            }
        }
    }
}

/// Asks the processor itself, since the standard library's test is not there in `no_std`.
#[cold]
#[allow(unused_unsafe, reason = "`__cpuid_count` is unsafe before Rust 1.94")]
fn detect() -> u8 {
    if cfg!(any(miri, target_env = "sgx")) {
        return 0;
    }
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 != 0);
    // SAFETY: every x86-64 processor has `cpuid`.
    let leaf = |number: u32| unsafe { __cpuid_count(number, 0) };
    let basic = leaf(1).ecx;
    // SSE3 and SSSE3.
    if !has(basic, &[0, 9]) {
        return 0;
    }
    // PCLMULQDQ, SSE4.1, SSE4.2, POPCNT, OSXSAVE and AVX.
    if leaf(0).eax < 7 || !has(basic, &[1, 19, 20, 23, 27, 28]) {
        return 1;
    }
    // SAFETY: OSXSAVE says that `xgetbv` is enabled.
    let saved_registers = unsafe { _xgetbv(0) } as u32;
    let extended = leaf(7);
    // BMI1, AVX2, BMI2 and LZCNT.
    if !has(saved_registers, &[1, 2])
        || !has(extended.ebx, &[3, 5, 8])
        || !has(leaf(0x8000_0001).ecx, &[5])
    {
        return 1;
    }
    // FMA and F16C; AVX-512 F, DQ, BW and VL; VBMI, VBMI2 and GFNI, which also rule out the first
    // generation, whose clock drops for wide vectors.
    let wide = has(basic, &[12, 29])
        && has(extended.ebx, &[16, 17, 30, 31])
        && has(extended.ecx, &[1, 6, 8]);
    if wide && has(saved_registers, &[5, 6, 7]) { 3 } else { 2 }
}

#[inline(always)]
fn table(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: these are 16 readable bytes, and this file is compiled only with SSE2.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// A carry-less product with all ones is the prefix parity. Needs PCLMULQDQ.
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
impl Vector for __m128i {
    const WIDTH: usize = 16;

    #[inline(never)]
    #[target_feature(enable = "ssse3")]
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    unsafe fn load(bytes: *const u8) -> Self {
        _mm_loadu_si128(bytes.cast())
    }

    #[inline(always)]
    unsafe fn members(self, rows: &[u8; 16]) -> u64 {
        let bit = _mm_shuffle_epi8(
            table(&ROW_BITS),
            _mm_and_si128(_mm_srli_epi16(self, 4), _mm_set1_epi8(15)),
        );
        _mm_cmpeq_epi8(_mm_and_si128(_mm_shuffle_epi8(table(rows), self), bit), bit).high()
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        _mm_cmpeq_epi8(self, _mm_set1_epi8(byte as i8)).high()
    }

    #[inline(always)]
    unsafe fn high(self) -> u64 {
        _mm_movemask_epi8(self) as u32 as u64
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
impl Shuffle for __m128i {
    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        _mm_set1_epi8(byte as i8)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        _mm_and_si128(self, other)
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        _mm_xor_si128(self, other)
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm_add_epi8(self, other)
    }

    #[inline(always)]
    unsafe fn min(self, other: Self) -> Self {
        _mm_min_epu8(self, other)
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        _mm_srli_epi16(self, 4).and(Self::splat(15))
    }

    #[inline(always)]
    unsafe fn delayed(self, before: Self) -> Self {
        _mm_alignr_epi8(self, before, 15)
    }

    #[inline(always)]
    unsafe fn shortfalls(self, starts: Self) -> Self {
        _mm_subs_epu16(_mm_set1_epi16(8), _mm_sub_epi16(self, starts))
    }

    #[inline(always)]
    unsafe fn narrow(halves: [Self; 2]) -> Self {
        _mm_packus_epi16(halves[0], halves[1])
    }

    #[inline(always)]
    unsafe fn widen(low: Self, high: Self) -> [Self; 2] {
        [_mm_unpacklo_epi8(low, high), _mm_unpackhi_epi8(low, high)]
    }

    #[inline(always)]
    unsafe fn pick(self, entries: &[u8; 16]) -> Self {
        _mm_shuffle_epi8(table(entries), self)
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

#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch may name any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
}

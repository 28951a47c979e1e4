//! The kernels of x86-64 (`scalar`, `avx2` and `avx512`), and the test for which of them can run.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use super::avx512::Avx512;
use super::vector::Vectors;

const NAMES: [&str; 3] = ["scalar", "avx2", "avx512"];

/// An index into `NAMES`, never higher than what `detect` returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level(u8);

/// The lanes of one [`Level`].
pub(super) enum Chosen {
    Scalar,
    Avx2(Vectors<__m256i, 2>),
    Avx512(Avx512),
}

/// Evaluates `$work` with a level's lanes, or `$scalar` if it has none.
macro_rules! with_lanes {
    ($level:expr, |$lanes:ident| $work:expr, else $scalar:expr) => {
        match $level.lanes() {
            native::Chosen::Scalar => $scalar,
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
                2 => Chosen::Avx512(Avx512::new()),
                1 => Chosen::Avx2(Vectors::new()),
                _ => Chosen::Scalar,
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
    // SSE3, PCLMULQDQ, SSSE3, SSE4.1, SSE4.2, POPCNT, OSXSAVE and AVX.
    if leaf(0).eax < 7 || !has(basic, &[0, 1, 9, 19, 20, 23, 27, 28]) {
        return 0;
    }
    // SAFETY: OSXSAVE says that `xgetbv` is enabled.
    let saved_registers = unsafe { _xgetbv(0) } as u32;
    let extended = leaf(7);
    // BMI1, AVX2, BMI2 and LZCNT.
    if !has(saved_registers, &[1, 2])
        || !has(extended.ebx, &[3, 5, 8])
        || !has(leaf(0x8000_0001).ecx, &[5])
    {
        return 0;
    }
    // FMA and F16C; AVX-512 F, DQ, BW and VL; VBMI, VBMI2 and GFNI, which also rule out the first
    // generation, whose clock drops for wide vectors.
    let wide = has(basic, &[12, 29])
        && has(extended.ebx, &[16, 17, 30, 31])
        && has(extended.ecx, &[1, 6, 8]);
    if wide && has(saved_registers, &[5, 6, 7]) { 2 } else { 1 }
}

#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: the target has SSE, and a prefetch may name any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
}

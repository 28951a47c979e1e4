//! The kernels of aarch64: `scalar` and `neon`. It is compiled only for targets that always have NEON.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::register::{ROW_BITS, Vector};
use super::shuffle::Shuffle;
use super::vector::Vectors;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Scalar,
    Neon,
}

#[inline(always)]
pub(super) fn neon() -> Vectors<uint8x16_t, 4> {
    // SAFETY: the target has NEON.
    unsafe { Vectors::new() }
}

impl Level {
    pub fn best() -> Self {
        Level::Neon
    }

    pub fn all() -> impl Iterator<Item = Self> {
        [Level::Scalar, Level::Neon].into_iter()
    }

    pub fn name(self) -> &'static str {
        match self {
            Level::Scalar => "scalar",
            Level::Neon => "neon",
        }
    }
}

/// Evaluates `$work` with a level's lanes, or `$scalar` if it has none.
macro_rules! with_lanes {
    ($level:expr, |$lanes:ident| $work:expr, else $scalar:expr) => {
        match ($level, native::neon()) {
            (native::Level::Scalar, _) => $scalar,
            (native::Level::Neon, $lanes) => $work,
        }
    };
}
pub(super) use with_lanes;

/// One bit for each byte of a comparison. Each byte keeps a bit of its own, and then neighbours are
/// added up three times. For eight bytes:
///
/// ```text
/// lanes  FF 00 FF FF 00 00 00 FF
/// kept   01 00 04 08 00 00 00 80
/// sums   01    0C    00    80      then 0D 80, then 8D
/// ```
#[inline(always)]
fn bits(lanes: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe {
        let mut sums = vandq_u8(lanes, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        sums = vpaddq_u8(sums, sums);
        sums = vpaddq_u8(sums, sums);
        sums = vpaddq_u8(sums, sums);
        vgetq_lane_u16(vreinterpretq_u16_u8(sums), 0) as u64
    }
}

#[allow(unsafe_op_in_unsafe_fn, reason = "each body needs just what the trait asks of its caller")]
impl Vector for uint8x16_t {
    const WIDTH: usize = 16;

    #[inline(never)]
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    unsafe fn load(bytes: *const u8) -> Self {
        vld1q_u8(bytes)
    }

    #[inline(always)]
    unsafe fn members(self, rows: &[u8; 16]) -> u64 {
        let bit = vqtbl1q_u8(vld1q_u8(ROW_BITS.as_ptr()), vshrq_n_u8(self, 4));
        // Keeping the top bit puts other bytes than ASCII out of the table's range, which gives zero.
        bits(vtstq_u8(vqtbl1q_u8(vld1q_u8(rows.as_ptr()), vandq_u8(self, vdupq_n_u8(0x8F))), bit))
    }

    #[inline(always)]
    unsafe fn equal(self, byte: u8) -> u64 {
        bits(vceqq_u8(self, vdupq_n_u8(byte)))
    }

    #[inline(always)]
    unsafe fn high(self) -> u64 {
        bits(vcgeq_u8(self, vdupq_n_u8(0x80)))
    }

    /// After the turn for `shift`, each bit is the parity of the `2 * shift` bits up to it.
    #[inline(always)]
    unsafe fn prefix_parity(mut bits: u64) -> u64 {
        let mut shift = 1;
        while shift < u64::BITS {
            bits ^= bits << shift;
            shift *= 2;
        }
        bits
    }
}

#[allow(unsafe_op_in_unsafe_fn, reason = "each body needs just what the trait asks of its caller")]
impl Shuffle for uint8x16_t {
    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        vdupq_n_u8(byte)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        vandq_u8(self, other)
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        veorq_u8(self, other)
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        vaddq_u8(self, other)
    }

    #[inline(always)]
    unsafe fn min(self, other: Self) -> Self {
        vminq_u8(self, other)
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        vshrq_n_u8(self, 4)
    }

    #[inline(always)]
    unsafe fn delayed(self, before: Self) -> Self {
        vextq_u8(before, self, 15)
    }

    #[inline(always)]
    unsafe fn shortfalls(self, starts: Self) -> Self {
        let lengths = vsubq_u16(vreinterpretq_u16_u8(self), vreinterpretq_u16_u8(starts));
        vreinterpretq_u8_u16(vqsubq_u16(vdupq_n_u16(8), lengths))
    }

    #[inline(always)]
    unsafe fn narrow(halves: [Self; 2]) -> Self {
        vuzp1q_u8(halves[0], halves[1])
    }

    #[inline(always)]
    unsafe fn widen(low: Self, high: Self) -> [Self; 2] {
        [vzip1q_u8(low, high), vzip2q_u8(low, high)]
    }

    #[inline(always)]
    unsafe fn pick(self, table: &[u8; 16]) -> Self {
        vqtbl1q_u8(vld1q_u8(table.as_ptr()), self.and(Self::splat(0x8F)))
    }
}

#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}

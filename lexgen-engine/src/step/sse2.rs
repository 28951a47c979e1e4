//! Sixteen bytes in SSE2, which the target is known to have.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

pub(super) use super::vector::pass;

#[derive(Clone, Copy)]
pub(super) struct Vector(__m128i);

impl Vector {
    pub const BITS_PER_BYTE: usize = 1;
    pub const ALL_BITS: u64 = 0xFFFF;

    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has SSE2, and these are sixteen bytes.
        Vector(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    /// SSE2 compares only signed bytes. So this moves `last` to 127, the highest of those, and
    /// then needs just one comparison. The range must not hold all bytes.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        let shift = Self::splat(127_u8.wrapping_sub(last));
        let below = Self::splat(126_u8.wrapping_sub(last.wrapping_sub(first)));
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, shift.0), below.0) })
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }.into()
    }
}

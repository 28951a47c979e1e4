//! Sixteen bytes in SSE2, which the target is known to have.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

#[repr(C, align(16))]
pub(super) struct Constant(pub [u8; 16]);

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
    pub fn zero() -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_setzero_si128() })
    }

    /// The read is volatile so that it stays in its run. The optimiser would otherwise load the
    /// constants of all runs at the start of the step, for every token.
    #[inline(always)]
    pub fn fetch(constant: &Constant) -> Self {
        // SAFETY: a `Constant` has the size and the alignment of a vector.
        Vector(unsafe { constant.0.as_ptr().cast::<__m128i>().read_volatile() })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// The constants for [`Self::within`]. SSE2 compares only signed bytes. So the first moves `last`
    /// to 127, the highest of those, and then one comparison is enough. The range must not hold all bytes.
    pub const fn bounds((first, last): (u8, u8)) -> [u8; 2] {
        [127_u8.wrapping_sub(last), 126_u8.wrapping_sub(last.wrapping_sub(first))]
    }

    #[inline(always)]
    pub fn within(self, [shift, below]: [Self; 2]) -> Self {
        // SAFETY: the target has SSE2.
        Vector(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, shift.0), below.0) })
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }.into()
    }
}

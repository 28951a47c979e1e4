//! Sixteen bytes in NEON, which the target is known to have.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

pub(super) struct Constant(pub [u8; 16]);

#[derive(Clone, Copy)]
pub(super) struct Vector(uint8x16_t);

impl Vector {
    pub const BITS_PER_BYTE: usize = 4;
    pub const ALL_BITS: u64 = u64::MAX;

    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has NEON, and these are sixteen bytes.
        Vector(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    pub fn zero() -> Self {
        Self::load(&[0; 16])
    }

    #[inline(always)]
    pub fn fetch(constant: &Constant) -> Self {
        Self::load(&constant.0)
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Vector(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Vector(unsafe { vceqq_u8(self.0, other.0) })
    }

    /// The constants for [`Self::within`].
    pub const fn bounds((first, last): (u8, u8)) -> [u8; 2] {
        [first, last.wrapping_sub(first)]
    }

    #[inline(always)]
    pub fn within(self, [first, length]: [Self; 2]) -> Self {
        // SAFETY: the target has NEON.
        Vector(unsafe { vcleq_u8(vsubq_u8(self.0, first.0), length.0) })
    }

    /// NEON cannot take one bit of each byte, but a narrowing shift keeps four.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        // SAFETY: the target has NEON.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        }
    }
}

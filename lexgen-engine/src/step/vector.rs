//! Passes a run sixteen bytes at a time, by comparisons against constants.
//!
//! For the run `[0-9]` and the bytes `42 + x`, the comparisons set the bits of all bytes but the first
//! two. The lowest set bit is bit 2, so the run ends two bytes on. No branch depends on its length.
#![allow(unsafe_code)]

use super::native::{Constant, Vector};
use super::run::{Run, Table, bytewise};

const WIDTH: usize = 16;

/// The bits of the bytes that stop the run, [`Vector::BITS_PER_BYTE`] for each.
#[inline(always)]
fn stops<R: Run>(bytes: &[u8; WIDTH]) -> u64 {
    const fn range(ranges: &[(u8, u8)], number: usize) -> (u8, u8) {
        if number < ranges.len() { ranges[number] } else { (0, 0) }
    }
    macro_rules! constant {
        ($byte:expr) => {
            Vector::fetch(const { &Constant([$byte; WIDTH]) })
        };
    }
    macro_rules! within {
        ($vector:expr, $range:expr) => {
            $vector.within([
                constant!(Vector::bounds($range)[0]),
                constant!(Vector::bounds($range)[1]),
            ])
        };
    }
    let vector = Vector::load(bytes);
    let mut found = Vector::zero();
    if R::LETTERS {
        found = within!(vector.or(constant!(0x20)), (b'a', b'z'));
    }
    // Written out, so that the compiler never sees the comparisons that a run lacks.
    macro_rules! compare {
        ($($number:literal)*) => {$(
            if const { $number < R::RANGES.len() } {
                found = found.or(
                    if const { range(R::RANGES, $number).0 == range(R::RANGES, $number).1 } {
                        vector.equal(constant!(range(R::RANGES, $number).0))
                    } else {
                        within!(vector, range(R::RANGES, $number))
                    },
                );
            }
        )*};
    }
    compare!(0 1 2 3 4 5 6 7 8 9 10 11);
    if R::STOPS { found.bits() } else { found.bits() ^ Vector::ALL_BITS }
}

#[inline(always)]
pub(super) fn pass<R: Run>(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len().saturating_sub(WIDTH - 1) {
        // SAFETY: `WIDTH` bytes follow `at`.
        let stops = stops::<R>(unsafe { &*bytes.as_ptr().add(at).cast() });
        if stops != 0 {
            at += stops.trailing_zeros() as usize / Vector::BITS_PER_BYTE;
            // SAFETY: that is one of those bytes. Knowing so spares the caller its check for the end.
            unsafe { core::hint::assert_unchecked(at < bytes.len()) };
            return at;
        }
        at += WIDTH;
    }
    // Inlined, as a call would make the whole step save its registers.
    bytewise(Table::<R>::PASSED, bytes, at)
}

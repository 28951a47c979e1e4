//! A flag that can be set through a shared reference, and that only ever affects speed.
//!
//! On a target without atomics it is never set.

#[cfg(target_has_atomic = "8")]
use core::sync::atomic::{AtomicBool, Ordering};

pub(super) struct Hint {
    #[cfg(target_has_atomic = "8")]
    is_set: AtomicBool,
}

impl Hint {
    #[inline(always)]
    pub const fn new() -> Self {
        Hint {
            #[cfg(target_has_atomic = "8")]
            is_set: AtomicBool::new(false),
        }
    }

    #[inline(always)]
    pub fn set(&self) {
        #[cfg(target_has_atomic = "8")]
        self.is_set.store(true, Ordering::Relaxed);
    }

    /// Clears it, and says whether it was set.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn take(&mut self) -> bool {
        #[cfg(target_has_atomic = "8")]
        return core::mem::take(self.is_set.get_mut());
        #[cfg(not(target_has_atomic = "8"))]
        false
    }
}

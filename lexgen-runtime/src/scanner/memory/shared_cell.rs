//! A value on the heap that is made on first need, and shared like an `Arc<Mutex<T>>`.
//!
//! It needs no `std`, and it never waits: whoever finds the value in use takes a new one. That is
//! harmless for a cache.
#![allow(unsafe_code)]

use alloc::sync::Arc;
use core::cell::UnsafeCell;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr, fence};

/// Invariant: the pointer is null, or from `Arc::into_raw` with one count that this owns. Through a
/// shared reference it only ever changes from null.
pub(super) struct SharedCell<T>(AtomicPtr<Locked<T>>, PhantomData<Arc<Locked<T>>>);

#[derive(Default)]
struct Locked<T> {
    is_locked: AtomicBool,
    value: UnsafeCell<T>,
}

// SAFETY: as for a mutex, the lock gives the value to one thread at a time.
unsafe impl<T: Send> Sync for Locked<T> {}

// The lock is not released by a panic, so nobody sees a value that one left behind.
impl<T> RefUnwindSafe for SharedCell<T> {}
impl<T> UnwindSafe for SharedCell<T> {}

impl<T> Locked<T> {
    /// Gives `work` back if the value is in use.
    ///
    /// # Safety
    /// With `is_sole_user`, no other thread can reach this.
    #[inline(always)]
    unsafe fn try_with<R, F: FnOnce(&mut T) -> R>(
        &self,
        is_sole_user: bool,
        work: F,
    ) -> Result<R, F> {
        // A swap costs as much as a short token.
        let was_locked = if is_sole_user {
            self.is_locked.load(Acquire)
        } else {
            self.is_locked.swap(true, Acquire)
        };
        if was_locked {
            return Err(work);
        }
        self.is_locked.store(true, Relaxed);
        // SAFETY: this call holds the lock.
        let result = work(unsafe { &mut *self.value.get() });
        self.is_locked.store(false, Release);
        Ok(result)
    }
}

impl<T: Default> SharedCell<T> {
    #[inline(always)]
    pub const fn empty() -> Self {
        SharedCell(AtomicPtr::new(null_mut()), PhantomData)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.load(Acquire).is_null()
    }

    /// The value, which is made if there is none. It lives at least as long as `self` is borrowed.
    #[inline(always)]
    fn pointer(&self) -> *mut Locked<T> {
        let pointer = self.0.load(Acquire);
        if pointer.is_null() { self.make() } else { pointer }
    }

    #[cold]
    fn make(&self) -> *mut Locked<T> {
        let new = Arc::into_raw(Arc::new(Locked::default())).cast_mut();
        self.0.compare_exchange(null_mut(), new, AcqRel, Acquire).map_or_else(
            |other| {
                release(new);
                other
            },
            |_| new,
        )
    }

    /// Another handle to the same value.
    pub fn share(&self) -> Self {
        let pointer = self.pointer();
        // SAFETY: it is from `Arc::into_raw`, and `self` keeps it alive.
        unsafe { Arc::increment_strong_count(pointer) };
        SharedCell(AtomicPtr::new(pointer), PhantomData)
    }

    /// Runs `work` on the value, unless that is in use.
    #[inline(always)]
    pub fn try_with<R, F: FnOnce(&mut T) -> R>(&self, work: F) -> Result<R, F> {
        // SAFETY: `self` keeps it alive.
        unsafe { (*self.pointer()).try_with(false, work) }
    }

    /// Runs `work` on the value. If that is in use, this handle gets one of its own.
    #[inline(always)]
    pub fn with<R>(&mut self, mut work: impl FnOnce(&mut T) -> R) -> R {
        loop {
            let pointer = self.pointer();
            // SAFETY: the pointer is from `Arc::into_raw`, and this `Arc` is never dropped. If the count is
            // one, only `self` can reach the value, and that is borrowed exclusively.
            let tried = unsafe {
                let is_sole_user =
                    Arc::strong_count(&ManuallyDrop::new(Arc::from_raw(pointer))) == 1;
                fence(Acquire);
                (*pointer).try_with(is_sole_user, work)
            };
            match tried {
                Ok(result) => return result,
                Err(refused) => (work, *self) = (refused, Self::empty()),
            }
        }
    }
}

/// Gives up one count of a pointer from `Arc::into_raw`, which the caller owns.
#[cold]
#[inline(never)]
fn release<T>(pointer: *mut Locked<T>) {
    // SAFETY: both callers own that count, and do not use the pointer again.
    unsafe { Arc::decrement_strong_count(pointer) };
}

impl<T> Drop for SharedCell<T> {
    #[inline(always)]
    fn drop(&mut self) {
        let pointer = *self.0.get_mut();
        if !pointer.is_null() {
            release(pointer);
        }
    }
}

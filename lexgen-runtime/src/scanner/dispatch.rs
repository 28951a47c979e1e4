//! Hands each token to a strategy, and keeps what the strategies carry from token to token.
//!
//! The two fast ones are inlined into `next`, and each needs one comparison to know that it may go on.
//! Everything else starts by making those two comparisons fail, which leads to [`Dispatch::advance`].

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

#[cfg(feature = "alloc")]
use lexgen_engine::masks::{Kernel, Masks, Rival};

use lexgen_engine::strategy::{Shortcuts, Situation, Strategy};
use lexgen_engine::{RawToken, Request, Settings, Tables};

use super::hint::Hint;
use super::memory::{Memory, Scanned};
use super::need_more::Retry;

/// The masks start after so many bytes, if as many are left. Less does not pay for their memory.
const MASKS_AFTER: usize = 2048;

pub(crate) struct Dispatch {
    /// The step may start a token before this offset. It is zero while anything else is pending.
    pub step_until: usize,
    /// Whether the memory may know that reading far ahead is in vain. The step then leaves such tokens
    /// to the scan, which clears this once it has none to tell.
    pub is_guarded: bool,
    /// Whether the scan has stopped inside a token, which the step must not read again.
    is_suspended: bool,
    /// The tokens of the masks' batch that are delivered.
    taken: u16,
    /// The tokens of that batch, or zero while anything else is pending.
    ready: u16,
    #[cfg(feature = "alloc")]
    masks: Option<Box<Masks>>,
    pub memory: Memory,
    pub retry: Retry,
    /// A caller who clones has the step decide each token anyway. The second time its branches are
    /// predicted, which beats the masks.
    was_cloned: Hint,
    /// Whether the caller has peeked or filled arrays, which slows the step down more than the masks.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    has_slow_caller: bool,
}

/// What [`Dispatch::pause`] has put aside.
#[derive(Clone, Copy, Default)]
pub(crate) struct Paused {
    step_until: usize,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    ready: u16,
}

/// What came of [`Dispatch::advance`].
pub(crate) enum Advance {
    Found(RawToken),
    /// The next strategy goes on, from this offset.
    Again(usize),
    /// The token depends on what has not arrived.
    Waits,
}

/// Whether `next` may find tokens waiting in a batch.
pub(crate) const fn has_masks(shortcuts: Shortcuts) -> bool {
    shortcuts.masks && cfg!(feature = "alloc")
}

impl Dispatch {
    /// For a scanner that is at `position`.
    #[inline(always)]
    pub fn new(shortcuts: Shortcuts, position: usize, memory: Memory) -> Self {
        let step_until =
            if has_masks(shortcuts) { position.saturating_add(MASKS_AFTER) } else { usize::MAX };
        Dispatch {
            step_until,
            is_guarded: !memory.is_blank(),
            is_suspended: false,
            taken: 0,
            ready: 0,
            #[cfg(feature = "alloc")]
            masks: None,
            memory,
            retry: Retry::NONE,
            was_cloned: Hint::new(),
            has_slow_caller: false,
        }
    }

    /// Takes over a callback's request for more input, from the scanner that this one is made from.
    #[inline]
    pub fn inherit(&mut self, retry: Retry) {
        self.retry = retry;
        if retry.is_asked() {
            self.pause();
        }
    }

    /// Sends the next token through [`Self::advance`], which drops any batch.
    #[inline(always)]
    pub fn pause(&mut self) -> Paused {
        Paused {
            step_until: core::mem::take(&mut self.step_until),
            ready: core::mem::take(&mut self.ready),
        }
    }

    /// Undoes [`Self::pause`], if nothing has happened since.
    #[inline(always)]
    pub fn unpause(&mut self, paused: Paused) {
        self.step_until = paused.step_until;
        #[cfg(feature = "alloc")]
        if self.masks.is_some() {
            self.ready = paused.ready;
        }
    }

    /// Takes note that the next token does not start where the last one ended.
    #[inline(always)]
    pub fn skip_batch(&mut self) {
        self.ready = 0;
    }

    #[inline(always)]
    pub fn note_clone(&self) {
        self.was_cloned.set();
    }

    #[inline(always)]
    pub fn note_slow_caller(&mut self) {
        self.has_slow_caller = true;
    }

    /// The next token, if it waits in the batch.
    #[inline(always)]
    pub fn waiting(&self) -> Option<RawToken> {
        #[cfg(feature = "alloc")]
        if self.taken < self.ready {
            #[allow(unsafe_code)]
            // SAFETY: `ready` is set only where there are masks, and those are never taken away.
            let masks = unsafe { self.masks.as_ref().unwrap_unchecked() };
            return Some(masks.batch.get(self.taken as usize));
        }
        None
    }

    /// Takes that token, if its action is wanted.
    #[inline(always)]
    pub fn take_waiting(&mut self, is_wanted: impl FnOnce(u16) -> bool) -> Option<RawToken> {
        let raw = self.waiting().filter(|raw| is_wanted(raw.action))?;
        self.taken += 1;
        Some(raw)
    }

    #[inline(always)]
    pub fn taken(&self) -> u16 {
        self.taken
    }

    #[inline(always)]
    pub fn set_taken(&mut self, taken: u16) {
        self.taken = taken;
    }

    /// Takes waiting tokens that are no more than their kinds. See `Masks::copy_plain`.
    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn take_plain(
        &mut self,
        kind_count: u16,
        origin: usize,
        kinds: &mut [u16],
        offsets: [&mut [usize]; 2],
    ) -> usize {
        #[cfg(feature = "alloc")]
        if let Some(masks) = self.masks.as_ref().filter(|_| self.taken < self.ready) {
            let count = masks.copy_plain(self.taken as usize, kind_count, origin, kinds, offsets);
            self.taken += count as u16;
            return count;
        }
        0
    }

    /// Decides the token at `request.start`, which is not the end, or says who will.
    ///
    /// `MASKS` is a constant so that a lexer without masks does not link them.
    #[inline(always)]
    pub fn advance<const MASKS: bool>(&mut self, request: &Request<'_>, has_step: bool) -> Advance {
        let start = request.start;
        let masks_from = if MASKS { self.masks_from(request) } else { usize::MAX };
        let situation = Situation {
            is_guarded: self.is_guarded,
            masks_are_due: start >= masks_from && !self.is_suspended,
            step_is_due: has_step && start >= self.step_until && !self.is_suspended,
        };
        let advance = match situation.strategy() {
            Strategy::Masks if MASKS => return self.fill(request, has_step),
            Strategy::Step => Advance::Again(start),
            _ => {
                let Scanned { token, is_guarded } = self.memory.scan(request);
                (self.is_guarded, self.is_suspended) = (is_guarded, token.is_none());
                token.map_or(Advance::Waits, |(action, end)| {
                    Advance::Found(RawToken { action, start, end })
                })
            }
        };
        self.step_until = match (self.is_suspended, self.is_guarded) {
            (true, _) => 0,
            (_, true) => usize::MAX,
            _ => masks_from,
        };
        advance
    }

    /// Drops the batch, and returns the offset from which the masks are due.
    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn masks_from(&mut self, &Request { tables, input, start, .. }: &Request<'_>) -> usize {
        #[cfg(feature = "alloc")]
        return match &mut self.masks {
            Some(masks) => {
                masks.drop_batch(self.taken as usize, self.was_cloned.take());
                (self.taken, self.ready) = (0, 0);
                masks.resume_at()
            }
            None if !tables.suits_masks() || !Kernel::best().has_masks() => usize::MAX,
            None if matches!(self.step_until, 0 | usize::MAX)
                || input.bytes.len() - start < MASKS_AFTER =>
            {
                start.saturating_add(MASKS_AFTER)
            }
            None => self.step_until,
        };
        #[cfg(not(feature = "alloc"))]
        usize::MAX
    }

    /// Fills the batch, and takes its first token.
    #[inline(never)]
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn fill(
        &mut self,
        &Request { tables, input, start, .. }: &Request<'_>,
        has_step: bool,
    ) -> Advance {
        #[cfg(feature = "alloc")]
        let start = {
            let masks = self.masks.get_or_insert_with(|| new_masks(None));
            let rival = match (has_step, self.has_slow_caller) {
                (false, _) => Rival::Scan,
                (true, false) => Rival::Step,
                (true, true) => Rival::SlowedStep,
            };
            let start = masks.fill(tables, input, start, rival);
            (self.taken, self.ready, self.step_until) = (0, masks.batch.len() as u16, 0);
            start
        };
        self.take_waiting(|_| true).map_or(Advance::Again(start), Advance::Found)
    }

    /// Takes note that `count` bytes were removed from the front of the input.
    pub fn rebase(&mut self, count: usize) {
        (self.step_until, self.ready) = (self.step_until.saturating_sub(count), 0);
        #[cfg(feature = "alloc")]
        self.masks.iter_mut().for_each(|masks| masks.rebase(count));
        self.memory.rebase(count);
    }

    pub fn configure(&mut self, tables: &Tables, settings: Settings) {
        self.pause();
        #[cfg(feature = "alloc")]
        if settings.kernel.is_some() && tables.suits_masks() {
            self.masks = Some(new_masks(settings.kernel));
        }
        self.is_guarded = settings.force_right_pass;
        self.memory.start_counting(tables, settings.force_right_pass);
    }

    pub fn steps(&self) -> u64 {
        #[cfg(feature = "alloc")]
        if let Some(masks) = &self.masks {
            return masks.steps + self.memory.steps();
        }
        self.memory.steps()
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn new_masks(kernel: Option<Kernel>) -> Box<Masks> {
    Box::new(Masks::new(kernel))
}

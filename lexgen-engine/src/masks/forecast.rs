//! Follows the changes of mode in a batch. The scanner makes them when it delivers the tokens.

use crate::format::Change;
use crate::modes::ModeView;

pub(super) struct ModeForecast<'m> {
    real: ModeView<'m>,
    /// Modes pushed in this batch, one in each byte.
    pushed: u64,
    pushed_count: usize,
}

impl<'m> ModeForecast<'m> {
    #[inline(always)]
    pub fn new(real: ModeView<'m>) -> Self {
        ModeForecast { real, pushed: 0, pushed_count: 0 }
    }

    #[inline(always)]
    pub fn current(&self) -> u8 {
        self.real.current
    }

    /// Whether a push would succeed.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.real.below.len() + self.pushed_count < self.real.capacity
    }

    /// Applies a change, unless it would fail or is too deep to follow.
    #[inline]
    pub fn apply(&mut self, change: Change) -> bool {
        let (has_room, real) = (self.has_room(), &mut self.real);
        match change {
            Change::None => {}
            Change::Switch(mode) => real.current = mode,
            Change::Push(_) if self.pushed_count == 8 || !has_room => return false,
            Change::Push(mode) => {
                (self.pushed, self.pushed_count) =
                    (self.pushed << 8 | u64::from(real.current), self.pushed_count + 1);
                real.current = mode;
            }
            Change::Pop if self.pushed_count > 0 => {
                real.current = self.pushed as u8;
                (self.pushed, self.pushed_count) = (self.pushed >> 8, self.pushed_count - 1);
            }
            Change::Pop => match real.below.split_last() {
                Some((&top, below)) => (real.current, real.below) = (top, below),
                None => return false,
            },
        }
        true
    }
}

//! Changes of mode that a callback or a parser makes, as opposed to those of a rule.

use lexgen_engine::{ErrorCode, ModeStack};

use super::Scanner;
use super::state::{ModeFault, Modes};
use crate::{Lexer, Mode};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.core.state.modes.current())
    }

    /// The number of modes below the current one.
    pub fn mode_depth(&self) -> usize {
        self.core.state.modes.depth()
    }

    /// Enters `mode`, until it is popped.
    ///
    /// If the stack is full, the callback's item, or else the next, is
    /// [`LexError::ModeOverflow`](crate::LexError::ModeOverflow).
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_modes(|modes| modes.push(mode.__index()));
    }

    /// Returns to the mode that was current before the last push.
    ///
    /// If there is none, the callback's item, or else the next, is
    /// [`LexError::ModeUnderflow`](crate::LexError::ModeUnderflow).
    pub fn pop_mode(&mut self) {
        self.change_modes(ModeStack::pop);
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.change_modes(|modes| {
            modes.switch(mode.__index());
            Ok(())
        });
    }

    #[inline]
    fn change_modes(&mut self, change: impl FnOnce(&mut Modes<T::Mode>) -> Result<(), ErrorCode>) {
        self.forget_peek();
        if let Err(cause) = change(&mut self.core.state.modes) {
            let fault = if cause == ErrorCode::ModeOverflow {
                ModeFault::Overflow
            } else {
                ModeFault::Underflow
            };
            self.core.state.mode_fault.get_or_insert(fault);
            self.core.dispatch.pause();
        }
    }
}

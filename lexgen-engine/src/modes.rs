//! The stack of modes, in storage of a fixed size.

use crate::format::Change;
use crate::{ErrorCode, Tables};

/// The current mode and those below it. `S` is an array of bytes, empty for a lexer of one mode.
#[derive(Clone, Copy, Debug)]
pub struct ModeStack<S> {
    current: u8,
    /// The mode that the last pop or switch left.
    previous: u8,
    history: u8,
    depth: u16,
    below: S,
}

impl<S> ModeStack<S> {
    /// A stack that holds the main mode.
    pub const fn new(storage: S) -> Self {
        ModeStack { current: 0, previous: 0, history: 0, depth: 0, below: storage }
    }

    /// The mode on top.
    #[inline(always)]
    pub fn current(&self) -> u8 {
        self.current
    }

    /// What `after` and `not_after` need to know of the last token. It is 0 if there is none.
    #[inline(always)]
    pub fn history(&self) -> u8 {
        self.history
    }

    #[inline(always)]
    pub fn set_history(&mut self, history: u8) {
        self.history = history;
    }

    /// The number of the start states for the current mode after the last token.
    #[inline(always)]
    pub fn start_set(&self) -> u8 {
        self.current.wrapping_add(self.history)
    }

    /// The number of modes below the top one.
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    /// Replaces the mode on top.
    #[inline(always)]
    pub fn switch(&mut self, mode: u8) {
        (self.previous, self.current) = (self.current, mode);
    }
}

impl<S: AsRef<[u8]>> ModeStack<S> {
    /// The modes below the top one, from the bottom up.
    pub fn below(&self) -> &[u8] {
        &self.below.as_ref()[..self.depth()]
    }
}

impl<S: AsMut<[u8]>> ModeStack<S> {
    /// Puts `mode` on top, unless the stack is full.
    #[inline]
    pub fn push(&mut self, mode: u8) -> Result<(), ErrorCode> {
        let depth = self.depth();
        *self.below.as_mut().get_mut(depth).ok_or(ErrorCode::ModeOverflow)? = self.current;
        (self.current, self.depth) = (mode, self.depth + 1);
        Ok(())
    }

    /// Removes the mode on top, unless it is the last.
    #[inline]
    pub fn pop(&mut self) -> Result<(), ErrorCode> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorCode::ModeUnderflow)?;
        let below = self.below.as_mut()[usize::from(self.depth)];
        self.switch(below);
        Ok(())
    }

    /// Takes back the change of mode that `action` has just made.
    pub fn undo(&mut self, tables: &Tables, action: u16) {
        match tables.action(action).map_or(Change::None, |action| action.change()) {
            Change::None => {}
            Change::Push(_) => _ = self.pop(),
            Change::Pop => _ = self.push(self.previous),
            Change::Switch(_) => self.switch(self.previous),
        }
    }
}
